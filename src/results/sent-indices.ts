// `values` closes the gaps between rows, and keys keep the index that was sent. This goes from one to the other.
import { memberOf } from '../input/records.js'
import { isList } from '../language/kinds.js'
import { formatKey } from '../spec/keys.js'
import type { Extras } from './findings.js'

export type SentIndices = Extras['sentIndices']

export const indicesOf = (list: readonly unknown[], known: SentIndices): readonly string[] =>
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
export const TUPLE: readonly string[] = []

export function markTuple(tuple: readonly unknown[], known: SentIndices): void {
  known.set(tuple, TUPLE)
}
