// What a walk is made of. A routine is a field made ready to run; a judgement is one run of it, kept in its scope.
import { memberOf, NOTHING } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import type { Shape } from '../../input/shape.js'
import { isObject } from '../../language/kinds.js'
import type { Complaint } from '../../results/complaint.js'
import type { Findings } from '../../results/findings.js'
import { partOf } from '../../results/parts.js'
import type { Position } from '../../results/position.js'
import type { Judged } from '../../rules/judged.js'
import type { Field, Plan } from '../../spec/plan.js'
import { Queue } from './queue.js'
import type { Schedule } from './schedule.js'

/** `undefined` where there is nothing to wait for. A form with no async function never has a promise. */
export type Pending = Promise<unknown> | undefined

export interface Routine {
  readonly plan: Plan
  readonly field: Field
  /** Its name in the object that holds it. */
  readonly name: string
  readonly schedule: Schedule
  readonly shape: Shape | undefined
  /** The object that holds it. A row has none, for its list lies in another scope. */
  readonly parent: Routine | undefined
  readonly children: Routine[]
  row: Routine | undefined
  /** A group's members, or a union's tag. */
  readonly members: Routine[]
  readonly siblings: Map<string, Routine>
  /** How many rows it lies in, and where their scope keeps its judgement. */
  readonly depth: number
  readonly slot: number
  /** The same for the row in which it is read, and the names from there. */
  readonly sourceDepth: number
  readonly route: readonly string[]
  /** It, or an object around it, has `when` or `partial`. */
  readonly mayBeOff: boolean
  /** For an object: a field below it is read below it. Otherwise what is sent under its name is somebody else's. */
  readonly ownsName: boolean
  /** A rule of another field reads it. */
  readonly isRead: boolean
  /** For the root: walking the tree meets the fields in spec order. */
  readonly isInOrder: boolean
  /** For the errors that are no rule of its own. */
  readonly complaints: Map<string, Complaint>
  readonly rootOf: (subform: Plan) => Routine
  readonly Judgement: new (routine: Routine, scope: Scope) => Judgement
}

export interface Judgement extends Judged {
  readonly routine: Routine
  /** `when` has turned it off, or it is absent and `partial`. */
  readonly isOff: boolean
  /** Did anything come for it, or for a field below it, even if empty? */
  readonly isSent: boolean
  /** It, or a field below it, has failed or was left unchecked. */
  readonly hasFailed: boolean
  /** Its default, where it is used. */
  readonly fallback: unknown
  /** What goes into `values` once it is settled; `undefined` for no key. */
  readonly result: unknown
  settle(): Pending
  /** A text that is equal for judgements whose values say the same. */
  identity(): string
  /** What a user's rule on the list or the object around it sees of it. */
  seen(): unknown
}

/** A field that has passed, and whose `check` waits for the rest of its form. */
export interface PendingCheck {
  routine: Routine
  scope: Scope
  value: unknown
}

/** Tells whether a field's costly rules are wanted. */
export type Selection = (at: Position | undefined, field: Field) => boolean

/** The walk through one form. */
export class Walk {
  checks: PendingCheck[] | undefined = undefined
  #queue: Queue | undefined

  constructor(
    readonly findings: Findings,
    /** In a live check, the fields that are asked about. */
    readonly selection: Selection | undefined,
    readonly outer: Walk | undefined,
    /** The levels of nesting above this form. */
    readonly level: number,
  ) {}

  get queue(): Queue {
    return (this.#queue ??= this.outer?.queue ?? new Queue(this.findings.plan.limits.concurrency))
  }
}

/** The top of a form, or one row. Each field in it is judged once, by whoever asks first. */
export class Scope implements Position {
  /** Its list is too long or too short, so nothing here is worth waiting for. */
  isAbandoned: boolean
  /** A list around it compares its rows. */
  isCompared: boolean
  /** A row's value before `adjust`. */
  value: unknown = undefined
  /** For each column with DISTINCT in the lists of this scope, the values so far. */
  columns: Map<Routine, Set<string>> | undefined = undefined
  readonly depth: number
  private readonly judgements: (Judgement | undefined)[] = []

  constructor(
    readonly walk: Walk,
    readonly outer: Scope | undefined,
    readonly field: Field | undefined,
    readonly index: string | number | undefined,
    readonly place: number,
    readonly sent: unknown,
  ) {
    this.depth = index === undefined || outer === undefined ? 0 : outer.depth + 1
    this.isAbandoned = outer !== undefined && outer.isAbandoned
    this.isCompared = outer !== undefined && outer.isCompared
  }

  static top(findings: Findings, selection?: Selection): Scope {
    return new Scope(
      new Walk(findings, selection, undefined, 0),
      undefined,
      undefined,
      undefined,
      0,
      findings.input,
    )
  }

  /** What was sent, as an object of fields. A row that is none must not make a user's function throw. */
  get record(): Input {
    return isObject(this.sent) ? this.sent : NOTHING
  }

  judgementOf(routine: Routine): Judgement {
    const scope = this.up(routine.depth)
    return (scope.judgements[routine.slot] ??= new routine.Judgement(routine, scope))
  }

  sentFor({ field, sourceDepth, route }: Routine): unknown {
    const { part } = field.source
    const { findings } = this.walk
    let sent =
      sourceDepth === 0 && part !== undefined
        ? partOf(findings, part, findings.input)
        : this.up(sourceDepth).sent
    for (const name of route) sent = memberOf(sent, name)
    return sent
  }

  /** In a live check: is this field asked about? */
  selects({ field }: Routine): boolean {
    return this.walk.selection?.(this, field) ?? true
  }

  private up(depth: number): Scope {
    return this.depth > depth && this.outer ? this.outer.up(depth) : this
  }
}
