// All that is needed to draw one field, as data.
import { UNTICKED } from '../input/text.js'
import { isObject } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { readDate, readTime } from '../rules/calendar.js'
import { truthOf } from '../rules/families/booleans.js'
import { boundAttributes } from '../schema/bound-attributes.js'
import { isLeaf, isMultiple } from '../spec/field.js'
import { descriptionOf, labelOf, labelOfChoice } from './captions.js'
import type { Item } from './item.js'
import { isSplit } from './layout.js'
import type { Page } from './page.js'
import { idOf } from './summary.js'

/** The values are plain text. `true` stands for an attribute with no value. */
export type Attributes = Record<string, string | number | true>

export interface Choice {
  value: string
  label: string
  selected: boolean
}

export interface Control {
  key: string
  /** The input's name, such as `items[0][qty]`. */
  name: string
  id: string
  label: string
  description: string | undefined
  required: boolean
  /** The text to show. A password and a file have none. */
  value: string
  /** The texts of a `multiple` field. */
  values: string[]
  errors: string[]
  choices: Choice[]
  attributes: Attributes
}

const CLOCK = String.raw`\d\d:\d\d(?::\d\d(?:\.\d{0,2}[1-9])?)?`
const isClock = (text: string): boolean => new RegExp(`^${CLOCK}$`).test(text) && readTime(text) !== undefined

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

/** The control that will hand these texts back as they are. */
export function widgetFor({ part, field }: Item, texts: readonly string[]): string {
  const { widget } = part
  if (['hidden', 'select', 'radios', 'checkboxes', 'checkbox', 'file'].includes(widget)) return widget
  if (texts.some((text) => /[\n\r]/.test(text))) return 'textarea'
  // A colour input cannot be empty.
  if (widget === 'color' && (texts.length === 0 || isMultiple(field))) return 'text'
  return Object.hasOwn(KEEPS, widget) && !texts.every((text) => KEEPS[widget]?.(text)) ? 'text' : widget
}

/** The keys whose errors stand beside an item. */
export const shownKeysOf = (item: Item): string[] => [
  item.key,
  ...item.part.groups.map((group) => item.beside(group).key),
]

export function controlOf(page: Page, item: Item): Control {
  const { key, field, part } = item
  const id = idOf(page, key)
  const sent = page.textsOf(item).filter((text) => part.widget !== 'checkbox' || text !== UNTICKED)
  const isTicked = part.widget === 'checkbox' && truthOf(sent.at(-1)?.trim() ?? '') === true
  const values = part.widget === 'checkbox' ? (isTicked ? ['1'] : []) : sent
  const errorsOf = (each: Item): string[] => [
    ...new Set(shownKeysOf(each).flatMap((shown) => page.state.errors.get(shown) ?? [])),
  ]
  const errors = errorsOf(item)
  const description = descriptionOf(page, item)

  // The boxes of a split group share its notes.
  const group = item.parent && isSplit(item.parent.field) ? item.parent : undefined
  const groupId = group && idOf(page, group.key)
  const isInvalid = errors.length > 0 || (group !== undefined && errorsOf(group).length > 0)
  const notes = [
    description !== undefined && `${id}:description`,
    group && descriptionOf(page, group) !== undefined && `${groupId ?? ''}:description`,
    isInvalid && `${groupId ?? id}:errors`,
  ].filter(Boolean)
  const widget = widgetFor(item, values)
  const extra =
    isObject(field.options.data) && isObject(field.options.data.html) ? field.options.data.html : {}
  const attributes = withoutUndefined({
    ...(isLeaf(field) &&
      field.kind !== 'group' && {
        name: item.name,
        ...checksFor(item, widget),
        ...boundsFor(page, item, widget),
      }),
    id,
    checked: isTicked || undefined,
    'aria-invalid': isInvalid ? 'true' : undefined,
    'aria-describedby': notes.join(' ') || undefined,
    'data-formvet-keys': JSON.stringify(group ? [group.key] : shownKeysOf(item)),
    ...extra,
  }) as Attributes

  return {
    key,
    name: item.name,
    id,
    label: labelOf(page, item),
    description,
    required:
      part.isRequired &&
      field.parent !== undefined &&
      (field.entry !== undefined || part.choices !== undefined),
    value: values[0] ?? '',
    values: [...values],
    errors,
    choices: choicesFor(page, item, values),
    attributes,
  }
}

function boundsFor({ context }: Page, { part, field }: Item, widget: string): Partial<Attributes> {
  const { timeZone } = part.plan.options
  // As for a default, a function that wants a context is not called without one.
  const lacksContext = typeof timeZone === 'function' && timeZone.length > 0 && context === undefined
  return widget === part.attributes.type && !lacksContext ? boundAttributes(part.plan, field, context) : {}
}

function checksFor({ part, field }: Item, widget: string): Partial<Attributes> {
  const { type, required, multiple, minlength, maxlength, inputmode, ...forType } = part.attributes
  const isRequired = required ?? (part.isRequired && !field.entry && part.choices ? true : undefined)
  if (widget === 'hidden') return { type: widget }
  if (widget === 'radios' || widget === 'checkboxes')
    return { type: widget === 'radios' ? 'radio' : 'checkbox', required: isRequired }
  if (widget === 'select') return { required: isRequired, multiple }
  // A browser counts a line break once, where the server may count two.
  if (widget === 'textarea') return { required, maxlength }
  if (widget === 'checkbox') return { type: widget, required, value: '1' }
  const checks = widget === type ? forType : { pattern: widget === 'password' ? forType.pattern : undefined }
  return {
    type: widget,
    required,
    minlength,
    maxlength,
    inputmode,
    ...checks,
    multiple: widget === 'file' ? multiple : undefined,
  }
}

/** A value that is no longer offered stays among the choices: otherwise an untouched page would silently change it. */
function choicesFor(page: Page, item: Item, values: readonly string[]): Choice[] {
  if (!item.part.choices && !['select', 'radios', 'checkboxes'].includes(item.part.widget)) return []
  const labelled = Object.keys(item.field.options.choiceLabels ?? {})
  const twins = page.find(item.key).filter(({ field }) => field.kind === 'text')
  const offered = item.part.choices ? [item, ...twins].flatMap(({ part }) => part.choices ?? []) : labelled
  const isYesOrNo = offered.join() === 'true,false,true,false'
  const selected = new Set(values.map((text) => (isYesOrNo ? String(truthOf(text) ?? text) : text)))
  return [...new Set([...offered, ...selected])].map((value) => ({
    value,
    label: labelOfChoice(page, item, value),
    selected: selected.has(value),
  }))
}
