import { daysInMonth, isRealDay, readOffset } from '../calendar.js'
import { family } from '../definition.js'
import type { BuiltInDefinition } from '../definition.js'
import { readerOf } from '../moments/moment.js'
import type { Scale } from '../moments/moment.js'

const DAY_MINUTES = 1440

function dayOf(text: string): [year: number, month: number, day: number] | undefined {
  const [, year = NaN, month = NaN, day = NaN] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? []
  return isRealDay(year, month, day) ? [year, month, day] : undefined
}

/** Section 5.7: a 60th second comes only in the last minute of a UTC day, and that day ends a month. */
function isTime(text: string, endsMonth: (daysLater: number) => boolean): boolean {
  const [, hour, minute, second, zone = ''] =
    /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(z|[+-]\d\d:\d\d)$/i.exec(text) ?? []
  const nextMinuteInUtc = Number(hour) * 60 + Number(minute) - readOffset(zone) + 1
  if (Number.isNaN(nextMinuteInUtc)) return false
  return (
    second !== '60' || (nextMinuteInUtc % DAY_MINUTES === 0 && endsMonth(nextMinuteInUtc / DAY_MINUTES - 1))
  )
}

function isDateTime(text: string): boolean {
  const date = dayOf(text.slice(0, 10))
  if (!date || (text[10] !== 'T' && text[10] !== 't')) return false
  const [year, month, day] = date
  return isTime(
    text.slice(11),
    (daysLater) => day + daysLater === 0 || day + daysLater === daysInMonth(year, month),
  )
}

// Appendix A: no unit may be skipped between two that are given, and weeks stand alone.
const CLOCK = String.raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`
const CALENDAR = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`
const DURATION = new RegExp(String.raw`^P(?:${CALENDAR}(?:${CLOCK})?|${CLOCK}|\d+W)$`)

const moment = (scale: Scale, test: (text: string) => boolean): BuiltInDefinition => ({
  test,
  traits: { moments: [readerOf(scale, (text: string) => (test(text) ? text : undefined))] },
})

// XML Schema's time types have no leap second, and its duration no weeks.
export const rfc3339 = family({
  ISO_DATE: {
    ...moment('date', (text) => dayOf(text) !== undefined),
    facets: {
      format: 'date',
      html: { type: 'date' },
      xsd: { type: 'date', pattern: String.raw`^\d{4}-\d\d-\d\d$` },
    },
  },
  ISO_TIME: {
    ...moment('offsetTime', (text) => isTime(text, () => true)),
    facets: { format: 'time', xsd: { type: 'time', pattern: String.raw`(?:Z|[+-]\d\d:\d\d)$` } },
  },
  ISO_DATETIME: {
    ...moment('instant', isDateTime),
    facets: { format: 'date-time', xsd: { type: 'dateTime', pattern: String.raw`(?:Z|[+-]\d\d:\d\d)$` } },
  },
  DURATION: {
    parent: [['REGEX', DURATION]],
    facets: { format: 'duration', ascii: true, xsd: { type: 'duration' } },
  },
})
