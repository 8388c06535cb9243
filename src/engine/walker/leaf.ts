import { textOfValue } from '../../input/text.js'
import { cleanText } from '../../input/typed-text.js'
import { deepCopy } from '../../language/copy.js'
import { change } from '../../rules/bound-rule.js'
import type { Judged } from '../../rules/judged.js'
import { hasValue } from '../../spec/field.js'
import { identityOf, identityOfSent } from './identity.js'
import { BaseJudgement } from './judgement.js'
import { Refusal } from './readers.js'
import { allPass, invoke, runAwaitedTests, runLateTests, runTests } from './run-tests.js'
import type { Call, Round } from './schedule.js'
import type { Pending, Routine, Scope } from './scope.js'

const [UNTESTED, TESTING, TESTED, PASSED] = [0, 1, 2, 3]

/** What a rule sees of a default. `false` is an unticked box, which is not filled in. */
export const textOfDefault = (value: unknown): string => (value === false ? '' : textOfValue(value))

/**
 * A field with no other field below it. It is read, then tested, then settled. Another field's rule may ask for the
 * first two early, and each happens once.
 */
export abstract class Leaf<Content> extends BaseJudgement {
  /** What was sent, once it is normalized and filtered. */
  declare private filtered: Content | Refusal | undefined
  /** The same before each filter. */
  declare private stages: Content[] | undefined
  declare private progress: number

  constructor(routine: Routine, scope: Scope) {
    super(routine, scope)
    this.filtered = undefined
    this.stages = undefined
    this.progress = UNTESTED
  }

  protected abstract read(): Content | Refusal
  protected abstract holdsNothing(content: Content): boolean
  /** Changes each text in it that is not empty. */
  protected abstract mapTexts(content: Content, change: (text: string) => string): Content
  protected abstract textOf(content: Content): Judged['text']
  /** The value, by the converter if there is one. */
  protected abstract convert(converter: Call | undefined): unknown

  get content(): Content | Refusal {
    return (this.filtered ??= this.#prepare())
  }

  get isSent(): boolean {
    return this.sent !== undefined
  }

  get isEmpty(): boolean {
    const { content } = this
    return !(content instanceof Refusal) && this.holdsNothing(content)
  }

  get text(): Judged['text'] {
    if (this.isDefaulted) return textOfDefault(this.fallback)
    return this.isOff || this.content instanceof Refusal ? '' : this.textOf(this.content)
  }

  get hasPassed(): boolean {
    return this.isOff || this.isEmpty || !this.hasFailedAtOnce
  }

  /** Has a rule failed that needs no waiting? Unlike `hasPassed`, this asks of an empty field too. */
  get hasFailedAtOnce(): boolean {
    if (this.progress === UNTESTED && !this.isOff) {
      this.scope.walk.findings.markUnsorted()
      this.#test()
    }
    return this.progress === PASSED ? false : this.hasFailed
  }

  get typed(): unknown {
    if (this.isDefaulted) return this.fallback
    const { converter, guards } = this.routine.schedule
    if (!converter || converter.step.isAsync || this.isOff || this.isEmpty) return undefined
    if (!this.hasPassed || this.progress < TESTED) return undefined
    if (guards) {
      const items = converter.isPerItem ? this.filledItems : [-1]
      const isSafe =
        converter.step.isPure && guards.length > 0 && items.every((item) => allPass(this, guards, item, ''))
      if (!isSafe) return undefined
    }
    return this.once(converter, () => this.convert(converter))
  }

  get hasRepeat(): boolean {
    const { scope, routine } = this
    const columns = scope.outer && (scope.outer.columns ??= new Map<Routine, Set<string>>())
    const earlier = columns?.get(routine) ?? new Set()
    columns?.set(routine, earlier)
    return !this.hasFailed && this.once(earlier, () => earlier.size === earlier.add(this.identity()).size)
  }

  isFilled(_needsTick: boolean): boolean {
    if (!this.isSent || this.isOff || this.isEmpty) return false
    return !(this.content instanceof Refusal) || this.isRefusedContent
  }

  subjectFor({ stage }: Call, _item: number): unknown {
    return this.contentAt(stage)
  }

  identity(): string {
    // What a function makes, such as a new id, would tell apart rows that were sent alike.
    const hasOwnValue = this.isDefaulted && typeof this.routine.field.options.default !== 'function'
    if (!hasOwnValue && (this.isOff || this.isEmpty))
      return identityOf(this.isOff ? undefined : this.routine.field.implied.empty, {}) ?? ''
    const { typed, content } = this
    const { traits } = this.routine.field
    return (
      (typed === undefined ? undefined : identityOf(typed, traits)) ??
      identityOfSent(content instanceof Refusal ? this.sent : content)
    )
  }

  seen(): unknown {
    if (this.isDefaulted) return this.fallback
    if (this.isOff) return undefined
    const { sent, content } = this
    // A JSON number or boolean stays one.
    const isRead = typeof sent === 'string' || (typeof sent === 'object' && sent !== null)
    return isRead && !(content instanceof Refusal) ? content : sent
  }

  settle(): Pending {
    if (this.isOff) return undefined
    if (this.progress === UNTESTED) this.#test()
    if (this.hasFailed) return undefined
    const { field } = this.routine
    const { isEmpty } = this
    if (isEmpty && this.takesDefault) {
      if (hasValue(field)) this.result = this.fallback
      return undefined
    }
    const pending = runAwaitedTests(this, this.#roundFor(isEmpty))
    return pending ? pending.then(() => this.#conclude(isEmpty)) : this.#conclude(isEmpty)
  }

  /** The value of an empty field that has no default. */
  protected settleEmpty(): Pending {
    const { implied } = this.routine.field
    if ('empty' in implied) return this.accept(deepCopy(implied.empty), true)
    if (this.isSent) this.result = null
    return undefined
  }

  protected contentAt(stage: number): Content {
    // No rule runs on a refusal.
    return this.stages?.[stage] ?? (this.content as Content)
  }

  protected runConverter(converter: Call, item: number): unknown {
    const run = (): unknown => invoke(this, converter, item)
    return converter.step.isAsync ? this.scope.walk.queue.add(run) : run()
  }

  /** What `normalize` does to one text before the rules' own steps. */
  protected clean(text: string): string {
    return cleanText(text)
  }

  #prepare(): Content | Refusal {
    let content = this.read()
    if (content instanceof Refusal) return content
    const { field, schedule } = this.routine
    if (field.normalizes && field.kind !== 'file' && field.kind !== 'any')
      content = this.mapTexts(content, (text) => this.#normalize(text))
    for (const step of schedule.filters) {
      ;(this.stages ??= []).push(content)
      content = this.mapTexts(content, (text) =>
        String(change(step, text, this.context, this.siblingsFor(step))),
      )
    }
    return content
  }

  #normalize(text: string): string {
    const { context, routine } = this
    const { probes } = routine.schedule
    if (probes.length > 0 && probes.every(({ run }) => run(text, context) === true)) return text
    return routine.field.normalizers.reduce(
      (last, step) => String(change(step, last, context, this.siblingsFor(step))),
      this.clean(text),
    )
  }

  #roundFor(isEmpty: boolean): Round {
    return isEmpty ? this.routine.schedule.whenEmpty : this.routine.schedule.whenFilled
  }

  #test(): void {
    this.progress = TESTING
    const { content } = this
    if (content instanceof Refusal) return this.refuse(content)
    const isEmpty = this.holdsNothing(content)
    if (isEmpty && this.takesDefault) return
    const round = this.#roundFor(isEmpty)
    runTests(this, round.presence)
    runTests(this, round.immediate)
    this.progress = TESTED
    runLateTests(this, round)
    // What happens to its async rules must not change what other fields' rules make of it.
    if (!this.hasFailed) this.progress = PASSED
  }

  #conclude(isEmpty: boolean): Pending {
    const { field, schedule } = this.routine
    const { converter } = schedule
    if (this.hasFailed) return undefined
    if (isEmpty) return hasValue(field) ? this.settleEmpty() : undefined
    if (converter?.step.isAsync) {
      const converted = this.mayWait() ? Promise.resolve(this.convert(converter)) : undefined
      return converted?.then((value) => this.accept(value, false))
    }
    const value =
      converter && this.isAskedAbout
        ? this.once(converter, () => this.convert(converter))
        : this.convert(converter)
    const pending = this.accept(value, false)
    if (!hasValue(field)) this.result = undefined
    return pending
  }

  /** May `typed` be asked for, before or after? The converter must not run twice. */
  private get isAskedAbout(): boolean {
    return this.routine.isRead || this.scope.isCompared || this.routine.schedule.whenFilled.late.length > 0
  }
}
