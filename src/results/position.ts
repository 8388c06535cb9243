// Where a failure lies. Paths are lists here, and become dotted keys only when Results are asked for one.
import { ROW } from '../input/shape.js'
import { rowsAround } from '../spec/field.js'
import { formatKey } from '../spec/keys.js'
import type { Field } from '../spec/plan.js'

/** A row, or the top of a form, within whatever holds it. */
export interface Position {
  readonly outer: Position | undefined
  /** The row's field, or the field that holds the subform. The top of the outermost form has none. */
  readonly field: Field | undefined
  /** A row's index or key, as it was sent. */
  readonly index: string | number | undefined
  /** A row's place among those sent, from 0. */
  readonly place: number
}

/** The field that leads to a position: for a row, its list. */
const holderOf = ({ field, index }: Position): Field | undefined =>
  index === undefined ? field : field?.parent

/** The path of a field, from the top of the form at `base`. */
export function pathOf(at: Position | undefined, field: Field | undefined, base?: Position): string[] {
  const isTop =
    at === undefined || (at.outer === base?.outer && at.field === base?.field && at.index === undefined)
  const path = isTop ? [] : pathOf(at.outer, holderOf(at), base)
  if (!isTop && at.index !== undefined) path.push(String(at.index))
  // The names from the row around the field, or from the top of its form.
  const names = field?.path ?? []
  for (let from = names.lastIndexOf(ROW) + 1; from < names.length; from++) path.push(names[from] as string)
  return path
}

export function keyOf(
  at: Position | undefined,
  field: Field,
  base?: Position,
  rest?: readonly string[],
): string {
  if (rest) return formatKey([...pathOf(at, field, base), ...rest])
  return at?.field === undefined ? field.key : formatKey(pathOf(at, field, base))
}

/** The input names that lead to a field from the top of its own form, with the indices of its rows. */
export function localSourcePathOf(at: Position | undefined, { source }: Field): string[] {
  const indices: string[] = []
  for (let row = at; row?.index !== undefined; row = row.outer) indices.push(String(row.index))
  return source.path.map((name) => (name === ROW ? (indices.pop() ?? '') : name))
}

/** The same from the top of the request's part. */
export function sourcePathOf(at: Position | undefined, field: Field): string[] {
  let top = at
  while (top?.index !== undefined) top = top.outer
  const own = localSourcePathOf(at, field)
  return top?.field && field.source.part === undefined ? [...sourcePathOf(top.outer, top.field), ...own] : own
}

/** The position that another field of the same form has, seen from one in a row: that field may lie further out. */
export function positionOf(other: Field, from: Position | undefined): Position | undefined {
  const depth = rowsAround(other).length
  let at = from
  while (at?.index !== undefined && rowsAround(at.field).length > depth) at = at.outer
  return at
}

/** The place of the innermost row, from 1. */
export const rowNumberOf = (at: Position | undefined): number | undefined =>
  at && (at.index === undefined ? rowNumberOf(at.outer) : at.place + 1)

/** Compared number by number, ranks put failures in spec order, row by row. */
export function rankOf(at: Position | undefined): number[] {
  if (!at?.field) return []
  const rank = rankOf(at.outer)
  rank.push(at.field.order)
  if (at.index !== undefined) rank.push(at.field.parent?.kind === 'map' ? at.place : Number(at.index))
  return rank
}

export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((number, index) => number !== b[index])
  if (at === -1) return a.length - b.length
  return (a[at] ?? 0) > (b[at] ?? -1) ? 1 : -1
}

/** The most bytes that a visitor's own text can take in JSON. */
export const sizeOf = (name: string): number => (/^[\w-]*$/.test(name) ? name.length : 6 * name.length)

/** About the bytes that the way to a position adds to a key. */
export function sizeOfPosition(position: Position | undefined): number {
  let size = 0
  for (let at = position; at?.field; at = at.outer) {
    const { index, field } = at
    size += field.key.length - (at.outer?.index === undefined ? 0 : (at.outer.field?.key.length ?? 0))
    if (typeof index === 'string') size += sizeOf(index)
  }
  return size
}
