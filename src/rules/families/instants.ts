import { SpecError } from '../../errors/spec-error.js'
import { internalized } from '../../input/names.js'
import { foldWidthAndDashes } from '../../input/typed-text.js'
import { DAY_MS, instantOf, readDateTime } from '../calendar.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import type { Facets } from '../facets.js'
import { isLocale, localeOf } from '../locale-text.js'
import { numberOf } from '../number-text.js'
import type { Converts } from '../rule-types.js'

export type InstantRules = Converts<'DATETIME' | 'EPOCH', Date> &
  Converts<'DATETIME_LOCAL' | 'LOCALE', string>

const ZONE_NAME = /^[a-z][\w+\-/]{0,63}$/i

/** A formatter that tells the zone's offset; `undefined` for what is no IANA name, as Node 22 would take `+09:00`. */
function clockOf(timeZone: string): Intl.DateTimeFormat | undefined {
  if (!ZONE_NAME.test(timeZone)) return undefined
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    return undefined
  }
}

/** Making a formatter is slow. Names are kept in lower case, so there are only as many as Intl knows. */
const knownZones = new Set<string>()

function isTimeZone(text: string): boolean {
  if (!ZONE_NAME.test(text)) return false
  const name = text.toLowerCase()
  if (knownZones.has(name)) return true
  if (!clockOf(name)) return false
  // A copy: a slice of a request's text would keep all of that alive.
  knownZones.add(internalized(name))
  return true
}

function offsetAt(clock: Intl.DateTimeFormat, instant: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-−])(\d\d):(\d\d)(?::(\d\d))?/.exec(clock.format(instant)) ?? []
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** When the zone's clocks show this: never if they skip it, the earlier time if they show it twice. */
function instantIn(clock: Intl.DateTimeFormat, wallClock: number): number | undefined {
  // The offsets a day before and a day after are the two that can apply around a change.
  return [wallClock - DAY_MS, wallClock + DAY_MS]
    .map((near) => wallClock - offsetAt(clock, near))
    .sort((a, b) => a - b)
    .find((instant) => instant + offsetAt(clock, instant) === wallClock)
}

function dateTime(zone?: string): Behaviour {
  const clock = zone === undefined ? undefined : clockOf(zone)
  if (zone !== undefined && !clock)
    throw new SpecError(`Unknown time zone "${zone}". Use a name such as "Asia/Tokyo".`)
  const readInstant = (text: string): number | undefined => {
    const read = readDateTime(text)
    if (read?.offset !== undefined) return instantOf(read)
    return read && clock && instantIn(clock, read.wallClock)
  }
  return {
    test: (text) => readInstant(text) !== undefined,
    value: (text) => new Date(readInstant(text) ?? NaN),
  }
}

function localOf(text: string): string | undefined {
  const read = readDateTime(text)
  return read?.offset === undefined ? read?.local : undefined
}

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
    create: dateTime,
    normalize: foldWidthAndDashes,
    facets: (zone?: string): Facets =>
      zone === undefined
        ? { format: 'date-time', xsd: { type: 'dateTime', pattern: String.raw`(?:Z|[+-]\d\d:\d\d)$` } }
        : LOCAL_PICKER,
  },
  DATETIME_LOCAL: {
    test: (text: string) => localOf(text) !== undefined,
    value: localOf,
    normalize: foldWidthAndDashes,
    facets: LOCAL_PICKER,
  },
  EPOCH: {
    parent: [['BETWEEN', -LAST_SECOND, LAST_SECOND]],
    value: (text: string) => new Date(Math.round(numberOf(text) * 1000)),
  },
  TIME_ZONE: { test: isTimeZone },
  LOCALE: { test: isLocale, value: localeOf },
})
