// Which control will hand a text back as it is.
import { readDate, readTime } from '../rules/calendar.js'
import { isMultiple } from '../spec/field.js'
import type { Item } from './item.js'

const CLOCK = /^\d\d:\d\d(?::\d\d(?:\.\d{0,2}[1-9])?)?$/
const isClock = (text: string): boolean => CLOCK.test(text) && readTime(text) !== undefined

/** A browser wipes or rewrites a value that does not suit the input's type (HTML, "value sanitization algorithm"). */
const KEEPS: Readonly<Record<string, (text: string) => boolean>> = {
  number: (text) => /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)),
  date: (text) => readDate(text) === text,
  time: isClock,
  'datetime-local': (text) =>
    readDate(text.slice(0, 10)) === text.slice(0, 10) && text[10] === 'T' && isClock(text.slice(11)),
  month: (text) => readDate(`${text}-01`) === `${text}-01`,
  week: (text) => /^(?!0000)\d{4}-W(?:0[1-9]|[1-4]\d|5[0-2])$/.test(text),
  color: (text) => /^#[\da-f]{6}$/.test(text),
  email: (text) => /^[!-~]+$/.test(text),
  url: (text) => text === text.trim(),
}

export const isOnStep = (text: string, step: number | 'any' = 'any'): boolean =>
  step === 'any' || Number.isInteger(Number(text) / step)

/** A slider cannot be empty, and moves a value to its nearest step. */
function fitsSlider({ part, field }: Item, [text]: readonly string[]): boolean {
  const { min, max, step, required } = part.attributes
  if (min === undefined || max === undefined || isMultiple(field)) return false
  if (text === undefined) return required === true
  return KEEPS.number?.(text) === true && Number(text) >= min && Number(text) <= max && isOnStep(text, step)
}

/** The control that will hand these texts back as they are. */
export function widgetFor(item: Item, texts: readonly string[]): string {
  const { part, field } = item
  const { widget } = part
  if (item.isSecret && !part.isSecret && field.options.widget === undefined) return 'password'
  // Radios with none chosen send nothing, and qs would move the later items of a tuple into the gap.
  if (widget === 'radios' && !field.options.widget && item.around.some((each) => each.field.kind === 'tuple'))
    return 'select'
  if (['hidden', 'select', 'radios', 'checkboxes', 'checkbox', 'file'].includes(widget)) return widget
  if (texts.some((text) => /[\n\r]/.test(text))) return 'textarea'
  // A colour input cannot be empty.
  if (widget === 'color' && (texts.length === 0 || isMultiple(field))) return 'text'
  if (widget === 'range' && !fitsSlider(item, texts)) return 'text'
  return Object.hasOwn(KEEPS, widget) && !texts.every((text) => KEEPS[widget]?.(text)) ? 'text' : widget
}
