// The markup of a whole form, and of the fields that hold other fields.
import { viewWord } from '../messages/view-words.js'
import { isRow } from '../spec/field.js'
import { labelOfChoice, writtenLabel } from './captions.js'
import { controlOf } from './control.js'
import { caption, description, drawField, errors } from './draw-field.js'
import { Visits } from './item.js'
import type { Item } from './item.js'
import { isSplit } from './layout.js'
import { block, element, escapeHtml, startTag } from './markup.js'
import type { WrittenAttributes } from './markup.js'
import type { Page } from './page.js'
import type { SummaryItem } from './summary.js'

export function drawSummary(page: Page, summary: readonly SummaryItem[]): string {
  if (summary.length === 0) return ''
  const lines = summary.map(({ key, id, message }) =>
    element(
      'li',
      { 'data-formvet-summary': key },
      id === '' ? escapeHtml(message) : element('a', { href: `#${id}` }, escapeHtml(message)),
    ),
  )
  const title = element(
    'p',
    { class: 'formvet-summary-title' },
    escapeHtml(viewWord('summary', page.layersOf(page.root))),
  )
  return block('div', { class: 'formvet-summary', role: 'alert' }, title, block('ul', {}, ...lines))
}

const isInput = ({ field: { kind } }: Item): boolean => kind === 'text' || kind === 'file' || kind === 'any'

/** Draws each name once, for a name that is sent twice is no single value. */
export class Drawing {
  readonly #names = new Set<string>()
  readonly #sections = new Set<string>()
  readonly #visits = new Visits()

  constructor(private readonly page: Page) {}

  draw(item: Item, more?: WrittenAttributes): string {
    const { field, key, name } = item
    if (!this.page.isDrawn(item) || !this.#visits.isFirst(item)) return ''
    if (isInput(item)) {
      if (this.#names.has(name)) return ''
      this.#names.add(name)
      // Of the branches that share a name, the chosen one says how it looks.
      const twin = item.around.some((each) => each.field.tag) ? this.page.item(key) : item
      const standsIn = isInput(twin) && twin.name === name && this.page.isDrawn(twin)
      return drawField(this.page, standsIn ? twin : item, more)
    }
    const isBare =
      key === '' ||
      !field.parent ||
      this.#sections.has(key) ||
      (field.kind === 'group' ? !isSplit(field) : this.#isNameless(item))
    if (!isBare) this.#sections.add(key)
    const content = this.#contentOf(item)
    return isBare || (content === '' && !this.page.state.errors.has(key) && !item.isList)
      ? content
      : this.#fieldset(item, content)
  }

  /** An object that keys only pass through is no section of the page. */
  #isNameless(item: Item): boolean {
    const { field, key } = item
    return (
      field.kind === 'object' &&
      !field.entry &&
      !isRow(field) &&
      writtenLabel(this.page, item) === undefined &&
      !this.page.state.errors.has(key)
    )
  }

  /** Says that a list or a row is there though it has no input, which is not the same as being left out. */
  #placeholder({ name }: Item): string {
    if (this.#names.has(name)) return ''
    this.#names.add(name)
    return startTag('input', { type: 'hidden', name, value: '' })
  }

  #row(row: Item): string {
    const isNew = !this.#sections.has(row.key)
    const count = this.#names.size
    const drawn = this.draw(row)
    const isEmpty =
      isNew && this.#names.size === count && !this.#names.has(row.name) && row.field.kind !== 'any'
    return isEmpty ? joined([drawn, this.#placeholder(row)]) : drawn
  }

  #contentOf(item: Item): string {
    const { page } = this
    const { field } = item
    const all = (items: readonly Item[]): string[] => items.map((each) => this.draw(each))
    if (item.isList) {
      const rows = page.drawnRows(item).map((row) => this.#row(row))
      const isEmptied = rows.length === 0 && item.key !== '' && page.state.rows.has(item.key)
      return isEmptied ? this.#placeholder(item) : joined(rows)
    }
    if (field.kind === 'union') return joined([...all(item.fields), ...this.#branches(item)])
    const isEndless =
      field.isRecursive && item.around.some((each) => each.field.isRecursive && !page.isFilled(each))
    return joined(all([...item.fields, ...(isEndless ? [] : item.forms)]))
  }

  /** The fields that branches share come first, so that hiding one branch hides nothing of another. */
  #branches(union: Item): string[] {
    const { field, forms } = union
    const tag = field.tag && union.beside(field.tag)
    const fields = forms.map((form) => form.fields)
    // A group's boxes may be what another branch has as plain fields.
    const namesOf = (item: Item): string[] => [
      item.name,
      ...item.field.members.map((each) => item.beside(each).name),
    ]
    const names = fields.map((some) => new Set(some.flatMap(namesOf)))
    const isShared = (item: Item): boolean =>
      namesOf(item).some((name) => names.filter((some) => some.has(name)).length > 1)
    const shared = fields
      .flat()
      .filter(isShared)
      .map((each) => this.draw(each))
    const sections = [...field.branches.keys()].map((name, at) => {
      const content = joined((fields[at] ?? []).map((each) => this.draw(each)))
      const legend = element('legend', {}, escapeHtml(tag ? labelOfChoice(this.page, tag, name) : name))
      return (
        content &&
        block('fieldset', { class: 'formvet-branch', 'data-formvet-branch': name }, legend, content)
      )
    })
    return [...shared, ...sections]
  }

  #fieldset(item: Item, content: string): string {
    const { page } = this
    const control = controlOf(page, item)
    const { field } = item
    const kind = isRow(field) ? 'row' : field.kind
    const attributes = {
      class: `formvet-section formvet-${kind}`,
      id: control.id,
      'data-formvet-field': item.key,
    }
    // A union's label is that of its tag.
    if (kind === 'union')
      return block('div', attributes, description(control), content, errors(item, control))
    const legend = element('legend', {}, caption(page, item, control))
    return block('fieldset', attributes, legend, description(control), content, errors(item, control))
  }
}

const joined = (pieces: readonly string[]): string => pieces.filter(Boolean).join('\n')
