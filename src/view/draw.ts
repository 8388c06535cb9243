// The markup of a whole form, and of the fields that hold other fields.
import { viewWord } from '../messages/view-words.js'
import { descendants, isRow } from '../spec/field.js'
import { labelOfChoice, writtenLabel } from './captions.js'
import { controlOf } from './control.js'
import { caption, description, drawField, errors } from './draw-field.js'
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

/** Draws each name once, for a name that is sent twice is no single value. */
export class Drawing {
  readonly #names = new Set<string>()

  constructor(private readonly page: Page) {}

  draw(item: Item, more?: WrittenAttributes): string {
    const { field } = item
    if (!this.#isPosted(item)) return ''
    if (field.kind === 'text' || field.kind === 'file' || field.kind === 'any') {
      const isDrawn = field.kind !== 'any' || field.options.format !== undefined || this.page.isFilled(item)
      if (!isDrawn || this.#names.has(item.name)) return ''
      this.#names.add(item.name)
      // Of the branches that share a name, the chosen one says how it looks.
      const twin = item.around.some((each) => each.field.tag) ? this.page.item(item.key) : item
      return drawField(this.page, twin.field.kind === field.kind ? twin : item, more)
    }
    const content = this.#contentOf(item)
    const isBare =
      item.key === '' || !field.parent || (field.kind === 'group' ? !isSplit(field) : this.#isNameless(item))
    return isBare || (content === '' && !this.page.state.errors.has(item.key) && !item.isList)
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

  /** A page posts one part of a request. It is the query only if no field reads another. */
  #isPosted({ field: { source }, part }: Item): boolean {
    if (source.part !== 'query') return source.part === undefined || source.part === 'body'
    return descendants(part.plan.root).every(
      (each) => !each.entry || (each.source.part !== undefined && each.source.part !== 'body'),
    )
  }

  #contentOf(item: Item): string {
    const { page } = this
    const { field } = item
    const all = (items: readonly Item[]): string[] => items.map((each) => this.draw(each))
    if (item.isList) {
      const rows = all(page.drawnRows(item))
      // A list that was emptied must be told from one that was left out.
      const isEmptied =
        rows.length === 0 && item.key !== '' && page.state.rows.has(item.key) && !page.liesInBlank(item)
      return isEmptied ? startTag('input', { type: 'hidden', name: item.name, value: '' }) : joined(rows)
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
    const isShared = ({ key }: Item): boolean =>
      fields.filter((some) => some.some((each) => each.key === key)).length > 1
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
