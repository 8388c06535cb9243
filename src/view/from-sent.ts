// A page's state from what was sent.
import { isAllEmpty } from '../engine/walker/readers.js'
import { warn } from '../errors/warn.js'
import { pastLimit } from '../input/limits.js'
import { readItems, readList } from '../input/lists.js'
import { readInput } from '../input/read-input.js'
import { isBlank, isRecord, memberOf, NOTHING } from '../input/records.js'
import type { Input } from '../input/records.js'
import { textOf } from '../input/text.js'
import { isList } from '../language/kinds.js'
import type { Findings } from '../results/findings.js'
import { parsedJson } from '../results/locate.js'
import { partOf } from '../results/parts.js'
import { localSourcePathOf } from '../results/position.js'
import { hasDefault, isMultiple } from '../spec/field.js'
import type { Filler } from './filler.js'
import { fromValues } from './from-values.js'
import { isNameable, Visits } from './item.js'
import type { Item } from './item.js'
import { inNumberFormat } from './value-text.js'

/** A key that is longer is refused by the check, and is not worth a page. */
const LONGEST_KEY = 512

/** A longer name counts as several inputs, because a page repeats it in ids and notes. */
const USUAL_NAME = 256

export class SentReader {
  readonly #visits = new Visits()
  readonly #counted = new Set<string>()
  #inputs = 0

  constructor(
    private readonly filler: Filler,
    private readonly findings: Findings,
  ) {}

  /** `input` is that of the form that the item lies in. */
  read(item: Item, input: Input, showsDefaults = true): void {
    const { field, part } = item
    const { limits, shape } = part.plan
    const from = field.source.part
    // A header may be a credential, and no page shows one.
    if (from === 'headers' || !this.#visits.isFirst(item)) return
    const start = from === undefined ? input : partOf(this.findings, from, input, part.plan)
    const sent = localSourcePathOf(item.at, field).reduce<unknown>(memberOf, start)
    const isInput = field.kind === 'text' || field.kind === 'any' || field.kind === 'file'
    if (isInput) this.#count(item)
    if (sent === undefined && showsDefaults && hasDefault(field) && !['object', 'group'].includes(field.kind))
      return fromValues(this.filler, item, undefined)
    if (isInput) return this.filler.settle(item, this.#textsIn(item, sent))
    const inside =
      showsDefaults && !(item.mayStayBlank && isAllEmpty(sent, shape.at(field.source.path), limits.depth))
    if (item.isList) {
      const indices = this.filler.settleRows(item, sent === undefined ? undefined : indicesIn(item, sent))
      if (indices.length === 0) this.#count(item)
      return indices.forEach((index, place) => this.read(item.row(index, place), input, inside))
    }
    for (const child of item.fields) this.read(child, input, inside)
    if (
      field.isRecursive &&
      (item.around.length > 4 * limits.depth || isAllEmpty(sent, undefined, limits.depth))
    )
      return this.#count(item)
    const piece = field.traits.parsesJson ? parsedJson(sent) : sent
    const tag = field.tag && this.filler.state.texts.get(item.beside(field.tag).key)?.[0]
    for (const form of item.formsFor(tag))
      this.read(form, readInput(piece, form.part.plan.shape, limits) ?? NOTHING, inside)
  }

  #textsIn(item: Item, sent: unknown): string[] {
    const { field, part } = item
    if (field.kind === 'file' || isBlank(sent)) return []
    if (field.kind === 'any') {
      if (typeof sent === 'string') return [sent]
      warn(`What was sent for "${field.key}" is not text, so it is left off the page.`)
      return []
    }
    const items = readItems(sent, part.plan.limits.items)
    if (items === 'TOO_MANY') return []
    const texts = items.flatMap((each) => {
      const text = textOf(each) ?? []
      return typeof each === 'number' ? inNumberFormat(field.rules, String(text), this.filler.locale) : text
    })
    if (isMultiple(field)) this.#count(item, texts.length - 1)
    return isMultiple(field) ? texts : texts.slice(field.options.multiple ? -1 : 0).slice(0, 1)
  }

  /** `[{},{},…]` asks for a large page in a few bytes. One with more inputs than a post may have is of no use. */
  #count({ at, name }: Item, further?: number): void {
    if (!at?.field || (further === undefined && this.#counted.has(name))) return
    this.#counted.add(name)
    this.#inputs += Math.max(further ?? 1, 0) * Math.ceil(name.length / USUAL_NAME)
    const { limits } = this.findings.plan
    if (this.#inputs > limits.parameters) throw pastLimit('parameters', limits)
  }
}

function indicesIn({ field, part }: Item, sent: unknown): string[] {
  const { items } = part.plan.limits
  if (field.kind === 'map') {
    const keys = isRecord(sent) || isList(sent) ? Object.keys(sent) : []
    return keys.length > items ? [] : keys.filter((key) => key.length <= LONGEST_KEY && isNameable(key))
  }
  // A list at the top is posted beside names such as `_csrf`.
  const rows =
    !field.parent && isRecord(sent)
      ? Object.fromEntries(Object.entries(sent).filter(([name]) => /^\d/.test(name)))
      : sent
  const list = readList(rows, items)
  return typeof list === 'string' ? [] : [...(list.indices ?? list.items.map((_, at) => String(at)))]
}
