// What a rule of rules says of the dates and bounds inside it.
import { SpecError } from '../../errors/spec-error.js'
import type { BoundRule } from '../bound-rule.js'
import type { Traits } from '../definition.js'
import type { DateBound } from './date-bound.js'
import type { Moment, MomentReader } from './moment.js'

function readersIn({ parts }: BoundRule): MomentReader[] {
  const isFiltered = parts.steps.some(({ role }) => role === 'filter')
  return (parts.traits.moments ?? []).map((reader) => (isFiltered ? { ...reader, isFiltered } : reader))
}

/** A bound beside a date rule compares that rule's value. Any other waits for a rule further out. */
export function boundsIn(rule: BoundRule): readonly DateBound[] {
  const readers = readersIn(rule)
  const { bounds = [] } = rule.parts.traits
  for (const bound of bounds) {
    bound.isNested = true
    if (readers.length > 0) bound.readers ??= readers
  }
  return bounds
}

function joined(readers: MomentReader[], read: MomentReader['read'], isPartial: boolean): MomentReader[] {
  const kinds = readers.flatMap((reader) => reader.kinds)
  const isFiltered = readers.some((reader) => reader.isFiltered)
  return readers.length > 0 ? [{ kinds, read, isPartial, isFiltered, writeDay: readers[0]?.writeDay }] : []
}

export function anyOfTraits(...rules: BoundRule[]): Traits {
  const bounds = rules.flatMap(boundsIn)
  const branches = rules.map((rule) => ({
    rule,
    readers: readersIn(rule),
    canAsk: rule.parts.steps.every(
      (step) => step.isPure && !step.isAsync && !step.readsJudgement && step.siblings.length === 0,
    ),
  }))
  // A user's rule must not run twice, so each branch that may have been the first to pass is held to the bound.
  const read: MomentReader['read'] = (subject) => {
    const moments: (readonly Moment[])[] = []
    for (const { rule, readers, canAsk } of branches) {
      if (canAsk && rule.test(subject) !== true) continue
      moments.push(readers.flatMap((reader) => reader.read(subject)))
      if (canAsk) break
    }
    return moments.flat()
  }
  // A bound that is a branch of its own passes what is no date, so the date rule must stand outside.
  const isWaiting = bounds.some(({ readers }) => !readers)
  return {
    bounds,
    moments: isWaiting
      ? []
      : joined(
          branches.flatMap(({ readers }) => readers),
          read,
          true,
        ),
  }
}

export function piecesTraits(rule: BoundRule, piecesOf: (text: string) => string[]): Traits {
  const [bounds, readers] = [boundsIn(rule), readersIn(rule)]
  if (bounds.some((bound) => !bound.readers))
    throw new SpecError(
      "A bound on the pieces needs their date rule beside it, as in ['ALL_OF', 'DATE', bound].",
    )
  const read: MomentReader['read'] = (text) =>
    piecesOf(String(text)).flatMap((piece) => readers.flatMap((reader) => reader.read(piece)))
  return { bounds, moments: joined(readers, read, true) }
}
