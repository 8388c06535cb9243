// `values` closes the gaps between rows, and keys keep the index that was sent. This goes from one to the other.
import { isRecord, memberOf } from '../input/records.js'
import { isList } from '../language/kinds.js'
import { defineMember } from '../language/members.js'
import { formatKey } from '../spec/keys.js'
import type { Extras } from './findings.js'

type SentIndices = Extras['sentIndices']

const indicesOf = (list: readonly unknown[], known: SentIndices): readonly string[] =>
  known.get(list) ?? list.map((_, position) => String(position))

/** Notes where the rows of a list went in what `adjust` made of it. Only a row that is still the same object can be followed. */
export function followRows(list: readonly unknown[], known: SentIndices): (adjusted: unknown) => void {
  const indices = indicesOf(list, known)
  const byRow = new Map(
    list.flatMap((row, at) => (typeof row === 'object' && row ? [[row, indices[at]] as const] : [])),
  )
  return (adjusted) => {
    if (typeof adjusted !== 'object' || adjusted === null) return
    const followed = isList(adjusted) ? adjusted.flatMap((row) => byRow.get(row as object) ?? []) : []
    known.set(adjusted, isList(adjusted) && followed.length === adjusted.length ? followed : null)
  }
}

/** An object is copied once, or an error under each key of a large map would take quadratic time. */
const COPIES = new WeakSet()

/**
 * The values without one key. What lies below the top is copied, for a hook may have put a shared object there.
 * A list whose rows cannot be told apart goes as a whole. `undefined` means that nothing is left.
 */
export function without(
  holder: unknown,
  names: readonly string[],
  known: SentIndices,
  isTop = true,
): unknown {
  const [name, ...rest] = names
  if (name === undefined) return undefined
  if (typeof holder !== 'object' || holder === null) return holder
  if (known.get(holder) === null || known.get(holder) === TUPLE) return undefined
  if (isList(holder)) {
    const indices = indicesOf(holder, known)
    const position = indices.indexOf(name)
    if (position === -1) return holder
    const row = without(holder[position], rest, known, false)
    const rows = row === undefined ? holder.toSpliced(position, 1) : holder.with(position, row)
    known.set(rows, row === undefined ? indices.toSpliced(position, 1) : indices)
    return rows
  }
  if (!isRecord(holder) || !Object.hasOwn(holder, name)) return holder
  const copy = isTop || COPIES.has(holder) ? holder : { ...holder }
  if (copy !== holder) COPIES.add(copy)
  const member = without(holder[name], rest, known, false)
  if (member === undefined) Reflect.deleteProperty(copy, name)
  else defineMember(copy, name, member)
  return copy
}

/** The key of a place in `values`. It ends at a list whose rows cannot be told apart. */
export function keyAt(values: unknown, path: readonly (string | number)[], known: SentIndices): string {
  const names: string[] = []
  let holder = values
  for (const step of path) {
    const indices = isList(holder) ? known.get(holder) : undefined
    if (indices === null) break
    names.push(indices?.[Number(step)] ?? String(step))
    holder = memberOf(holder, step)
  }
  return formatKey(names)
}

/** A tuple cannot lose an item, though its items are where they were sent. */
const TUPLE: readonly string[] = []

export function markTuple(tuple: readonly unknown[], known: SentIndices): void {
  known.set(tuple, TUPLE)
}
