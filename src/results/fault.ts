import { mayHaveCause } from '../messages/causes.js'
import type { Caption } from '../messages/lookup.js'
import type { Occasion } from '../messages/wording.js'
import type { Localized, Siblings, Template } from '../rules/definition.js'
import type { Complaint } from './complaint.js'
import { compareRanks, keyOf, positionOf, rankOf, rowNumberOf } from './position.js'
import type { Position } from './position.js'

/** What few failures have. */
export interface Details {
  /** The names below the complaint's field, for a key that no entry declares. */
  rest?: readonly string[]
  /** The key as the caller of `setError` wrote it. */
  key?: string
  message?: Localized<Template> | undefined
  args?: readonly unknown[]
  /** What to retype, where the engine knows. */
  causes?: readonly string[]
  /** It came after the check, and so goes after the other errors of its key. */
  isLate?: boolean
}

/** One failure of one rule at one key. Nothing is worded until a message is read. */
export interface Fault {
  readonly complaint: Complaint
  readonly at: Position | undefined
  /** What failed, and what it was compared with. A hint is worked out from them. */
  readonly subject: unknown
  readonly siblings: Siblings | undefined
  readonly details: Details | undefined
  /** Above 1 for several items of a list, or for a rule that is written twice. */
  count: number
}

/** The key, from the top of the form at `base`. */
export const keyOfFault = ({ at, complaint, details }: Fault, base?: Position): string =>
  (base === undefined ? details?.key : undefined) ?? keyOf(at, complaint.field, base, details?.rest)

export function sortFaults(faults: readonly Fault[]): Fault[] {
  const ranked = faults.map((fault) => {
    const { at, complaint, details } = fault
    const rank = rankOf(at)
    rank.push(details?.rest ? Infinity : complaint.field.order)
    return { fault, rank, order: details?.isLate ? Number.MAX_SAFE_INTEGER : complaint.order }
  })
  return ranked.sort((a, b) => compareRanks(a.rank, b.rank) || a.order - b.order).map(({ fault }) => fault)
}

class FaultOccasion implements Occasion {
  constructor(private readonly fault: Fault) {}

  keyOf(caption: Caption): string {
    const other = this.fault.complaint.named.get(caption)
    return other ? keyOf(positionOf(other, this.fault.at), other) : keyOfFault(this.fault)
  }

  get row(): number | undefined {
    return rowNumberOf(this.fault.at)
  }

  get message(): Occasion['message'] {
    return this.fault.details?.message
  }

  get subject(): unknown {
    return this.fault.subject
  }

  get args(): Occasion['args'] {
    return this.fault.details?.args
  }
}

/** The message, with what to retype where that is known. */
export function explain(fault: Fault, locale: string, context: unknown): string {
  const { complaint, details, subject } = fault
  const usual = details === undefined ? complaint.usualMessage(locale) : undefined
  const showsNoCause = typeof subject === 'string' ? !mayHaveCause(subject) : subject === undefined
  return usual !== undefined && showsNoCause ? usual : explainInFull(fault, locale, context)
}

function explainInFull(fault: Fault, locale: string, context: unknown): string {
  const { complaint, details, subject } = fault
  const { wording } = complaint
  const { text, ruleHints } = wording.in(locale)
  const message =
    text !== undefined && details === undefined ? text : wording.say(locale, new FaultOccasion(fault))
  const causes =
    subject === undefined
      ? details?.causes
      : complaint.diagnosis?.(subject, fault.siblings, context, ruleHints.length > 0)
  return causes ? wording.withHints(message, causes, locale) : message
}
