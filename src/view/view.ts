import { show, SpecError, within } from '../errors/spec-error.js'
import { isObject } from '../language/kinds.js'
import { checkOptions } from '../options/check-options.js'
import type { Expectation } from '../options/expectations.js'
import { controlOf } from './control.js'
import type { Control } from './control.js'
import { Drawing, drawSummary } from './draw.js'
import type { WrittenAttributes } from './markup.js'
import type { Page, RowOptions } from './page.js'
import { queryOf } from './query.js'
import { saveState } from './state.js'
import type { SavedView } from './state.js'
import { summaryOf } from './summary.js'
import type { SummaryItem } from './summary.js'

/** All that a template needs to draw one field. Its texts are plain: escape them, or use `html()`. */
export interface FieldView extends Control {
  /** The field with its label and errors, as escaped markup. `attributes` are added to its control. */
  html(attributes?: WrittenAttributes): string
}

/** One page of a form. It never holds a file or a secret. */
export interface FormView {
  readonly locale: string
  /** One for each field that failed. No two read alike. */
  readonly summary: SummaryItem[]
  /** `key` has a row's index where the spec has `*`. */
  field(key: string): FieldView
  /** The keys of a list's rows, such as `items.0`: those that were sent, then fresh ones. */
  rows(key: string, options?: RowOptions): string[]
  /** The summary and every field, to put inside a `<form>`. */
  html(): string
  /** The summary alone, or `''`. */
  summaryHtml(): string
  /** The form's state as a query string, with no `?`. A change is a typed value, and `null` takes the field out. */
  query(changes?: Readonly<Record<string, unknown>>): string
  toJSON(): SavedView
}

const COUNT: Expectation = [
  'a whole number of 0 or more',
  (value) => Number.isInteger(value) && Number(value) >= 0,
]

export function viewOf(page: Page): FormView {
  let summary: SummaryItem[] | undefined
  const view: FormView = {
    locale: page.locale,
    get summary() {
      return (summary ??= summaryOf(page))
    },
    field(key) {
      const item = page.item(key)
      return { ...controlOf(page, item), html: (attributes) => new Drawing(page).draw(item, attributes) }
    },
    rows(key, options = {}) {
      within('rows', () => checkOptions(options, { atLeast: COUNT, extra: COUNT }))
      const list = page.find(key).find(({ isList }) => isList)
      if (!list) throw new SpecError(`"${page.item(key).key}" is no list of rows, and no map.`)
      return page.rows(list, options).map((row) => row.key)
    },
    html: () => [view.summaryHtml(), new Drawing(page).draw(page.root)].filter(Boolean).join('\n'),
    summaryHtml: () => drawSummary(page, view.summary),
    query(changes = {}) {
      if (!isObject(changes))
        throw new SpecError(`query: It takes an object of changes, not ${show(changes)}.`)
      return queryOf(page, changes)
    },
    toJSON() {
      // A view that was saved before the form changed may hold what is a secret now.
      const texts = [...page.state.texts].filter(([key]) => !page.find(key).some(({ isSecret }) => isSecret))
      return saveState({ ...page.state, texts: new Map(texts) }, page.locale)
    },
  }
  return view
}
