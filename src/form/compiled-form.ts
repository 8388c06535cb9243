import { createRunner } from '../engine/runner.js'
import type { Runner } from '../engine/runner.js'
import type { Outcome } from '../results/outcome.js'
import { Run } from '../results/run.js'
import type { Host } from '../results/run.js'
import { DEFINITION } from '../spec/definition.js'
import type { Definition } from '../spec/definition.js'
import type { FieldEntry } from '../spec/entry.js'
import { mergeOptions } from '../spec/form-options.js'
import type { FormOptions } from '../spec/form-options.js'
import { isAsyncPlan, makePlan } from '../spec/plan.js'
import type { Plan } from '../spec/plan.js'
import { BaseForm } from './base-form.js'
import type { Edit } from './base-form.js'

/** A form with a fixed spec. */
export class CompiledForm extends BaseForm {
  readonly [DEFINITION]: Definition
  readonly isAsync: boolean
  readonly #plan: Plan
  readonly #runner: Runner

  constructor(entries: readonly FieldEntry[], options: FormOptions) {
    super()
    this[DEFINITION] = { entries: Object.freeze(entries), options }
    this.#plan = makePlan(this[DEFINITION])
    this.#runner = createRunner(this.#plan)
    this.isAsync = isAsyncPlan(this.#plan)
    Object.freeze(this)
  }

  get plan(): Plan {
    return this.#plan
  }

  run(
    input: unknown,
    context: unknown,
    locale: string | undefined,
    host: Host | undefined,
  ): Outcome | Promise<Outcome> {
    return this.#runner(input, new Run(this.#plan, context, locale, host))
  }

  resolve(): this {
    return this
  }

  /** Its rules were found in its own registry, so that one it keeps. */
  withDefaults({ registry, ...defaults }: FormOptions): CompiledForm {
    const { entries, options } = this[DEFINITION]
    return Object.keys(defaults).length === 0
      ? this
      : new CompiledForm(entries, mergeOptions(defaults, options))
  }

  derive(edit: Edit): CompiledForm {
    const { entries, options } = this[DEFINITION]
    return new CompiledForm(edit(entries), options)
  }
}
