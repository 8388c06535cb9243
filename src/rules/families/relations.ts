import { warn } from '../../errors/warn.js'
import { textOfValue } from '../../input/text.js'
import { foldNumerals } from '../../input/typed-text.js'
import { instantOf, readDate, readDateTime } from '../calendar.js'
import { family } from '../definition.js'
import type { Behaviour, Siblings } from '../definition.js'
import { judgedFrom } from '../judged.js'
import type { Judged } from '../judged.js'
import { compareNumbers } from '../number-text.js'
import type { FromArguments } from '../rule-types.js'

export type RelationRules = FromArguments<'FORM', 'form'>

function readInstant(text: string): number {
  const read = readDateTime(text)
  return read ? instantOf(read) : NaN
}

/** A month, a week or a day of the year, whose digits are in order of size. */
const calendarPart = (pattern: RegExp) => (text: string) =>
  pattern.test(text) ? Number(text.replace(/\D/g, '')) : NaN

type Order = (a: string, b: string) => number

const by =
  (position: (text: string) => number): Order =>
  (a, b) =>
    position(a) - position(b)

/** The scales that members can be ordered on. Each gives NaN for a text that is not on it. */
const SCALES: readonly Order[] = [
  compareNumbers,
  by((text) => Date.parse(readDate(text) ?? '')),
  by(readInstant),
  by((text) => readInstant(`2000-01-01T${text}`)),
  by(calendarPart(/^\d{4}-\d\d$/)),
  by(calendarPart(/^\d{4}-W\d\d$/)),
  by(calendarPart(/^\d\d-\d\d$/)),
]

/** No number or date is longer, and a member outside the rows must not be read again for each of them. */
const LONGEST_MEMBER = 10_001

function isOrdered(texts: readonly string[], _context: unknown, siblings: Siblings): boolean {
  const members = judgedFrom(siblings)?.members ?? []
  if (texts.includes('') || !members.every((member) => member.hasPassed)) return true
  if (texts.some((text) => text.length > LONGEST_MEMBER)) return false
  const values = members.map(({ typed }) => (typeof typed === 'boolean' ? '' : textOfValue(typed)))
  // A number that a rule has scaled cannot be compared with the text of a member that has no such rule.
  const isTyped = !values.includes('') || members.some((member) => member.isDefaulted)
  const compared = texts.map((text, at) =>
    isTyped || typeof members[at]?.typed !== 'number' ? values[at] || text : text,
  )
  const ordered = [compared, texts].find(isOnAScale) ?? withoutOpenEnds(compared, members)
  return SCALES.some((order) => ascends(ordered, order))
}

/** Leaves out each default that is not on the scale of what was sent, as `Infinity` is not. The visitor cannot mend it. */
function withoutOpenEnds(texts: readonly string[], members: readonly Judged[]): readonly string[] {
  const sent = texts.filter((_, at) => !members[at]?.isDefaulted)
  if (!isOnAScale(sent)) return texts
  return texts.filter((text, at) => {
    if (!members[at]?.isDefaulted || isOnAScale([...sent, text])) return true
    if (!/^-?Infinity$/.test(text))
      warn(
        "ORDERED skips a default that it cannot compare. Write it as the other members are, such as '2026-01-31'.",
      )
    return false
  })
}

const isOnAScale = (texts: readonly string[]): boolean =>
  SCALES.some((order) => texts.every((text) => !Number.isNaN(order(text, text))))

const ascends = (texts: readonly string[], order: Order): boolean =>
  texts.every((text, at) => order(texts[at - 1] ?? text, text) <= 0)

export const relations = family({
  DUPLICATION: {
    takes: 'group',
    groupSize: [2, Infinity],
    implies: { sameText: true },
    test: (members: readonly string[]) => members.every((member) => member === members[0]),
  },
  DUP: 'DUPLICATION',
  EQUAL_TO: {
    args: { field: 'field' },
    runsOnEmpty: true,
    implies: { sameText: true },
    create: (field: string): Behaviour => ({ test: (text, _context, siblings) => text === siblings[field] }),
  },
  ORDERED: {
    takes: 'group',
    groupSize: [2, Infinity],
    readsJudgement: true,
    create: () => isOrdered,
    normalize: foldNumerals,
  },
  FORM: { args: { form: 'form' } },
})
