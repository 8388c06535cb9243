import { foldWidthAndDashes } from '../../input/typed-text.js'
import { readDate, readDateTime, readTime } from '../calendar.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import { numberOf } from '../number-text.js'
import type { FromArguments } from '../rule-types.js'

export type RelationRules = FromArguments<'FORM', 'form'>

/** The scales that members can be ordered on. Each gives a text's position, or NaN if it is not on that scale. */
const SCALES: readonly ((text: string) => number)[] = [
  numberOf,
  (text) => Date.parse(readDate(text) ?? ''),
  (text) => Number(readTime(text)?.replaceAll(':', '')),
  // What <input type="month"> and <input type="week"> send.
  (text) => (/^\d{4}-\d\d$/.test(text) ? Number(text.replace('-', '')) : NaN),
  (text) => (/^\d{4}-W\d\d$/.test(text) ? Number(text.replace('-W', '')) : NaN),
  (text) => {
    const read = readDateTime(text)
    return read ? read.wallClock - (read.offset ?? 0) * 60_000 : NaN
  },
]

const ascends = (positions: readonly number[]): boolean =>
  positions.every((position, index) => position >= (positions[index - 1] ?? position))

export const relations = family({
  DUPLICATION: {
    takes: 'group',
    groupSize: [2, Infinity],
    test: (members: readonly string[]) => members.every((member) => member === members[0]),
  },
  DUP: 'DUPLICATION',
  EQUAL_TO: {
    args: { field: 'field' },
    runsOnEmpty: true,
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
