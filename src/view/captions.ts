// What a page calls its fields.
import { choiceLabel, findLabel, inLayers } from '../messages/lookup.js'
import { ROW_MARK } from '../messages/template.js'
import { viewWord } from '../messages/view-words.js'
import { captionOf } from '../results/complaint.js'
import { rowNumberOf } from '../results/position.js'
import { isRow, stepsOf } from '../spec/field.js'
import type { Item } from './item.js'
import type { Page } from './page.js'

/** The label as the spec or a pack gives it. */
export const writtenLabel = (page: Page, item: Item): string | undefined =>
  findLabel(page.layersOf(item), captionOf(item.part.plan, item.field), item.key)

const DATE = ['year', 'month', 'day'] as const
const TIME = ['hour', 'minute', 'second'] as const

export function labelOf(page: Page, item: Item): string {
  const { field, parent, at } = item
  const layers = page.layersOf(item)
  const written = writtenLabel(page, item)
  const number = rowNumberOf(at)
  if (written?.includes(ROW_MARK)) return written.replaceAll(ROW_MARK, String(number ?? ''))
  if (parent && isRow(field)) {
    if (parent.field.kind !== 'map') return viewWord('row', layers, written ?? labelOf(page, parent), number)
    const key = choiceLabel(parent.field.options.choiceLabels, String(at?.index), layers)
    return written === undefined ? key : viewWord('entry', layers, written, key)
  }
  if (written !== undefined) return written
  if (parent?.field.kind === 'group') {
    const { members, rules, implied } = parent.field
    const place = members.indexOf(field)
    const name = stepsOf(rules, 'value')[0]?.origin?.name ?? ''
    const boxes = members.length
    const inBoxes =
      boxes < 4 ? [undefined, ...(boxes === 3 ? TIME : [])] : [...DATE, ...(boxes > 4 ? TIME : [])]
    const word = (
      name === 'TIME' ? TIME : name === 'DATE' ? DATE : name.startsWith('DATETIME') ? inBoxes : []
    )[place]
    if (word) return viewWord(word, layers)
    if (name !== '' || (implied.sameText && writtenLabel(page, parent)))
      return viewWord('part', layers, labelOf(page, parent), place + 1)
  }
  if (field.path.length > 0) return String(field.path.at(-1))
  return parent ? labelOf(page, parent) : viewWord('form', layers)
}

export const descriptionOf = (page: Page, item: Item): string | undefined =>
  inLayers(item.field.options.description, page.layersOf(item))

export function labelOfChoice(page: Page, item: Item, value: string): string {
  const { field } = item
  const layers = page.layersOf(item)
  const { choiceLabels } = field.options
  const isYesOrNo = stepsOf(field.rules, 'value').some(
    ({ origin }) => origin?.name === 'BOOL' || origin?.name === 'FLAG',
  )
  if (isYesOrNo && item.part.choices?.includes(value) && !Object.hasOwn(choiceLabels ?? {}, value))
    return viewWord(value === 'true' || value === '1' ? 'yes' : 'no', layers)
  const union = field.parent?.children.get('')
  return choiceLabel(
    choiceLabels ?? (union?.tag === field ? union.options.choiceLabels : undefined),
    value,
    layers,
  )
}
