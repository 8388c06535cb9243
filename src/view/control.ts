// All that is needed to draw one field, as data.
import { isObject } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { truthOf } from '../rules/families/booleans.js'
import { isLeaf, stepsOf } from '../spec/field.js'
import { descriptionOf, labelOf, labelOfChoice } from './captions.js'
import type { Item } from './item.js'
import { isSplit } from './layout.js'
import type { Page } from './page.js'
import { idOf } from './summary.js'
import { isOnStep, widgetFor } from './widget.js'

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

/** The keys whose errors stand beside an item. */
export const shownKeysOf = (item: Item): string[] => [
  item.key,
  ...item.part.groups.map((group) => item.beside(group).key),
]

export function controlOf(page: Page, item: Item): Control {
  const { key, field, part } = item
  const id = idOf(page, key)
  const sent = page.textsOf(item)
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
    ...(isLeaf(field) && field.kind !== 'group' && { name: item.name, ...checksFor(item, widget, values) }),
    ...(widget === part.attributes.type && page.boundsOf(item)),
    id,
    checked: isTicked || undefined,
    'aria-invalid': isInvalid ? 'true' : undefined,
    'aria-describedby': notes.join(' ') || undefined,
    'data-formvet-keys': JSON.stringify(group ? [group.key] : shownKeysOf(item)),
    // Written out, `required: null` would make the field required, and `disabled: null` keep it from being sent.
    ...Object.fromEntries(Object.entries(extra).map(([name, value]) => [name, value ?? undefined])),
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

function checksFor({ part, field }: Item, widget: string, values: readonly string[]): Partial<Attributes> {
  const { type, required, multiple, minlength, maxlength, inputmode, ...forType } = part.attributes
  const isRequired = required ?? (part.isRequired && !field.entry && part.choices ? true : undefined)
  if (widget === 'hidden') return { type: widget }
  if (widget === 'radios' || widget === 'checkboxes')
    return { type: widget === 'radios' ? 'radio' : 'checkbox', required: isRequired }
  if (widget === 'select') return { required: isRequired, multiple }
  // A browser counts a line break once, where the server may count two.
  if (widget === 'textarea') return { required, maxlength }
  if (widget === 'checkbox') return { type: widget, required, value: '1' }
  if (widget === 'range') return { type: widget, min: forType.min, max: forType.max, step: forType.step }
  const checks = widget === type ? forType : { pattern: widget === 'password' ? forType.pattern : undefined }
  // With no `min`, a browser counts steps from the value drawn: after 1.5 it would refuse 2.
  const isOffStep = forType.min === undefined && !values.every((text) => isOnStep(text, forType.step))
  const hasSteps = ['number', 'time', 'datetime-local'].includes(widget)
  return {
    type: widget,
    required,
    minlength,
    maxlength,
    inputmode,
    ...checks,
    ...(hasSteps && (widget !== type || isOffStep) && { step: 'any' }),
    multiple: widget === 'file' ? multiple : undefined,
  }
}

/** A value that is no longer offered stays among the choices: otherwise an untouched page would silently change it. */
function choicesFor(page: Page, item: Item, values: readonly string[]): Choice[] {
  if (!item.part.choices && !['select', 'radios', 'checkboxes'].includes(item.part.widget)) return []
  const labelled = Object.keys(item.field.options.choiceLabels ?? {})
  const twins = page.find(item.key).filter(({ field }) => field.kind === 'text')
  const offered = item.part.choices ? [item, ...twins].flatMap(({ part }) => part.choices ?? []) : labelled
  // BOOL takes `on` and `yes` too, which are no choices of their own.
  const isBool = stepsOf(item.field.rules, 'value')[0]?.origin?.name === 'BOOL'
  const selected = new Set(values.map((text) => (isBool ? String(truthOf(text) ?? text) : text)))
  return [...new Set([...offered, ...selected])].map((value) => ({
    value,
    label: labelOfChoice(page, item, value),
    selected: selected.has(value),
  }))
}
