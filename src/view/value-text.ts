// From a typed value back to the text that a field's rules turn into it.
import { isPlain } from '../input/records.js'
import { textOfValue } from '../input/text.js'
import { latin1Of } from '../language/bytes.js'
import { isList, isObject } from '../language/kinds.js'
import { BoundRule } from '../rules/bound-rule.js'
import type { Step } from '../rules/bound-rule.js'
import { numberFormatOf } from '../rules/number-format.js'
import { stepsOf } from '../spec/field.js'

/** Gives `undefined` for a value that its rule cannot have made. */
type Writer = (value: unknown, step: Step, locale: string) => string | undefined

const ofBytes =
  (write: (bytes: Uint8Array) => string): Writer =>
  (value) =>
    value instanceof Uint8Array ? write(value) : undefined

const base64 = (bytes: Uint8Array): string => btoa(latin1Of(bytes))

/** The clock of the zone, unless it shows this time twice: then only an offset can tell which is meant. */
function inZone(date: Date, step: Step, timeZone: string): string {
  const fraction = String(date.getUTCMilliseconds() / 1000).slice(1)
  const local = date.toLocaleString('sv', { timeZone }).replace(' ', 'T') + fraction
  return (step.run(local) as Date).getTime() === date.getTime() ? local : date.toISOString()
}

const ASCII = Array.from({ length: 94 }, (_, at) => String.fromCharCode(0x21 + at))
const JOINTS = [',', ';', ' ', '\n', '|', '\t', '、', '，', ', ', '; ', ...ASCII]

/** Text that the pattern takes as one whole separator. */
const jointFor = (separator: RegExp): string | undefined =>
  JOINTS.find((joint) => joint.replace(separator, '') === '')

/** JSON would write a `Map` or a `Set` as `{}`. */
const asJson = (_: string, value: unknown): unknown =>
  value instanceof Map ? Object.fromEntries(value) : value instanceof Set ? [...value] : value

const WRITERS: Readonly<Record<string, Writer>> = {
  FLAG: (value) => (typeof value === 'boolean' ? String(Number(value)) : undefined),
  JSON: (value) => JSON.stringify(value, asJson),
  BASE64: ofBytes(base64),
  BASE64URL: ofBytes((bytes) =>
    base64(bytes).replace(/[+/=]/g, (sign) => (sign === '+' ? '-' : sign === '/' ? '_' : '')),
  ),
  HEX: ofBytes((bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')),
  EPOCH: (value) => (value instanceof Date ? String(value.getTime() / 1000) : undefined),
  DATE: (value) => (value instanceof Date ? textOfValue(value).slice(0, 10) : undefined),
  DATETIME(value, step) {
    const [zone] = step.origin?.args ?? []
    return value instanceof Date && typeof zone === 'string' && textOfValue(value)
      ? inZone(value, step, zone)
      : undefined
  },
  DATE_FORMAT(value, { origin }) {
    const [, year, month = '', day = ''] = /^(\d{4})-(\d\d)-(\d\d)(?:T|$)/.exec(textOfValue(value)) ?? []
    const format = String(origin?.args[0])
    // Without a separator, a month or a day of one digit could be read in two ways.
    const short = (digits: string): string =>
      /[MD]Y|Y[MD]|MD|DM/.test(format) ? digits : String(Number(digits))
    const parts: Record<string, string | undefined> = {
      YYYY: year,
      MM: month,
      M: short(month),
      DD: day,
      D: short(day),
    }
    return year && format.replace(/Y+|M+|D+/g, (part) => parts[part] ?? part)
  },
  DELIMITED(value, { origin }, locale) {
    const [separator, rule] = origin?.args ?? []
    const joint = separator instanceof RegExp ? jointFor(separator) : String(separator)
    const rules = rule instanceof BoundRule ? [rule] : []
    return isList(value) && joint !== undefined
      ? value.map((piece) => writeBy(rules, piece, locale)).join(joint)
      : undefined
  },
  ANY_OF(value, { origin }, locale) {
    const rules = (origin?.args ?? []).filter((rule) => rule instanceof BoundRule)
    const canAsk = (rule: BoundRule): boolean =>
      rule.parts.steps.every((step) => step.isPure && !step.isAsync) && !rule.readsSiblings
    const written = rules.filter(canAsk).map((rule) => ({ rule, text: writeBy([rule], value, locale) }))
    return written.find(({ rule, text }) => text !== '' && rule.test(text) === true)?.text
  },
}

/** A database's decimal or id is an object that knows its text. Bytes and an invalid date only seem to. */
export function plainText(value: unknown): string {
  if (!isObject(value) || isPlain(value) || value instanceof Date || ArrayBuffer.isView(value))
    return textOfValue(value)
  const text = (value as { toString?: () => string }).toString?.() ?? ''
  return text === Object.prototype.toString.call(value) ? '' : text
}

export function writeBy(rules: readonly BoundRule[], value: unknown, locale: string): string {
  const [converter] = stepsOf(rules, 'value')
  const text = converter?.origin && WRITERS[converter.origin.name]?.(value, converter, locale)
  return inNumberFormat(rules, text ?? plainText(value), locale)
}

/** A number's text as the field's `NUMBER_FORMAT` reads it: with no exponent, and with the locale's decimal sign. */
export function inNumberFormat(rules: readonly BoundRule[], text: string, locale: string): string {
  const format = stepsOf(rules, 'filter').find(({ origin }) => origin?.name === 'NUMBER_FORMAT')?.origin
  if (!format) return text
  if (/^-?\d(?:\.\d+)?e\+\d\d\d?$/.test(text) && Number.isInteger(Number(text)))
    return String(BigInt(Number(text)))
  const [own] = format.args
  const takesPoint = numberFormatOf(typeof own === 'string' ? own : locale).read('0.5') === '0.5'
  return takesPoint ? text : text.replace('.', ',')
}
