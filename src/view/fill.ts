// The two ways to a page's state: from what was sent, and from typed values.
import { defaultOf } from '../engine/walker/judgement.js'
import { isAllEmpty } from '../engine/walker/readers.js'
import { readItems, readList } from '../input/lists.js'
import { readInput } from '../input/read-input.js'
import { isRecord, memberOf, NOTHING } from '../input/records.js'
import type { Input } from '../input/records.js'
import { textOf } from '../input/text.js'
import { isList } from '../language/kinds.js'
import type { Findings } from '../results/findings.js'
import { parsedJson } from '../results/locate.js'
import { partOf } from '../results/parts.js'
import { localSourcePathOf } from '../results/position.js'
import { presenceOf } from '../schema/demands.js'
import { hasDefault, isMultiple, isRow } from '../spec/field.js'
import type { Item } from './item.js'
import { namesSecret } from './secrets.js'
import type { State } from './state.js'
import { writeMembers, writeValue } from './write.js'

export const isSecret = (item: Item): boolean =>
  item.part.isSecret ||
  (item.at?.field !== undefined && item.part.widget !== 'checkbox' && namesSecret(item.key))

/** Is it skipped or dropped when all of it is empty? Then a default that is drawn into it would bring it to life. */
export function mayStayBlank({ field }: Item): boolean {
  if (isRow(field)) return true
  if (field.kind === 'form' || field.kind === 'union') return field.key !== '' && presenceOf(field).mayBeEmpty
  return field.parent !== undefined && hasDefault(field)
}

/** An index or a key that is longer is refused by the check, and is not worth a page. */
const LONGEST_KEY = 512

export class Filler {
  /** A key is secret if any branch that has it says so. */
  readonly #secrets = new Set<string>()

  constructor(
    private readonly state: State,
    private readonly locale: string,
    private readonly context: unknown,
  ) {}

  fromValues(item: Item, given: unknown, showsDefaults = true): void {
    const { field } = item
    const isDefaulted = given === undefined && showsDefaults
    const value = isDefaulted ? this.#defaultOf(item) : given
    const isAbsent = value === undefined || value === null
    const inside = showsDefaults && !(isAbsent && mayStayBlank(item))
    if (field.kind === 'text' || field.kind === 'any') {
      if (!isSecret(item)) this.#keep(item, writeValue(field, value, this.locale))
      else this.#keep(item, [])
    } else if (field.kind === 'group') {
      const texts = item.part.isSecret ? [] : writeMembers(field, value)
      field.members.forEach((member, at) => {
        if (!member.entry) this.#keep(item.beside(member), texts.slice(at, at + 1))
      })
    } else if (item.isList) {
      const rows = isList(value) || isRecord(value) ? Object.entries<unknown>(value) : undefined
      if (rows)
        this.state.rows.set(
          item.key,
          rows.map(([index]) => index),
        )
      rows?.forEach(([index, row], place) => this.fromValues(item.row(index, place), row, inside))
    } else {
      for (const child of item.fields) {
        const name = child.field.path.at(-1)
        this.fromValues(
          child,
          child.field.key === '' || isRow(child.field) ? value : memberOf(value, String(name)),
          inside,
        )
      }
      this.#repeatConfirmed(item)
      if (isAbsent && field.isRecursive) return
      const tag = field.tag && textOf(memberOf(value, String(field.tag.path.at(-1))))
      const tags = [...field.branches.keys()]
      // The chosen branch comes last, so that its texts win.
      const forms = item.forms.map((form, at) => ({ form, isChosen: !field.tag || tags[at] === tag }))
      for (const { form, isChosen } of forms.sort((a, b) => Number(a.isChosen) - Number(b.isChosen)))
        this.fromValues(form, isChosen ? (value ?? undefined) : undefined, inside)
    }
  }

  /** `input` is that of the form that the item lies in. */
  fromSent(item: Item, input: Input, findings: Findings, showsDefaults = true): void {
    const { field, part } = item
    const { limits, shape } = part.plan
    const from = field.source.part
    const start = from === undefined ? input : partOf(findings, from, input, part.plan)
    const sent = localSourcePathOf(item.at, field).reduce<unknown>(memberOf, start)
    if (
      sent === undefined &&
      showsDefaults &&
      hasDefault(field) &&
      field.kind !== 'object' &&
      field.kind !== 'group'
    )
      return this.fromValues(item, undefined)
    const inside =
      showsDefaults && !(mayStayBlank(item) && isAllEmpty(sent, shape.at(field.source.path), limits.depth))
    if (field.kind === 'text' || field.kind === 'any') {
      const items = readItems(sent, limits.items)
      const texts = items === 'TOO_MANY' ? [] : items.flatMap((each) => textOf(each) ?? [])
      this.#keep(item, isMultiple(field) ? texts : texts.slice(field.options.multiple ? -1 : 0).slice(0, 1))
    } else if (item.isList) {
      const indices = this.#indicesIn(item, sent)
      if (sent !== undefined) this.state.rows.set(item.key, indices)
      indices.forEach((index, place) => this.fromSent(item.row(index, place), input, findings, inside))
    } else {
      for (const child of item.fields) this.fromSent(child, input, findings, inside)
      const isTooDeep = item.around.length > 2 * limits.depth
      if (field.isRecursive && (isTooDeep || isAllEmpty(sent, undefined, limits.depth))) return
      const piece = field.traits.parsesJson ? parsedJson(sent) : sent
      for (const form of item.forms)
        this.fromSent(form, readInput(piece, form.part.plan.shape, limits) ?? NOTHING, findings, inside)
    }
  }

  #indicesIn({ field, part }: Item, sent: unknown): string[] {
    const { items } = part.plan.limits
    if (field.kind === 'map') {
      const keys = isRecord(sent) || isList(sent) ? Object.keys(sent) : []
      return keys.length > items ? [] : keys.filter((key) => key !== '' && key.length <= LONGEST_KEY)
    }
    // A list at the top is posted beside names such as `_csrf`.
    const rows =
      !field.parent && isRecord(sent)
        ? Object.fromEntries(Object.entries(sent).filter(([name]) => /^\d/.test(name)))
        : sent
    const list = readList(rows, items)
    return typeof list === 'string' ? [] : [...(list.indices ?? list.items.map((_, at) => String(at)))]
  }

  #keep(item: Item, texts: readonly string[]): void {
    const { key } = item
    if (isSecret(item)) this.#secrets.add(key)
    const filled = texts.filter((text) => text !== '')
    if (this.#secrets.has(key)) this.state.texts.delete(key)
    else if (filled.length > 0) this.state.texts.set(key, filled)
  }

  /** A box that only confirms another has no value of its own to be filled from. */
  #repeatConfirmed(object: Item): void {
    for (const item of object.fields.filter(({ field }) => field.implied.sameText)) {
      const { kind, members, siblings } = item.field
      const all = (kind === 'group' ? members : [item.field, ...siblings.values()]).map((each) =>
        item.beside(each),
      )
      const texts = all.map(({ key }) => this.state.texts.get(key)).find(Boolean) ?? []
      for (const each of all) if (!this.state.texts.has(each.key)) this.#keep(each, texts)
    }
  }

  /** A function that wants a context is not called without one. */
  #defaultOf({ field }: Item): unknown {
    const given = field.options.default
    return typeof given === 'function' && given.length > 0 && this.context === undefined
      ? undefined
      : defaultOf(field, this.context)
  }
}
