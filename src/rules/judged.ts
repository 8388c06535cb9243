// What a built-in rule may ask of the engine, so that it never goes back to the raw input.
import type { Clock } from './moments/clock.js'

/** The texts of the fields named by a rule's `'field'` arguments. A list field gives a list. */
export type Siblings = Readonly<Record<string, string | readonly string[]>>

/** How a field was judged. Each answer is worked out once. */
export interface Judged {
  /** What was sent for it. */
  readonly sent: unknown
  /** Its text once filtered, or else that of its default. A list gives a list. */
  readonly text: string | readonly string[]
  /** It was left empty, and has its default. */
  readonly isDefaulted: boolean
  /** What its rules make of it before `adjust`, or its default; `undefined` if they convert nothing, or it failed. */
  readonly typed: unknown
  /** Has it passed all the rules that need no waiting? An empty field has. */
  readonly hasPassed: boolean
  /** Do two of its items have one value? For a single field in rows: does an earlier row have its value? */
  readonly hasRepeat: boolean
  /** The most characters that the rules before this one let through, where they are meant to shield it. */
  readonly longest: number
  /** The language of the Results. */
  readonly locale: string
  readonly clock: Clock
  /** A group's members. */
  readonly members: readonly Judged[]
  /** Does it, or a field below it, hold anything? `needsTick` leaves out an unticked box. */
  isFilled(needsTick: boolean): boolean
  /** The field that an argument names. */
  other(name: string): Judged | undefined
  /** Keeps a result with this field, under a key of the caller's. */
  once<T>(key: unknown, work: () => T): T
}

export const JUDGED = Symbol('judged')

/** The field that is being judged. It travels with the siblings, which every rule of rules passes on. */
export const judgedFrom = (siblings: Siblings | undefined): Judged | undefined =>
  (siblings as { [JUDGED]?: Judged } | undefined)?.[JUDGED]

/** The same, for a rule that can say nothing without it. */
export function judgedFor(siblings: Siblings | undefined): Judged {
  const judged = judgedFrom(siblings)
  if (judged) return judged
  throw new TypeError(
    'This rule needs its field. A rule that runs it must pass on the context and the siblings.',
  )
}
