// The Gregorian calendar and the clock, read from text. Nothing here depends on the server's time zone.

import { digitsValue } from './number-text.js'

export const DAY_MS = 86_400_000

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

export const isRealDay = (year: number, month: number, day: number): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)

const twoDigits = (digits: string): string => digits.padStart(2, '0')

/** `2026-1-5` as `2026-01-05`; `undefined` unless it is a real day from year 1 on. */
export function readDate(text: string): string | undefined {
  const second = text.indexOf('-', 5)
  if (text[4] !== '-' || second > 7 || second < 0 || text.length - second > 3) return undefined
  const year = digitsValue(text, 0, 4)
  if (!(
    year >= 1 && isRealDay(year, digitsValue(text, 5, second), digitsValue(text, second + 1, text.length))
  ))
    return undefined
  return text.length === 10
    ? text
    : `${text.slice(0, 5)}${twoDigits(text.slice(5, second))}-${twoDigits(text.slice(second + 1))}`
}

/** `9:30` as `09:30:00`, with any fraction of a second kept; `undefined` unless it is a time of day. */
export function readTime(text: string): string | undefined {
  const [, hour, minute = '', second = '0', fraction = ''] =
    /^(\d\d?):(\d\d?)(?::(\d\d?)(\.\d+)?)?$/.exec(text) ?? []
  if (hour === undefined || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined
  return `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}${fraction}`
}

/** Minutes east of UTC for `Z` or `+09:00`; NaN for an offset that cannot be. */
export function readOffset(text: string): number {
  if (text === 'Z' || text === 'z') return 0
  const hours = digitsValue(text, 1, 3)
  const minutes = digitsValue(text, 4, 6)
  return hours > 23 || minutes > 59 ? NaN : (text[0] === '-' ? -1 : 1) * (hours * 60 + minutes)
}

export interface DateTime {
  /** `YYYY-MM-DDTHH:MM:SS`, with any fraction. */
  local: string
  /** The milliseconds since 1970 that it would be in UTC. */
  wallClock: number
  offset: number | undefined
}

/** The milliseconds since 1970. With no offset, it is taken as UTC. */
export const instantOf = ({ wallClock, offset = 0 }: DateTime): number => wallClock - offset * 60_000

export function readDateTime(text: string): DateTime | undefined {
  const [, dateText = '', timeText = '', zone] =
    /^([\d-]{8,10})[t ]([\d:.]+)(z|[+-]\d\d:\d\d)?$/i.exec(text) ?? []
  const [date, time] = [readDate(dateText), readTime(timeText)]
  const offset = zone === undefined ? undefined : readOffset(zone)
  if (date === undefined || time === undefined || Number.isNaN(offset)) return undefined
  return { local: `${date}T${time}`, wallClock: Date.parse(`${date}T${time.slice(0, 12)}Z`), offset }
}
