// Numbers as a locale writes them.
import { foldDigits } from '../input/typed-text.js'
import { localeOf } from './locale-text.js'

interface Notation {
  decimal: string
  /** The signs that may part the groups. */
  group: RegExp | string
  /** The size of the groups before the last: 2 in India. */
  size: number
}

export interface NumberFormat {
  example: string
  /** The number in the spelling of `NUMBER`; `undefined` if the text is none. */
  read(text: string): string | undefined
}

function notationOf(formatter: Intl.NumberFormat): Notation {
  const parts = formatter.formatToParts(1234567890.5)
  const all = (wanted: string): string[] =>
    parts.filter(({ type }) => type === wanted).map(({ value }) => value)
  const [group = ','] = all('group')
  return {
    decimal: all('decimal')[0] ?? '.',
    // A keyboard has neither the narrow space nor the curly apostrophe.
    group: /\s/.test(group) ? /[ \xA0\u2009\u202F]/ : /['’]/.test(group) ? /['’]/ : group,
    size: Array.from(all('integer').at(-2) ?? '000').length,
  }
}

function readIn({ decimal, group, size }: Notation, text: string): string | undefined {
  const [whole = '', fraction, surplus] = text.split(decimal, 3)
  const groups = whole.split(group)
  const [first = ''] = groups
  const digits = groups.join('')
  if (surplus !== undefined || !/^\d*$/.test(digits) || !/^\d+$/.test(fraction ?? digits)) return undefined
  // Nobody groups after a leading zero, so German 0.500 is a slip for 0,500.
  const isGrouped =
    /^[1-9]/.test(first) &&
    first.length <= size &&
    groups.every((each, at) => at === 0 || each.length === (at === groups.length - 1 ? 3 : size))
  if (groups.length > 1 && !isGrouped) return undefined
  return fraction === undefined ? digits : `${digits || '0'}.${fraction}`
}

/** Locales come from specs and packs, so there are few. */
const formats = new Map<string, NumberFormat>()

export const hasNumberFormat = (locale: string): boolean =>
  Intl.NumberFormat.supportedLocalesOf(localeOf(locale) ?? []).length > 0

export function numberFormatOf(locale: string): NumberFormat {
  const known = formats.get(locale)
  if (known) return known
  // Never the server's own locale.
  const tags = [localeOf(locale) ?? 'en', 'en']
  const own = new Intl.NumberFormat(tags)
  const hasOwnDigits = own.format(1) !== '1'
  const latin = hasOwnDigits ? [new Intl.NumberFormat(tags, { numberingSystem: 'latn' })] : []
  const notations = [own, ...latin].map(notationOf)
  const format: NumberFormat = {
    example: own.format(12345.6),
    read(text) {
      // Right-to-left locales write a direction mark beside the sign.
      const [start = '', sign = ''] = /^[\u061C\u200E\u200F]?([+\-−])[\u200E\u200F]?/.exec(text) ?? []
      const rest = hasOwnDigits ? foldDigits(text.slice(start.length)) : text.slice(start.length)
      const number = notations.map((notation) => readIn(notation, rest)).find(Boolean)
      return number && (sign === '' || sign === '+' ? number : `-${number}`)
    },
  }
  formats.set(locale, format)
  return format
}
