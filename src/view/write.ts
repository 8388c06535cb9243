// The texts of a field's inputs, by its `format` or its rules. Where those cannot give the value back, it says so.
import { SpecError } from '../errors/spec-error.js'
import { warn } from '../errors/warn.js'
import { isList, isObject } from '../language/kinds.js'
import { truthOf } from '../rules/families/booleans.js'
import { isMultiple, isTick, stepsOf } from '../spec/field.js'
import type { Field } from '../spec/plan.js'
import { plainText, writeBy } from './value-text.js'

const holdsData = (value: unknown): boolean =>
  value instanceof Uint8Array || value instanceof Map || value instanceof Set || isList(value)
    ? Array.from(value as Iterable<unknown>).some((each) => each !== '')
    : isObject(value) && (value instanceof Promise || Object.keys(value).length > 0)

/** A page saved untouched would wipe a value whose input is empty. */
function refuseBlanks({ key }: Field, values: readonly unknown[], texts: readonly string[]): void {
  if (!values.some((value, at) => texts[at] === '' && holdsData(value))) return
  throw new SpecError(
    `The value of "${key}" has no text, so saving the page would wipe it. ` +
      'Give the field the option format: (value) => text.',
  )
}

function formatted(field: Field, value: unknown, mustShow: boolean): string[] {
  const values = [field.options.format?.(value as never)].flat()
  const texts = values.map(plainText)
  if (mustShow) refuseBlanks(field, values, texts)
  return texts
}

/** The texts of a field's inputs. */
export function writeValue(field: Field, value: unknown, locale: string, mustShow = false): string[] {
  const { format, adjust } = field.options
  if (value === null || value === undefined) return []
  if (format) return formatted(field, value, mustShow)
  const items =
    isMultiple(field) && (isList(value) || value instanceof Set) ? [...(value as Iterable<unknown>)] : [value]
  const [converter] = stepsOf(field.rules, 'value')
  const isOwn = adjust !== undefined || (converter !== undefined && converter.origin === undefined)
  const texts =
    isTick(field) && typeof value === 'boolean'
      ? [String(Number(value))]
      : items.map((item) => writeBy(field.rules, item, locale))
  if (mustShow) refuseBlanks(field, items, texts)
  // A box cannot show a text such as 'Y', so the check would never see it.
  const isLost =
    isTick(field) &&
    !isMultiple(field) &&
    texts.some((text) => text !== '' && truthOf(text.trim()) === undefined)
  // Text is no sign that `adjust` kept the unit of a converted value: drivers give a bigint, a decimal and JSON as text.
  const isRemade = adjust !== undefined && converter !== undefined
  const isGuess = (item: unknown, at: number): boolean =>
    typeof item === 'string' ? isRemade && item !== '' : isOwn || texts[at] === ''
  if (isLost || items.some(isGuess)) warnOfGuess(field)
  return texts
}

const HOLDERS: readonly Field['kind'][] = ['object', 'tuple', 'rows', 'map', 'form', 'union']

/** The value of a field that holds others, as their values made it before its own `adjust`. */
export function unadjusted(field: Field, value: unknown): unknown {
  const { format, adjust } = field.options
  if (value === null || value === undefined || !HOLDERS.includes(field.kind)) return value
  if (format) return format(value as never)
  if (adjust)
    warn(
      `The view cannot tell which fields give the value of "${field.key}", so saving the page may change it. ` +
        'Give the entry the option format: (value) => what adjust was given.',
    )
  return value
}

const warnOfGuess = ({ key }: Field): void =>
  warn(
    `The view cannot tell which text gives the value of "${key}", so saving the page may change it. ` +
      'Give the field the option format: (value) => text.',
  )

/** What is left over goes into the last box, where the check refuses it, and is not dropped. */
function inBoxes(text: string, joint: string, count: number): string[] {
  const pieces = text.split(joint)
  return [...pieces.slice(0, count - 1), pieces.slice(count - 1).join(joint)]
}

const timeInBoxes = (time: string, count: number): string[] =>
  inBoxes(count === 2 ? time.replace(/(?<=:\d\d):00(?:\.000)?(?=Z?$)/, '') : time, ':', count)

/** The texts of a group's boxes. */
export function writeMembers(field: Field, value: unknown, mustShow: boolean): string[] {
  const { members, options, rules } = field
  if (value === null || value === undefined) return []
  if (options.format) return formatted(field, value, mustShow)
  if (isList(value)) return value.map(plainText)
  const name = stepsOf(rules, 'value')[0]?.origin?.name
  if (name === undefined || options.adjust) warnOfGuess(field)
  const text = writeBy(rules, value, 'en')
  if (mustShow) refuseBlanks(field, [value], [text])
  if (name === 'TIME') return timeInBoxes(text, members.length)
  if (!name?.startsWith('DATETIME')) return inBoxes(text, '-', members.length)
  const [date = '', time = ''] = text.split('T')
  const days = members.length < 4 ? [date] : date.split('-')
  return [...days, ...timeInBoxes(time, members.length - days.length)]
}
