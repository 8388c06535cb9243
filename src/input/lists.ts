import { byIndex, isIndex } from './names.js'
import { isRecord } from './records.js'

/** A list as it was sent. Only one with gaps has `indices`: for each item, the index it was sent under. */
export interface SentList {
  items: readonly unknown[]
  indices: readonly string[] | undefined
}

/** Is there no hole among the first `limit` + 1 places? A huge list is not walked beyond them. */
export function isDense(list: readonly unknown[], limit: number): boolean {
  const end = Math.min(list.length, limit + 1)
  for (let index = 0; index < end; index++) if (list[index] === undefined) return false
  return true
}

/**
 * Reads an array, a sparse one too, or an object whose keys are all indices, which is what parsers make of long
 * lists. The work depends on the number of items, never on the size of an index.
 */
export function readList(sent: unknown, limit: number): SentList | 'LIST' | 'TOO_MANY' {
  if (Array.isArray(sent) && isDense(sent, limit)) {
    return sent.length > limit ? 'TOO_MANY' : { items: sent, indices: undefined }
  }
  if (!Array.isArray(sent) && !isRecord(sent)) return 'LIST'
  const indices = Object.keys(sent)
  if (indices.length > limit) return 'TOO_MANY'
  if (!indices.every(isIndex) || (indices.length === 0 && !Array.isArray(sent))) return 'LIST'
  indices.sort(byIndex)
  return { items: indices.map((index): unknown => Reflect.get(sent, index)), indices }
}

/** The items of a `multiple` field, to which one value is a list of one. */
export function readItems(sent: unknown, limit: number): readonly unknown[] | 'TOO_MANY' {
  if (sent === undefined) return []
  const list = readList(sent, limit)
  if (list === 'LIST') return [sent]
  return list === 'TOO_MANY' ? list : list.items
}
