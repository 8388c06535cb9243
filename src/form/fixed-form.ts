import { Runner } from '../engine/runner.js'
import type { Selection } from '../engine/walker/scope.js'
import type { CheckResults } from '../results/check-results.js'
import { Findings } from '../results/findings.js'
import type { Host } from '../results/findings.js'
import { checkZone } from '../spec/bounds.js'
import { DEFINITION } from '../spec/definition.js'
import type { Definition } from '../spec/definition.js'
import type { FieldEntry } from '../spec/entry.js'
import { plansIn } from '../spec/field.js'
import { mergeOptions } from '../spec/form-options.js'
import type { FormOptions } from '../spec/form-options.js'
import { makePlan } from '../spec/make-plan.js'
import type { Plan } from '../spec/plan.js'
import { BaseForm } from './base-form.js'
import type { Edit } from './base-form.js'
import { checkShapesKept } from './edits.js'
import type { CheckOptions } from './form.js'

/** A form with a fixed spec. */
export class FixedForm extends BaseForm {
  readonly [DEFINITION]: Definition
  readonly #planning: ReturnType<typeof makePlan>
  #runner: Runner | undefined

  constructor(entries: readonly FieldEntry[], options: FormOptions) {
    super()
    this[DEFINITION] = { entries: Object.freeze(entries), options }
    this.#planning = makePlan(this[DEFINITION])
    Object.freeze(this)
  }

  get plan(): Plan {
    return this.#planning.finish()
  }

  override checkSetUp(): void {
    for (const plan of plansIn(this.#planning.draft)) checkZone(plan)
  }

  run(
    input: unknown,
    context: unknown,
    locale: string | undefined,
    host: Host | undefined,
    selection?: Selection,
  ): CheckResults | Promise<CheckResults> {
    const runner = (this.#runner ??= new Runner(this.plan))
    return runner.run(input, new Findings(runner.plan, context, locale, host), selection)
  }

  override check(input: unknown, options?: CheckOptions): CheckResults {
    const runner = (this.#runner ??= new Runner(this.plan))
    const { plan } = runner
    if (plan.isAsync)
      throw new TypeError('This form has an async rule or hook. Call `await form.checkAsync(input)`.')
    // A plan that is not async gives no promise.
    return runner.run(input, new Findings(plan, options?.context, options?.locale, undefined)) as CheckResults
  }

  resolve(): this {
    return this
  }

  /** Its rules were found in its own registry, so that one it keeps. */
  withDefaults({ registry, ...defaults }: FormOptions): FixedForm {
    const { entries, options } = this[DEFINITION]
    return Object.keys(defaults).length === 0 ? this : new FixedForm(entries, mergeOptions(defaults, options))
  }

  derive(edit: Edit): FixedForm {
    const { entries, options } = this[DEFINITION]
    const derived = new FixedForm(edit(entries), options)
    checkShapesKept(this.#planning.draft, derived.#planning.draft)
    return derived
  }
}
