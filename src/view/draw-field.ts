// The markup of a field that takes text, a choice or a file.
import { viewWord } from '../messages/view-words.js'
import { hasDefault, isMultiple } from '../spec/field.js'
import { controlOf, shownKeysOf } from './control.js'
import type { Control } from './control.js'
import type { Item } from './item.js'
import { isSplit } from './layout.js'
import { block, element, escapeHtml, startTag } from './markup.js'
import type { WrittenAttributes } from './markup.js'
import type { Page } from './page.js'
import { mustBeSent, untickedValue } from './unticked.js'
import { widgetFor } from './widget.js'

export function caption(page: Page, item: Item, { label, required }: Control): string {
  const mark = element(
    'span',
    { class: 'formvet-required' },
    escapeHtml(viewWord('required', page.layersOf(item))),
  )
  return escapeHtml(label) + (required ? ` ${mark}` : '')
}

export const description = ({ id, description: text }: Control): string | false =>
  text !== undefined &&
  element('p', { class: 'formvet-description', id: `${id}:description` }, escapeHtml(text))

/** It is there even when empty, for a live check to fill. */
export const errors = (item: Item, { id, errors: messages }: Control): string =>
  element(
    'p',
    {
      class: 'formvet-errors',
      id: `${id}:errors`,
      'data-formvet-errors': JSON.stringify(shownKeysOf(item)),
      'aria-live': 'polite',
    },
    messages.map((message) => element('span', {}, escapeHtml(message))).join(' '),
  )

const hidden = (name: string, value: string): string => startTag('input', { type: 'hidden', name, value })

function choiceList(page: Page, item: Item, control: Control, attributes: WrittenAttributes): string {
  const isList = attributes.type === 'checkbox'
  const none = { value: '', label: viewWord('none', page.layersOf(item)), selected: control.value === '' }
  // A radio button cannot be cleared.
  const mayBeNone = !isList && !control.required && (!hasDefault(item.field) || none.selected)
  const inputs = [...(mayBeNone ? [none] : []), ...control.choices].map(({ value, label, selected }, at) =>
    element(
      'label',
      { class: 'formvet-choice' },
      startTag('input', {
        ...attributes,
        id: at === 0 ? attributes.id : undefined,
        value,
        checked: selected,
      }),
      ` ${escapeHtml(label)}`,
    ),
  )
  return block(
    'div',
    { class: 'formvet-choices' },
    isList && mustBeSent(item) && hidden(control.name, ''),
    ...inputs,
  )
}

function select(page: Page, item: Item, control: Control, attributes: WrittenAttributes): string {
  const isList = isMultiple(item.field)
  const hasBlank = !isList && (!hasDefault(item.field) || control.value === '')
  const options = control.choices.map(({ value, label, selected }) =>
    element('option', { value, selected }, escapeHtml(label)),
  )
  const blank = element('option', { value: '' }, escapeHtml(viewWord('choose', page.layersOf(item))))
  return (
    (isList && mustBeSent(item) ? hidden(control.name, '') : '') +
    block('select', attributes, hasBlank && blank, ...options)
  )
}

function input(widget: string, attributes: WrittenAttributes, value: string): string {
  // A browser drops the first line break of a textarea, so one is always given.
  if (widget === 'textarea') return element('textarea', attributes, `\n${escapeHtml(value)}`)
  return startTag('input', { ...attributes, value: value === '' ? undefined : value })
}

export function drawField(page: Page, item: Item, more: WrittenAttributes = {}): string {
  const control = controlOf(page, item)
  const { values, name } = control
  const attributes = { ...control.attributes, ...more }
  const id = String(attributes.id)
  const widget = widgetFor(item, values)
  const title = caption(page, item, control)
  const isBox = item.parent !== undefined && isSplit(item.parent.field)
  const notes = isBox ? false : errors(item, control)
  const classes = { class: `formvet-field formvet-${widget}`, 'data-formvet-field': item.key }
  const fieldset = (...content: string[]): string =>
    block('fieldset', classes, element('legend', {}, title), description(control), ...content, notes)

  if (widget === 'hidden') {
    const inputs = (values.length > 0 ? values : ['']).map((value, at) =>
      input(widget, { ...attributes, id: at === 0 ? id : undefined }, value),
    )
    return block('div', classes, ...inputs, notes)
  }
  if (widget === 'radios' || widget === 'checkboxes')
    return fieldset(choiceList(page, item, control, attributes))
  if (widget === 'checkbox') {
    const box = element('label', { class: 'formvet-choice' }, startTag('input', attributes), ` ${title}`)
    return block(
      'div',
      classes,
      mustBeSent(item) && hidden(name, untickedValue(page, item)),
      box,
      description(control),
      notes,
    )
  }
  if (isMultiple(item.field) && widget !== 'select' && widget !== 'file') {
    const inputs = [...values, ''].map((value, at) => {
      const label = viewWord('row', page.layersOf(item), control.label, at + 1)
      return input(widget, { ...attributes, id: at === 0 ? id : undefined, 'aria-label': label }, value)
    })
    return fieldset(...inputs)
  }
  const drawn =
    widget === 'select' ? select(page, item, control, attributes) : input(widget, attributes, control.value)
  return block('div', classes, element('label', { for: id }, title), description(control), drawn, notes)
}
