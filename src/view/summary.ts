import { ROW_MARK } from '../messages/template.js'
import { viewWord } from '../messages/view-words.js'
import { isRow } from '../spec/field.js'
import { labelOf, writtenLabel } from './captions.js'
import type { Item } from './item.js'
import { isSplit } from './layout.js'
import type { Page } from './page.js'

export interface SummaryItem {
  key: string
  /** The id of the field's control, to link to; `''` for an error that belongs to no field on the page. */
  id: string
  message: string
}

/** An id can hold no space, and `:` sets the ids of a field's notes apart from those of other fields. */
export const idOf = ({ idPrefix }: Page, key: string): string =>
  idPrefix +
  (key.replace(/[^\p{L}\p{N}_.-]/gu, (sign) => `~${(sign.codePointAt(0) ?? 0).toString(16)}~`) || '~')

/** The item beside which a key's errors stand. A group's stand beside its last member, and a union's beside its tag. */
function anchorOf(page: Page, key: string): Item | undefined {
  const [item] = page.find(key)
  if (!item || key === '') return undefined
  const { field } = item
  const last = field.members.at(-1)
  const anchor = last && !isSplit(field) ? item.beside(last) : item
  return page.isDrawn(anchor) ? anchor : undefined
}

/** Names the rows and the subforms around a field, unless its message does. */
function placed(page: Page, item: Item, message: string): string {
  const own = writtenLabel(page, item)
  if (own === undefined && message.includes(item.key)) return message
  const holders = [item, ...item.around].filter((each, at) =>
    isRow(each.field) ? true : at > 0 && each.field.kind === 'form' && each.key !== item.key,
  )
  const named = own?.includes(ROW_MARK)
    ? holders.filter((_, at) => at !== holders.findIndex(({ field }) => isRow(field)))
    : holders
  return named.reduce(
    (text, holder) => viewWord('within', page.layersOf(item), labelOf(page, holder), text),
    message,
  )
}

export function summaryOf(page: Page): SummaryItem[] {
  const counts = new Map<string, number>()
  const entries = [...page.state.errors].map(([key, [first = '']]) => {
    const [item] = page.find(key)
    const anchor = anchorOf(page, key)
    const message = item ? placed(page, item, first) : first
    counts.set(message, (counts.get(message) ?? 0) + 1)
    return { key, id: anchor ? idOf(page, anchor.key) : '', message, item }
  })
  // Two fields of one label, as in two addresses, are told apart by what holds them, or else by their keys.
  const seen = new Set<string>()
  return entries.map(({ key, id, message, item }) => {
    if (counts.get(message) === 1) return { key, id, message }
    const within = (where: string): string => viewWord('within', page.layersOf(page.root), where, message)
    const holder = item?.parent?.key ? within(labelOf(page, item.parent)) : undefined
    const told = holder !== undefined && !seen.has(holder) ? holder : within(key)
    seen.add(told)
    return { key, id, message: told }
  })
}
