import { show, SpecError } from '../../errors/spec-error.js'
import { isTimeZone } from '../zones.js'

/** The time and the zone of one check. */
export interface Clock {
  now(): number
  zone(): string
}

interface ClockOptions {
  now?: () => unknown
  timeZone?: string | ((context: never) => unknown)
}

const readings = new WeakMap<object, Map<unknown, unknown>>()

/** Each option is asked once for an `occasion`, so that midnight cannot fall between two fields. */
export function clockOf({ now, timeZone }: ClockOptions, context: unknown, occasion: object): Clock {
  const once = (key: unknown, read: () => unknown): unknown => {
    const known = readings.get(occasion) ?? new Map<unknown, unknown>()
    if (!known.has(key)) readings.set(occasion, known.set(key, read()))
    return known.get(key)
  }
  return {
    now() {
      const date = once(now, now ?? (() => new Date()))
      if (date instanceof Date && !Number.isNaN(date.getTime())) return date.getTime()
      throw new SpecError(`The option "now" must return a valid Date, not ${show(date)}.`)
    },
    zone() {
      // The function annotates the context that its form is checked with.
      const zone =
        typeof timeZone === 'function' ? once(timeZone, () => timeZone(context as never)) : timeZone
      if (isTimeZone(zone)) return zone
      throw new SpecError(`The option "timeZone" must give a name such as "Asia/Tokyo", not ${show(zone)}.`)
    },
  }
}
