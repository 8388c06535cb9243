// The items of one page by key, and what its state says about each.
import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { isIndex } from '../input/names.js'
import type { Layer } from '../messages/catalog.js'
import { boundAttributes } from '../schema/bound-attributes.js'
import { facetsOf, presenceOf } from '../schema/demands.js'
import { formatKey, namesOf } from '../spec/keys.js'
import type { Plan } from '../spec/plan.js'
import { Visits } from './item.js'
import type { Item } from './item.js'
import { choicesOf } from './layout.js'
import type { Part } from './layout.js'
import type { State } from './state.js'

export interface RowOptions {
  /** Fresh rows are added until there are this many. */
  atLeast?: number
  /** So many fresh rows follow those that were sent. */
  extra?: number
}

type Bounds = ReturnType<typeof boundAttributes>

export class Page {
  /** A key has several items where branches share it, and where a field holds a form. The first speaks for it. */
  readonly #items = new Map<string, Item[]>()
  readonly #visits = new Visits()
  readonly #filled = new Set<string>()
  readonly #bounds = new Map<Part, Bounds>()
  readonly #layers = new Map<Plan, Layer[]>()

  constructor(
    readonly root: Item,
    readonly state: State,
    readonly locale: string,
    readonly idPrefix: string,
    readonly context: unknown,
  ) {
    for (const [key, texts] of state.texts) {
      if (texts.every((text) => text === '')) continue
      const names = namesOf(key)
      for (let end = names.length; end >= 0 && !this.#filled.has(formatKey(names.slice(0, end))); end--)
        this.#filled.add(formatKey(names.slice(0, end)))
    }
    this.#add(root)
  }

  get keys(): Iterable<string> {
    return this.#items.keys()
  }

  /** The items for a key, which may lie in a row that is not there yet. */
  find(key: string): Item[] {
    if (this.#items.has(key)) return this.#items.get(key) ?? []
    const names = namesOf(key)
    for (let end = 0; end < names.length && end <= 2 * this.root.part.plan.limits.depth; end++) {
      const name = names[end] ?? ''
      const holders = this.#items.get(formatKey(names.slice(0, end))) ?? []
      if (holders.length === 0) break
      if (this.#items.has(formatKey(names.slice(0, end + 1)))) continue
      for (const holder of [...holders])
        if (holder.field.isRecursive) holder.forms.forEach((form) => this.#add(form))
      const list = holders.find(({ isList, field }) => isList && (field.kind === 'map' || isIndex(name)))
      if (list) this.#add(list.row(name, this.#placeOfFresh(list, name)))
    }
    return this.#items.get(key) ?? []
  }

  item(key: string): Item {
    const [item] = this.find(key)
    if (item) return item
    throw new SpecError(`The form has no field "${key}".${didYouMean(key, [...this.keys].slice(0, 500))}`)
  }

  textsOf(item: Item): readonly string[] {
    return item.isSecret || item.field.kind === 'file' ? [] : (this.state.texts.get(item.key) ?? [])
  }

  /** Does it, or anything below it, have a text? */
  isFilled({ key }: Item): boolean {
    return this.#filled.has(key)
  }

  /** Does `html()` give it an input? Free JSON has one only if it is text, or its `format` makes it so. */
  isDrawn(item: Item): boolean {
    const { field, part } = item
    return (
      part.isPosted && (field.kind !== 'any' || field.options.format !== undefined || this.isFilled(item))
    )
  }

  /** Does it lie in a row or a subform that counts as left out for as long as nothing is typed into it? */
  liesInBlank(item: Item): boolean {
    return item.around.some((each) => each.mayStayBlank && !this.isFilled(each))
  }

  layersOf({ part: { plan } }: Item): readonly Layer[] {
    const layers = this.#layers.get(plan) ?? plan.catalog.layersFor(this.locale)
    this.#layers.set(plan, layers)
    return layers
  }

  /** `min` and `max` of a date or time picker. They belong to the page, because `today` moves on. */
  boundsOf({ part }: Item): Bounds {
    const { plan, field, isUnpredictable } = part
    const { timeZone } = plan.options
    const lacksZone = typeof timeZone === 'function' && timeZone.length > 0 && this.context === undefined
    if (isUnpredictable || lacksZone) return {}
    const bounds = this.#bounds.get(part) ?? boundAttributes(plan, field, this.context)
    this.#bounds.set(part, bounds)
    return bounds
  }

  /** The rows that were sent, and then fresh ones. */
  rows(list: Item, { atLeast = 0, extra = 0 }: RowOptions): Item[] {
    const indices = [...(this.state.rows.get(list.key) ?? [])]
    const count = Math.min(Math.max(atLeast, indices.length + extra), list.part.plan.limits.items)
    const taken = new Set(indices)
    const offered = offeredKeys(list)
    const last = list.field.kind === 'map' ? '0' : (indices.at(-1) ?? '-1')
    // An index has at most 20 digits, and there must be room to count on.
    for (
      let next = isIndex(last) && last.length < 20 ? BigInt(last) + 1n : 0n;
      indices.length < count;
      next++
    ) {
      const index = offered
        ? offered.find((key) => !taken.has(key))
        : list.field.kind === 'map'
          ? `new_${next}`
          : String(next)
      if (index === undefined) break
      if (!taken.has(index)) indices.push(index)
      taken.add(index)
    }
    const rows = indices.map((index, place) => list.row(index, place))
    for (const row of rows) if (!this.#items.has(row.key)) this.#add(row)
    return rows
  }

  /** The rows that `html()` draws. A fresh row is offered only where leaving it blank changes nothing, or none is there yet. */
  drawnRows(list: Item): Item[] {
    const { field } = list
    const { minItems = 0, maxItems = Infinity } = facetsOf(field)
    const sent = this.state.rows.get(list.key) ?? []
    const count = sent.length
    const isFresh = this.state.isBlank && count === 0
    const isNested = list.around.some((each) => each.field.isRecursive && !this.isFilled(each))
    if (isNested || (field.kind === 'map' && !offeredKeys(list))) return this.rows(list, {})
    if (field.kind === 'map')
      return this.rows(list, field.options.skipBlank || isFresh ? { extra: Infinity } : {})
    if (field.options.skipBlank) {
      // The spare row of the last page comes back blank, and is spare still.
      const last = sent.at(-1)
      const hasSpare = last !== undefined && !this.isFilled(list.row(last, count - 1))
      return this.rows(list, { atLeast: minItems, extra: count < maxItems && !hasSpare ? 1 : 0 })
    }
    const fewest = presenceOf(field).mayBeEmpty || this.liesInBlank(list) ? 0 : Math.max(minItems, 1)
    return this.rows(list, { atLeast: Math.max(fewest, isFresh ? 1 : 0) })
  }

  #formsOf(item: Item): Item[] {
    const { tag } = item.field
    return item.formsFor(tag && this.state.texts.get(item.beside(tag).key)?.[0])
  }

  #placeOfFresh(list: Item, index: string): number {
    const sent = this.state.rows.get(list.key) ?? []
    return sent.length + Math.max(0, Number(index) - Number(sent.at(-1) ?? -1) - 1 || 0)
  }

  #add(item: Item): void {
    if (!this.#visits.isFirst(item)) return
    const known = this.#items.get(item.key)
    if (known) known.push(item)
    else this.#items.set(item.key, [item])
    for (const child of item.fields) this.#add(child)
    if (!item.field.isRecursive || this.isFilled(item))
      for (const form of this.#formsOf(item)) this.#add(form)
    if (item.isList)
      this.state.rows.get(item.key)?.forEach((index, place) => this.#add(item.row(index, place)))
  }
}

/** The keys of a map whose rule lists them. */
const offeredKeys = ({ field: { keyRule } }: Item): string[] | undefined =>
  keyRule && choicesOf({ rules: [keyRule], implied: {} })
