import { SpecError } from '../../errors/spec-error.js'
import { foldNumerals } from '../../input/typed-text.js'
import { instantOf, readDateTime } from '../calendar.js'
import { family } from '../definition.js'
import type { BuiltInDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { isLocale, localeOf } from '../locale-text.js'
import { readerOf } from '../moments/moment.js'
import type { MomentReader } from '../moments/moment.js'
import { numberOf } from '../number-text.js'
import type { Converts } from '../rule-types.js'
import { instantIn, isTimeZone } from '../zones.js'

export type InstantRules = Converts<'DATETIME' | 'EPOCH', Date> &
  Converts<'DATETIME_LOCAL' | 'LOCALE', string>

type TextOrGroup = string | readonly string[]

/** The date is in one box or in three, and the time in one, two or three: 2 to 6 in all. */
function joinBoxes(subject: TextOrGroup): string {
  if (typeof subject === 'string') return subject
  const cut = subject.length < 4 ? 1 : 3
  const [date, time] = [subject.slice(0, cut), subject.slice(cut, subject[5] === '' ? 5 : 6)]
  if (time.length > 1 && time.some((box) => box.includes(':'))) return ''
  return `${date.join('-')}T${time.join(':')}`
}

const IN_BOXES: BuiltInDefinition = { takes: 'group', groupSize: [2, 6] }

function instantReader(read: (subject: never) => number | undefined, zone?: string): MomentReader {
  return {
    kinds: [{ scale: 'instant', zone }],
    read(subject) {
      // A rule that is handed a group takes groups.
      const at = read(subject as never) ?? NaN
      return Number.isNaN(new Date(at).getTime()) ? [] : [{ scale: 'instant', at, zone }]
    },
  }
}

function dateTime(zone?: string): BuiltInDefinition<TextOrGroup> {
  if (zone !== undefined && !isTimeZone(zone))
    throw new SpecError(`Unknown time zone ${JSON.stringify(zone)}. Use a name such as "Asia/Tokyo".`)
  const readInstant = (subject: TextOrGroup): number | undefined => {
    const read = readDateTime(joinBoxes(subject))
    if (read?.offset !== undefined) return instantOf(read)
    return read && zone !== undefined ? instantIn(zone, read.wallClock) : undefined
  }
  return {
    test: (subject) => readInstant(subject) !== undefined,
    value: (subject) => new Date(readInstant(subject) ?? NaN),
    traits: { moments: [instantReader(readInstant, zone)] },
  }
}

function localOf(subject: TextOrGroup): string | undefined {
  const read = readDateTime(joinBoxes(subject))
  return read?.offset === undefined ? read?.local : undefined
}

const epochOf = (text: string): number => Math.round(numberOf(text) * 1000)

const LOCAL_PICKER: Facets = {
  approximate: true,
  html: { type: 'datetime-local' },
  xsd: { type: 'dateTime' },
}

/** The range of a Date, in seconds. */
const LAST_SECOND = 8.64e12

export const instants = family({
  DATETIME: {
    args: { zone: 'text?' },
    forUse: dateTime,
    forGroup: IN_BOXES,
    normalize: (text: string) =>
      foldNumerals(text).replace(
        /(:\d\d(?:\.\d{1,9})?) ?([+-]\d\d)(\d\d)?$/,
        (_all, time: string, hours: string, minutes?: string) => `${time}${hours}:${minutes ?? '00'}`,
      ),
    facets: (zone?: string): Facets =>
      zone === undefined
        ? { format: 'date-time', xsd: { type: 'dateTime', pattern: String.raw`(?:Z|[+-]\d\d:\d\d)$` } }
        : LOCAL_PICKER,
  },
  DATETIME_LOCAL: {
    test: (subject: TextOrGroup) => localOf(subject) !== undefined,
    forGroup: IN_BOXES,
    traits: { moments: [readerOf('local', localOf)] },
    value: localOf,
    normalize: foldNumerals,
    facets: LOCAL_PICKER,
  },
  EPOCH: {
    parent: [['BETWEEN', -LAST_SECOND, LAST_SECOND]],
    value: (text: string) => new Date(epochOf(text)),
    traits: { moments: [instantReader(epochOf)] },
  },
  TIME_ZONE: { test: isTimeZone },
  LOCALE: { test: isLocale, value: localeOf },
})
