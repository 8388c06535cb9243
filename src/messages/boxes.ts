// A date or a time that is split into boxes has no format to ask for, so its message names the box to mend.
import { trimSpaces } from '../input/typed-text.js'
import { isList } from '../language/kinds.js'

export type BoxName = 'date' | 'time' | 'year' | 'month' | 'day' | 'hour' | 'minute'

/** The boxes that were left empty, or else a year that has too few digits. */
export type Gap = readonly BoxName[] | 'short year'

const DATE = ['year', 'month', 'day'] as const
const TIME = ['hour', 'minute'] as const

/** Seconds may be left empty, so they have no name here. */
function namesOf(rule: string, count: number): readonly BoxName[] {
  if (rule === 'date') return DATE
  if (rule === 'time') return TIME
  return [
    ...(count <= 3 ? (['date'] as const) : DATE),
    ...(count === 2 || count === 4 ? (['time'] as const) : TIME),
  ]
}

export function gapIn(rule: string, subject: unknown): Gap | undefined {
  if (!isList(subject)) return undefined
  const texts = subject.map((text) => trimSpaces(String(text)))
  const names = namesOf(rule, texts.length)
  const empty = names.filter((_, at) => texts[at] === '')
  if (empty.length > 0) return empty
  return names[0] === 'year' && /^\d{1,3}$/.test(texts[0] ?? '') ? 'short year' : undefined
}
