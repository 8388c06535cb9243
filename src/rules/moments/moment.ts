// Dates and times of every precision, in a form that can be compared.
import { DAY_MS, daysInMonth, instantOf, readDate, readDateTime } from '../calendar.js'
import { offsetAt } from '../zones.js'

/** What kind of moment it is. `local` is a date and time on some wall's clock; `offsetTime` is a time with an offset. */
export type Scale =
  'instant' | 'local' | 'date' | 'week' | 'month' | 'year' | 'monthDay' | 'time' | 'offsetTime'

export interface Moment {
  scale: Scale
  /** Its start in milliseconds, with a wall's clock taken as UTC. What has no year lies in 2000, a leap year. */
  at: number
  /** The digits of its fraction beyond the milliseconds. */
  rest?: string
  /** The zone that its rule names. */
  zone?: string | undefined
}

/** How a date or time rule reads its subject. */
export interface MomentReader {
  kinds: readonly Pick<Moment, 'scale' | 'zone'>[]
  /** Nothing for a subject that the rule refuses. */
  read(subject: string | readonly string[]): readonly Moment[]
  /** A day as the visitor has to write it. */
  writeDay?: (day: string) => string
  /** It also passes what is no date. */
  isPartial?: boolean
  /** A filter inside its rule changes the text where `read` cannot follow. */
  isFiltered?: boolean
}

const YEAR_2000 = Date.UTC(2000, 0, 1)

const startOf = (at: number, unit: number, origin = 0): number =>
  Math.floor((at - origin) / unit) * unit + origin

/** 3 January 2000 was a Monday. */
const mondayOf = (at: number): number => startOf(at, 7 * DAY_MS, YEAR_2000 + 2 * DAY_MS)

function readDay(scale: Scale, text: string): Moment | undefined {
  // RFC 3339 has a year 0, whose days are those of 2000.
  const day = text.startsWith('0000-') ? readDate(`2${text.slice(1)}`)?.replace('2', '0') : readDate(text)
  return day === undefined ? undefined : { scale, at: Date.parse(day) }
}

function readClock(text: string, withOffset: Scale, without: Scale): Moment | undefined {
  // A leap second comes after all of the second before it.
  const read = readDateTime(
    text.replace(/^0000/, '0400').replace(/(:\d\d):60(?:\.\d+)?/, '$1:59.999999999999'),
  )
  if (!read) return undefined
  const at = instantOf(read) - (text.startsWith('0000') ? 146_097 * DAY_MS : 0)
  return { scale: read.offset === undefined ? without : withOffset, at, rest: read.local.slice(23) }
}

/** Reads the standard spelling of any scale. */
export function readMoment(text: string): Moment | undefined {
  if (/^\d{4}$/.test(text)) return readDay('year', `${text}-01-01`)
  if (/^\d{4}-\d\d$/.test(text)) return readDay('month', `${text}-01`)
  if (/^\d\d-\d\d$/.test(text)) return readDay('monthDay', `2000-${text}`)
  if (/^\d\d?:/.test(text)) return readClock(`2000-01-01T${text}`, 'offsetTime', 'time')
  if (!/^\d{4}-W\d\d$/.test(text)) return readDay('date', text) ?? readClock(text, 'instant', 'local')
  // ISO 8601: the first week holds 4 January.
  const at = mondayOf(Date.parse(`${text.slice(0, 4)}-01-04`)) + (Number(text.slice(6)) - 1) * 7 * DAY_MS
  return writeMoment({ scale: 'week', at }) === text ? { scale: 'week', at } : undefined
}

export function writeMoment({ scale, at, rest = '' }: Moment): string {
  const [day = '', clock = ''] = new Date(scale === 'week' ? at + 3 * DAY_MS : at).toISOString().split('T')
  const time = (clock.slice(0, -1) + rest).replace(/(?::00)?\.000$/, '')
  const year = day.slice(0, -6)
  const week = Math.floor((Date.parse(day) - Date.parse(`${year}-01-01`)) / (7 * DAY_MS)) + 1
  return {
    instant: `${day} ${time}Z`,
    local: `${day} ${time}`,
    date: day,
    week: `${year}-W${String(week).padStart(2, '0')}`,
    month: day.slice(0, -3),
    year,
    monthDay: day.slice(-5),
    time,
    offsetTime: `${time}Z`,
  }[scale]
}

/** The reader of a rule that takes one scale. `spell` gives the standard spelling of what the rule accepts. */
export function readerOf(
  scale: Scale,
  spell: (subject: never) => string | undefined = (text: string) => text,
): MomentReader {
  return {
    kinds: [{ scale }],
    read(subject) {
      // A rule that is handed a group takes groups.
      const moment = readMoment(spell(subject as never) ?? '')
      return moment?.scale === scale ? [moment] : []
    },
  }
}

const OF_A_DAY: readonly Scale[] = ['week', 'month', 'year', 'monthDay']

const COARSER: Partial<Record<Scale, readonly Scale[]>> = {
  instant: ['local', 'date', 'time', ...OF_A_DAY],
  local: ['date', 'time', ...OF_A_DAY],
  date: OF_A_DAY,
  month: ['year'],
}

/** The scale on which two others can be compared, which is the coarser of them. */
export const commonScale = (a: Scale, b: Scale): Scale | undefined =>
  a === b || COARSER[b]?.includes(a) ? a : COARSER[a]?.includes(b) ? b : undefined

/** The day, month or the like in which a moment lies. Only an instant asks for the zone. */
export function coarsen(moment: Moment, scale: Scale, zone: () => string): Moment {
  if (moment.scale === scale) return moment
  const at = moment.scale === 'instant' ? moment.at + offsetAt(zone(), moment.at) : moment.at
  const day = startOf(at, DAY_MS)
  if (scale === 'local') return { ...moment, scale, at }
  if (scale === 'time') return { ...moment, scale, at: YEAR_2000 + at - day }
  if (scale === 'week') return { scale, at: mondayOf(day) }
  if (scale === 'month') return { scale, at: new Date(day).setUTCDate(1) }
  if (scale === 'year') return { scale, at: new Date(day).setUTCMonth(0, 1) }
  return { scale, at: scale === 'monthDay' ? new Date(day).setUTCFullYear(2000) : day }
}

/** The order of two moments of one scale: negative, 0 or positive. */
export function compareMoments(a: Moment, b: Moment): number {
  if (a.at !== b.at) return a.at - b.at
  const [x, y] = [a.rest ?? '', b.rest ?? '']
  const [paddedX, paddedY] = [x.padEnd(y.length, '0'), y.padEnd(x.length, '0')]
  return Number(paddedX > paddedY) - Number(paddedX < paddedY)
}

/** Moves by days, weeks, months or years. A day that the month lacks becomes its last. */
export function shift(moment: Moment, count: number, unit: string): Moment {
  if (unit === 'd' || unit === 'w')
    return { ...moment, at: moment.at + count * (unit === 'w' ? 7 : 1) * DAY_MS }
  const date = new Date(moment.at)
  const day = date.getUTCDate()
  date.setUTCMonth(date.getUTCMonth() + count * (unit === 'y' ? 12 : 1), 1)
  return {
    ...moment,
    at: date.setUTCDate(Math.min(day, daysInMonth(date.getUTCFullYear(), date.getUTCMonth() + 1))),
  }
}
