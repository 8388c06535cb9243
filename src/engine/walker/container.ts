import { handled } from '../../errors/promises.js'
import { BaseJudgement } from './judgement.js'
import { ticksAgain } from './readers.js'
import type { Refusal } from './readers.js'
import { runAwaitedTests, runLateTests, runTests } from './run-tests.js'
import type { Call, Round } from './schedule.js'
import type { Pending } from './scope.js'

/** Waits for all that is pending. A later field may throw before anybody does, so each is marked as handled. */
export class Waiting {
  #all: Promise<unknown>[] | undefined

  add(pending: Pending): void {
    if (pending) (this.#all ??= []).push(handled(pending))
  }

  andThen(next: () => Pending): Pending {
    return this.#all ? Promise.all(this.#all).then(next) : next()
  }
}

const needsContent = ({ presence, immediate, late, awaited }: Round): boolean =>
  [presence, immediate, late, awaited].some((tests) =>
    tests.some(({ onWhole }) => onWhole.some(({ step }) => !isContent(step))),
  )

/** Is the step content with the items of a list, whatever lies in them? */
const isContent = (step: Call['step']): boolean =>
  step.isShallow || step.passesIfFilled || (step.comparesValues && step.isPure)

/** A field with other fields below it. The failure of a rule of its own takes its value away, and hides no error below. */
export abstract class Container extends BaseJudgement {
  /** A field below it has failed. `hasFailed` takes this in only at the end, for its own rules run all the same. */
  protected hasFailedBelow = false

  /** Why what was sent has the wrong shape, if it has. */
  protected abstract readonly refusal: Refusal | undefined
  /** Settles what lies below. */
  protected abstract settleParts(waiting: Waiting): void
  /** Makes the value from what lies below, now that no rule of its own has failed. */
  protected abstract assemble(): Pending

  get text(): string {
    return ''
  }

  get typed(): unknown {
    return undefined
  }

  get hasPassed(): boolean {
    return !this.hasFailed
  }

  get hasRepeat(): boolean {
    return false
  }

  subjectFor({ step }: Call): unknown {
    return isContent(step) ? this.outline() : this.once(Container, () => this.seen())
  }

  settle(): Pending {
    if (this.isOff) return undefined
    const { refusal } = this
    if (refusal) {
      this.refuse(refusal)
      return undefined
    }
    const { field, schedule } = this.routine
    const waiting = new Waiting()
    if (this.takesDefault) return void (this.result = this.fallback)
    if (field.rules.length === 0) {
      this.settleParts(waiting)
      return waiting.andThen(() => this.#conclude())
    }
    const round = this.isEmpty ? schedule.whenEmpty : schedule.whenFilled
    // Rows are let go of as they are settled.
    if (needsContent(round)) this.once(Container, () => this.seen())
    runTests(this, round.presence)
    runTests(this, round.immediate)
    this.settleParts(waiting)
    runLateTests(this, round)
    waiting.add(runAwaitedTests(this, round))
    return waiting.andThen(() => this.#conclude())
  }

  protected override get takesDefault(): boolean {
    const { items } = this.routine.plan.limits
    return super.takesDefault && this.isEmpty && !ticksAgain(this.fallback, this.sent, items)
  }

  /** The least that can stand for it before a rule that does not look inside. */
  protected outline(): unknown {
    return {}
  }

  /** `adjust` and `check` are promised a whole value, so with a failure below there is none for them. */
  protected keep(value: unknown, onAdjusted?: (adjusted: unknown) => void): Pending {
    const { options } = this.routine.field
    if (this.routine.parent === undefined) this.scope.value = value
    if (!this.hasFailedBelow)
      return this.accept(value, options.check !== undefined && this.isEmpty, onAdjusted)
    if (!options.adjust) this.result = value
    return undefined
  }

  /** Sets `hasFailedBelow`, unless settling the parts has. */
  protected noteFailures(): void {
    // A list hears of each row as it is settled.
  }

  #conclude(): Pending {
    this.noteFailures()
    const pending = this.hasFailed ? undefined : this.assemble()
    this.hasFailed ||= this.hasFailedBelow
    return pending
  }
}
