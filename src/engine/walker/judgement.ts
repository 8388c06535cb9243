import { settled } from '../../errors/promises.js'
import { memberOf } from '../../input/records.js'
import { deepCopy } from '../../language/copy.js'
import { isAsyncFunction } from '../../language/kinds.js'
import { Complaint } from '../../results/complaint.js'
import type { Step } from '../../rules/bound-rule.js'
import type { Siblings } from '../../rules/definition.js'
import { JUDGED } from '../../rules/judged.js'
import type { Judged } from '../../rules/judged.js'
import { clockOf } from '../../rules/moments/clock.js'
import { hasDefault } from '../../spec/field.js'
import type { Field } from '../../spec/plan.js'
import { isAllEmpty } from './readers.js'
import type { Refusal } from './readers.js'
import type { Call } from './schedule.js'
import type { Judgement, Pending, Routine, Scope } from './scope.js'

const callOption = <T>(field: Field, name: string, result: T): T =>
  typeof result === 'object' ? settled(result, `"${name}" of the field "${field.key}"`) : result

/** A default of its own for each check, so that none can change another's. */
export function defaultOf(field: Field, context: unknown): unknown {
  const given = field.options.default
  return typeof given === 'function'
    ? callOption(field, 'default', (given as (context: unknown) => unknown)(context))
    : deepCopy(given)
}

/** What all kinds of field have in common: their options, and what other fields' rules may ask of them. */
export abstract class BaseJudgement implements Judgement {
  declare readonly routine: Routine
  declare readonly scope: Scope
  declare readonly sent: unknown
  declare hasFailed: boolean
  declare result: unknown
  /** No further rule of it may run. */
  declare isStopped: boolean
  declare private kept: Map<unknown, unknown> | undefined
  declare private isTurnedOff: boolean | undefined

  constructor(routine: Routine, scope: Scope) {
    this.routine = routine
    this.scope = scope
    this.sent = scope.sentFor(routine)
    this.hasFailed = false
    this.result = undefined
    this.isStopped = false
    this.kept = undefined
    this.isTurnedOff = routine.mayBeOff ? undefined : false
  }

  abstract readonly isSent: boolean
  /** Is it empty, to its own rules and to its default? */
  abstract readonly isEmpty: boolean
  abstract readonly text: Judged['text']
  abstract readonly typed: unknown
  abstract readonly hasPassed: boolean
  abstract readonly hasRepeat: boolean
  abstract isFilled(needsTick: boolean): boolean
  abstract settle(): Pending
  abstract identity(): string
  abstract seen(): unknown
  /** What a step is handed: the whole, or the item at a position. */
  abstract subjectFor(call: Call, item: number): unknown

  /** The positions of the items that a rule for each item runs on. */
  get filledItems(): readonly number[] {
    return []
  }

  /** The part of what was sent that counts. Of repeated values that may be the last alone. */
  get taken(): unknown {
    return this.sent
  }

  /** Did it come, and not as null? */
  get wasDefined(): boolean {
    const { taken } = this
    return taken !== undefined && taken !== null
  }

  get context(): unknown {
    return this.scope.walk.findings.context
  }

  get locale(): string {
    return this.scope.walk.findings.locale
  }

  get clock(): Judged['clock'] {
    const { plan, context, extras } = this.scope.walk.findings
    return clockOf(plan.options, context, extras)
  }

  get isOff(): boolean {
    return (this.isTurnedOff ??= this.parent?.isOff === true || this.#isOffItself())
  }

  get isDefaulted(): boolean {
    if (this.isOff) return false
    if (this.parent?.isDefaulted) return this.fallback !== undefined
    return this.takesDefault && this.isEmpty
  }

  /** Is it given a default if it is empty? */
  protected get takesDefault(): boolean {
    return hasDefault(this.routine.field)
  }

  get fallback(): unknown {
    const { parent, routine } = this
    if (parent?.isDefaulted) return memberOf(parent.fallback, String(routine.field.path.at(-1)))
    return this.once(defaultOf, () => defaultOf(routine.field, this.context))
  }

  get members(): Judgement[] {
    return this.routine.members.map((member) => this.scope.judgementOf(member))
  }

  get longest(): number {
    const { field, plan } = this.routine
    const last = field.rules.findIndex(({ parts }) =>
      parts.steps.some((step) => step.role === 'normalize' && step.readsJudgement),
    )
    const shields = field.rules.slice(plan.options.bail ? 0 : last, last + 1)
    return Math.min(...shields.map(({ facets }) => facets.maxLength ?? Infinity))
  }

  other(name: string): Judgement | undefined {
    const routine = this.routine.siblings.get(name)
    return routine && this.scope.judgementOf(routine)
  }

  once<T>(key: unknown, work: () => T): T {
    const kept = (this.kept ??= new Map())
    if (!kept.has(key)) kept.set(key, work())
    // Whoever owns the key knows its type.
    return kept.get(key) as T
  }

  siblingsFor(step: Step): Siblings | undefined {
    if (step.siblings.length === 0 && !step.readsJudgement) return undefined
    const siblings = Object.fromEntries(step.siblings.map((name) => [name, this.other(name)?.text ?? '']))
    return step.readsJudgement ? Object.assign(siblings, { [JUDGED]: this }) : siblings
  }

  /** Says whether an async function of this field is worth calling. If it is not, the field has no value. */
  mayWait(): boolean {
    this.hasFailed ||= this.scope.isAbandoned || !this.scope.selects(this.routine)
    return !this.hasFailed
  }

  /** A wrong shape counts as content, unless it is as bare as `[]` or `{}`. */
  protected get isRefusedContent(): boolean {
    return !isAllEmpty(this.sent, undefined, this.routine.plan.limits.depth)
  }

  protected refuse({ error, details }: Refusal, { plan, field, complaints } = this.routine): void {
    const complaint = complaints.get(error) ?? Complaint.ofName(plan, field, error, [plan.limits.items])
    complaints.set(error, complaint)
    this.hasFailed = this.isStopped = true
    this.scope.walk.findings.fail(complaint, this.scope, undefined, undefined, details)
  }

  /** Hands a value that has passed to `check` and `adjust`, and keeps the result. */
  protected accept(value: unknown, isEmpty: boolean, onAdjusted?: (adjusted: unknown) => void): Pending {
    const { routine, scope, context } = this
    const { field } = routine
    const { adjust, check } = field.options
    if (check && !isEmpty) (scope.walk.checks ??= []).push({ routine, scope, value })
    if (!adjust) {
      this.result = value
      return undefined
    }
    const keep = (adjusted: unknown): undefined => {
      this.result = adjusted
      onAdjusted?.(adjusted)
    }
    if (!isAsyncFunction(adjust)) return keep(callOption(field, 'adjust', adjust(value, context)))
    return this.mayWait() ? scope.walk.queue.add(() => adjust(value, context)).then(keep) : undefined
  }

  private get parent(): Judgement | undefined {
    const { parent } = this.routine
    return parent && this.scope.judgementOf(parent)
  }

  #isOffItself(): boolean {
    const { scope, routine, context } = this
    const { field } = routine
    const { when, partial } = field.options
    if (when) {
      const { input } = scope.walk.findings
      const ask = when as (...args: unknown[]) => unknown
      if (
        !callOption(
          field,
          'when',
          routine.depth > 0 ? ask(input, context, scope.record) : ask(input, context),
        )
      )
        return true
    }
    return partial === true && !this.isSent
  }
}
