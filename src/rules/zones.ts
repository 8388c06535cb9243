// Time zones, as Intl knows them.
import { internalized } from '../input/names.js'
import { DAY_MS } from './calendar.js'

const ZONE_NAME = /^[a-z][\w+\-/]{0,63}$/i

/** Making a formatter is slow. Names are kept in lower case, so there are only as many as Intl knows. */
const formatters = new Map<string, Intl.DateTimeFormat>()

/** A formatter that tells the zone's offset; `undefined` for what is no IANA name, as Node 22 would take `+09:00`. */
function formatterOf(zone: string): Intl.DateTimeFormat | undefined {
  if (!ZONE_NAME.test(zone)) return undefined
  const timeZone = zone.toLowerCase()
  try {
    if (!formatters.has(timeZone)) {
      const formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
      // A copy: a slice of a request's text would keep all of that alive.
      formatters.set(internalized(timeZone), formatter)
    }
  } catch {
    return undefined
  }
  return formatters.get(timeZone)
}

export const isTimeZone = (name: unknown): name is string =>
  typeof name === 'string' && formatterOf(name) !== undefined

/** The milliseconds by which a known zone's clocks are ahead of UTC. */
export function offsetAt(zone: string, instant: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-−])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatterOf(zone)?.format(instant) ?? '') ?? []
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** When the zone's clocks show this: never if they skip it, the earlier time if they show it twice. */
export function instantIn(zone: string, wallClock: number): number | undefined {
  // The offsets a day before and a day after are the two that can apply around a change.
  const byEarlier = wallClock - offsetAt(zone, wallClock - DAY_MS)
  const byLater = wallClock - offsetAt(zone, wallClock + DAY_MS)
  if (byEarlier === byLater) return byEarlier
  return [byEarlier, byLater]
    .sort((a, b) => a - b)
    .find((instant) => instant + offsetAt(zone, instant) === wallClock)
}
