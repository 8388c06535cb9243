import { SpecError } from '../../errors/spec-error.js'
import { foldNumerals } from '../../input/typed-text.js'
import { daysInMonth, readDate, readTime } from '../calendar.js'
import { family } from '../definition.js'
import type { BuiltInDefinition } from '../definition.js'
import { readEraDate } from '../eras.js'
import type { Facets } from '../facets.js'
import { readerOf } from '../moments/moment.js'
import type { Scale } from '../moments/moment.js'
import type { Converts } from '../rule-types.js'

export type DateRules = Converts<'DATE' | 'TIME' | 'DATE_FORMAT', string>

type TextOrGroup = string | readonly string[]

const dateOf = (value: TextOrGroup): string | undefined =>
  readDate(typeof value === 'string' ? value : value.join('-'))

function timeOf(value: TextOrGroup): string | undefined {
  if (typeof value === 'string') return readTime(value)
  if (value.some((member) => member.includes(':'))) return undefined
  return readTime((value[2] === '' ? value.slice(0, 2) : value).join(':'))
}

/** Only spellings that start with the year: nobody knows whether 03/04/2026 is in March or April. */
function normalizeDate(text: string): string {
  const folded = foldNumerals(text)
  return (
    readEraDate(folded) ??
    folded
      .replace(/^(\d{4})([./])(\d\d?)\2(\d\d?)$/, '$1-$3-$4')
      .replace(/^(\d{4}) ?年 ?(\d\d?) ?月 ?(\d\d?) ?日$/, '$1-$2-$3')
  )
}

function normalizeTime(text: string): string {
  const clock = foldNumerals(text).replace(
    /^(午[前後])? ?(\d\d?)時(?:(\d\d?)分(?:(\d\d?)秒)?)?$/,
    fromJapanese,
  )
  const [, hour, rest = ':00', half = ''] = /^(0?\d|1[0-2])(:[\d:.]+)?\s?([ap])\.?m\.?$/i.exec(clock) ?? []
  return hour === undefined ? clock : `${(Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0)}${rest}`
}

function fromJapanese(
  _all: string,
  half: string | undefined,
  hour: string,
  minute = '00',
  second = '00',
): string {
  return `${hour}:${minute}:${second}${half === undefined ? '' : half === '午前' ? 'am' : 'pm'}`
}

const FORMAT_PARTS: Readonly<Record<string, string>> = {
  YYYY: String.raw`(?<year>\d{4})`,
  MM: String.raw`(?<month>\d\d)`,
  M: String.raw`(?<month>\d\d?)`,
  DD: String.raw`(?<day>\d\d)`,
  D: String.raw`(?<day>\d\d?)`,
}

function dateFormat(format: string): BuiltInDefinition {
  const parts = format.match(/Y+|M+|D+/g) ?? []
  const letters = parts.map((part) => part[0]).sort()
  if (letters.join('') !== 'DMY' || !parts.every((part) => Object.hasOwn(FORMAT_PARTS, part))) {
    throw new SpecError('The format needs YYYY, MM or M, and DD or D, once each, as in "DD.MM.YYYY".')
  }
  const source = format.replace(/Y+|M+|D+|[$()*+.?[\\\]^{|}]/g, (part) => FORMAT_PARTS[part] ?? `\\${part}`)
  const pattern = new RegExp(`^${source}$`)
  const read = (text: string): string | undefined => {
    const { year = '', month = '', day = '' } = pattern.exec(text)?.groups ?? {}
    return readDate(`${year}-${month}-${day}`)
  }
  const writeDay = (date: string): string =>
    format.replace(/Y+|M+|D+/g, (part) =>
      String(Number(date.split('-')['YMD'.indexOf(part.charAt(0))])).padStart(part.length, '0'),
    )
  return {
    test: (text) => read(text) !== undefined,
    value: read,
    normalize: (text) => (read(text) ? text : foldNumerals(text)),
    traits: { moments: [{ ...readerOf('date', read), writeDay }] },
  }
}

/** ISO 8601: a year has a 53rd week if it starts or ends on a Thursday. */
function isRealWeek(text: string): boolean {
  const startsOn = new Date(`${text.slice(0, 4)}-01-01`).getUTCDay()
  return (
    !text.endsWith('53') ||
    startsOn === 4 ||
    (startsOn === 3 && daysInMonth(Number(text.slice(0, 4)), 2) === 29)
  )
}

const YEAR = String.raw`(?:[1-9]\d\d\d|0[1-9]\d\d|00[1-9]\d|000[1-9])`
const MONTH = '(?:0[1-9]|1[0-2])'

const datePart = (pattern: string, facets?: Facets, scale?: Scale): BuiltInDefinition => ({
  parent: [['REGEX', `^${pattern}$`]],
  normalize: foldNumerals,
  facets: { ascii: true, ...facets },
  traits: { moments: scale ? [readerOf(scale)] : [] },
})

export const dates = family({
  DATE: {
    takes: ['text', 'group'],
    groupSize: [3, 3],
    test: (value: TextOrGroup) => dateOf(value) !== undefined,
    value: dateOf,
    traits: { moments: [readerOf('date', dateOf)] },
    normalize: normalizeDate,
    cleanIfPassing: true,
    facets: {
      format: 'date',
      // The format would allow the year 0000.
      pattern: '^0{0,3}[1-9]',
      html: { type: 'date' },
      xsd: { type: 'date', pattern: String.raw`^\d{4}-\d\d-\d\d$` },
    },
  },
  TIME: {
    takes: ['text', 'group'],
    groupSize: [2, 3],
    test: (value: TextOrGroup) => timeOf(value) !== undefined,
    value: timeOf,
    traits: { moments: [readerOf('time', timeOf)] },
    normalize: normalizeTime,
    cleanIfPassing: true,
    // JSON Schema's "time" needs an offset, so this is a pattern.
    facets: {
      pattern: String.raw`^(?:[01]?\d|2[0-3]):[0-5]?\d(?::[0-5]?\d(?:\.\d+)?)?$`,
      html: { type: 'time' },
      xsd: { type: 'time' },
    },
  },
  DATE_FORMAT: { args: { format: 'text' }, forUse: dateFormat },
  YEAR: datePart(YEAR, { html: { inputmode: 'numeric' }, xsd: { type: 'gYear' } }, 'year'),
  YEAR_MONTH: datePart(`${YEAR}-${MONTH}`, { html: { type: 'month' }, xsd: { type: 'gYearMonth' } }, 'month'),
  MONTH_DAY: datePart(
    String.raw`(?:${MONTH}-(?:0[1-9]|[12]\d)|(?:0[13-9]|1[0-2])-30|(?:0[13578]|1[02])-31)`,
    {},
    'monthDay',
  ),
  MONTH: datePart('(?:0?[1-9]|1[0-2])', { html: { inputmode: 'numeric' } }),
  DAY: datePart(String.raw`(?:0?[1-9]|[12]\d|3[01])`, { html: { inputmode: 'numeric' } }),
  WEEK: {
    ...datePart(
      String.raw`${YEAR}-W(?:0[1-9]|[1-4]\d|5[0-3])`,
      {
        approximate: true,
        html: { type: 'week' },
      },
      'week',
    ),
    test: isRealWeek,
  },
})
