import { family } from '../definition.js'
import type { BuiltInDefinition, Siblings } from '../definition.js'
import { judgedFor } from '../judged.js'
import { DateBound } from '../moments/date-bound.js'

const dateBound = (side: 1 | -1, isInclusive: boolean): BuiltInDefinition => ({
  args: { bound: 'anyOrField' },
  takes: ['text', 'group'],
  readsJudgement: true,
  facets: { approximate: true },
  forUse(written: unknown) {
    const bound = new DateBound(written, side, isInclusive)
    return {
      create: () => (subject: string, _context: unknown, siblings: Siblings) =>
        bound.holds(subject, judgedFor(siblings)),
      traits: { bounds: [bound] },
      restate: bound.field === undefined ? ({ clock }) => [bound.inWords(clock)] : undefined,
    }
  },
})

export const dateBounds = family({
  AFTER: dateBound(1, false),
  ON_OR_AFTER: dateBound(1, true),
  BEFORE: dateBound(-1, false),
  ON_OR_BEFORE: dateBound(-1, true),
})
