import type { Selection } from '../engine/walker/scope.js'
import { within } from '../errors/spec-error.js'
import { checkOptions } from '../options/check-options.js'
import type { CheckResults } from '../results/check-results.js'
import type { Host } from '../results/findings.js'
import { asPartial, DEFINITION } from '../spec/definition.js'
import type { Defined, Definition } from '../spec/definition.js'
import { readSpec } from '../spec/entry.js'
import type { FieldEntry } from '../spec/entry.js'
import type { FormOptions } from '../spec/form-options.js'
import type { Plan } from '../spec/plan.js'
import { extend, move, omit, pick, POSITION } from './edits.js'
import type { AnyForm, CheckOptions, Position, SavedForm } from './form.js'
import { saveForm } from './saved.js'
import { standardProps } from './standard-schema.js'

export type Edit = (entries: readonly FieldEntry[]) => readonly FieldEntry[]

/** The form that checks one context's input. */
export interface ResolvedForm extends BaseForm {
  readonly plan: Plan
  /** `selection` makes it a live check. */
  run(
    input: unknown,
    context: unknown,
    locale: string | undefined,
    host: Host | undefined,
    selection?: Selection,
  ): CheckResults | Promise<CheckResults>
}

/** What a form does alike whether its spec is fixed or chosen for each check. `Form` is its public type. */
export abstract class BaseForm implements Defined {
  abstract readonly [DEFINITION]: Definition

  readonly '~standard': AnyForm['~standard'] = standardProps(this, (input, options) => {
    const form = this.resolve(options?.context)
    return [form.run(input, options?.context, options?.locale, undefined), form.plan.shape]
  })

  abstract resolve(context: unknown): ResolvedForm

  /** The same form with defaults for the options that it does not set. */
  abstract withDefaults(defaults: FormOptions): BaseForm

  protected abstract derive(edit: Edit): BaseForm

  /** Throws if it lacks an option that nobody can supply any more. A dynamic form can tell only in a check. */
  checkSetUp(): void {}

  get fields(): readonly FieldEntry[] {
    return this[DEFINITION].entries
  }

  field(key: string): FieldEntry | undefined {
    return this.fields.find((entry) => entry.key === key)
  }

  check(input: unknown, options?: CheckOptions): CheckResults {
    return this.resolve(options?.context).check(input, options)
  }

  async checkAsync(input: unknown, options?: CheckOptions): Promise<CheckResults> {
    return this.resolve(options?.context).run(input, options?.context, options?.locale, undefined)
  }

  extend(spec: unknown, options: { at?: Position } = {}): BaseForm {
    within('extend', () => checkOptions(options, { at: POSITION }))
    const added = readSpec(spec)
    return this.derive((entries) => extend(entries, added, options.at))
  }

  pick(...keys: unknown[]): BaseForm {
    return this.derive((entries) => pick(entries, keys.flat()))
  }

  omit(...keys: unknown[]): BaseForm {
    return this.derive((entries) => omit(entries, keys.flat()))
  }

  move(key: string, position: Position): BaseForm {
    within('move', () => checkOptions({ position: (position as unknown) ?? null }, { position: POSITION }))
    return this.derive((entries) => move(entries, key, position))
  }

  partial(): BaseForm {
    return this.derive(asPartial)
  }

  toJSON(): SavedForm {
    return saveForm(this[DEFINITION])
  }
}
