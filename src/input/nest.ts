import { isObject } from '../errors/options.js'
import type { Limits } from './limits.js'
import { isDense } from './lists.js'
import { byIndex, isCompound, isIndex, splitBrackets } from './names.js'
import { append, createRecord, isRecord } from './records.js'
import type { Input } from './records.js'
import type { Shape } from './shape.js'

/** Stands for what fits no field: it is no text, no object and no list. */
const MISFIT = Symbol('misfit')

/** One place in the input, with all that was sent for it under any spelling. */
class Slot {
  readonly sent: unknown[] = []
  members: Map<string, Slot> | undefined

  constructor(
    readonly shape: Shape | undefined,
    /** How many more levels may open below this one. */
    readonly room: number,
  ) {}

  member(name: string): Slot {
    this.members ??= new Map()
    let slot = this.members.get(name)
    if (!slot) {
      slot = new Slot(this.shape?.members.get(name) ?? this.shape?.row, this.room - 1)
      this.members.set(name, slot)
    }
    return slot
  }
}

/**
 * Copies the input with bracket and dotted names nested, so that every parser's output reads alike. Where two
 * spellings claim one place, neither wins: it holds a list of both, or a misfit, and the field fails.
 * Returns `undefined` for what is no form input at all.
 */
export function nest(input: unknown, shape: Shape, limits: Limits): Input | undefined {
  const record =
    input instanceof URLSearchParams || input instanceof FormData ? fromPairs(input) : (input ?? {})
  if (!isRecord(record)) return undefined
  const root = new Slot(shape, limits.depth + 1)
  spill(root, record)
  return buildRecord(root, limits)
}

function fromPairs(pairs: Iterable<[string, unknown]>): Input {
  const record = createRecord()
  for (const [name, value] of pairs) append(record, name, value)
  return record
}

function spill(parent: Slot, container: object): void {
  for (const name of Object.keys(container)) {
    const value: unknown = Reflect.get(container, name)
    if (value === undefined) continue
    if (!isCompound(name) || parent.shape?.members.has(name)) {
      parent.member(name).sent.push(value)
      continue
    }
    const parts = splitBrackets(name)
    const isList = parts.length > 1 && parts.at(-1) === ''
    if (isList) parts.pop()
    // `rows[][qty]` cannot say where a row ends. As in qs, it is all one row.
    const slot = parts.reduce((holder, part) => descend(holder, part === '' ? '0' : part), parent)
    slot.sent.push(isList && !Array.isArray(value) ? [value] : value)
  }
}

/** Follows the dots in a name, except those that belong to a declared name. */
function descend(slot: Slot, name: string): Slot {
  if (slot.room < 0) return slot
  const dot = name.indexOf('.')
  if (dot <= 0 || dot === name.length - 1 || slot.shape?.members.has(name)) return slot.member(name)
  let head = name.slice(0, dot)
  if (slot.shape && !slot.shape.members.has(head)) {
    head = [...slot.shape.members.keys()].find((declared) => name.startsWith(`${declared}.`)) ?? head
  }
  return descend(slot.member(head), name.slice(head.length + 1))
}

function build(slot: Slot, limits: Limits): unknown {
  const { shape, sent } = slot
  const readsInside = shape !== undefined && !shape.isLeaf
  if (!slot.members && sent.length === 1 && !readsInside) return sent[0]
  if (shape?.isList && !readsInside) return buildItems(slot, limits)

  // `a[0]` beside `a.b` makes an object, even where a parser has made an array of the first.
  const opensArrays =
    readsInside &&
    (shape.row !== undefined || shape.hasNumberedMembers || slot.members !== undefined || sent.length > 1)
  const others: unknown[] = []
  for (const value of sent) {
    if (slot.room > 0 && (isRecord(value) || (opensArrays && isWithin(value, limits)))) spill(slot, value)
    else others.push(value)
  }
  if (others.length === 0) return slot.members ? buildMembers(slot, limits) : emptyLike(sent[0])
  if (slot.members) return MISFIT
  if (others.length > 1) return readsInside ? MISFIT : others
  // Compiled code takes any object for an object of fields, so a file or a date must not get that far.
  return isObject(others[0]) ? MISFIT : others[0]
}

const emptyLike = (container: unknown): unknown => (Array.isArray(container) ? [] : createRecord())

/** An array past the limit is left closed, for its field to refuse. */
const isWithin = (value: unknown, { items }: Limits): value is unknown[] =>
  Array.isArray(value) && (value.length <= items || !isDense(value, items))

/** `tags`, `tags[]` and `tags[0]` all add to one list. */
function buildItems(slot: Slot, limits: Limits): unknown {
  const lists = slot.members ? [...slot.sent, buildMembers(slot, limits)] : slot.sent
  if (lists.length === 1) return lists[0]
  return lists.flatMap((list) => {
    const isIndexed = Array.isArray(list) || (isRecord(list) && Object.keys(list).every(isIndex))
    return isIndexed ? Object.values<unknown>(list) : [list]
  })
}

/** Members numbered from 0 without a gap become an array. With gaps they keep their indices as keys. */
function buildMembers(slot: Slot, limits: Limits): unknown {
  const record = buildRecord(slot, limits)
  const names = [...(slot.members?.keys() ?? [])]
  if (!names.every(isIndex) || slot.shape?.hasNumberedMembers) return record
  return names.sort(byIndex).at(-1) === String(names.length - 1) ? names.map((name) => record[name]) : record
}

function buildRecord(slot: Slot, limits: Limits): Input {
  const record = createRecord()
  for (const [name, member] of slot.members ?? []) record[name] = build(member, limits)
  return record
}
