import { foldWidthAndDashes } from '../../input/typed-text.js'
import { instantOf, readDate, readDateTime } from '../calendar.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import { numberOf } from '../number-text.js'
import type { FromArguments } from '../rule-types.js'

export type RelationRules = FromArguments<'FORM', 'form'>

function readInstant(text: string): number {
  const read = readDateTime(text)
  return read ? instantOf(read) : NaN
}

/** A month, a week or a day of the year, whose digits are in order of size. */
const calendarPart = (pattern: RegExp) => (text: string) =>
  pattern.test(text) ? Number(text.replace(/\D/g, '')) : NaN

/** The scales that members can be ordered on. Each gives a text's position, or NaN if it is not on that scale. */
const SCALES: readonly ((text: string) => number | bigint)[] = [
  (text) => (/^[+-]?\d{16,10000}$/.test(text) ? BigInt(text) : numberOf(text)),
  (text) => Date.parse(readDate(text) ?? ''),
  readInstant,
  (text) => readInstant(`2000-01-01T${text}`),
  calendarPart(/^\d{4}-\d\d$/),
  calendarPart(/^\d{4}-W\d\d$/),
  calendarPart(/^\d\d-\d\d$/),
]

const ascends = (positions: readonly (number | bigint)[]): boolean =>
  positions.every((position, index) => position >= (positions[index - 1] ?? position))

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
    test: (members: readonly string[]) =>
      members.includes('') || SCALES.some((scale) => ascends(members.map(scale))),
    normalize: foldWidthAndDashes,
  },
  FORM: { args: { form: 'form' } },
})
