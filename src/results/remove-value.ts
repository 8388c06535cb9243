import { defineMember, isRecord } from '../input/records.js'
import { isList } from '../language/kinds.js'
import type { Values } from '../spec/results.js'

type SentIndices = WeakMap<readonly unknown[], readonly string[]>

/** Takes a key out of `values`. What lies below the top is copied first, for it may be a `default` that is shared. */
export function removeValue(
  values: Values,
  [name = '', ...rest]: readonly string[],
  sentIndices: SentIndices,
): void {
  if (!Object.hasOwn(values, name)) return
  if (rest.length === 0) Reflect.deleteProperty(values, name)
  else defineMember(values, name, without(values[name], rest, sentIndices))
}

function without(holder: unknown, names: readonly string[], sentIndices: SentIndices): unknown {
  if (isRecord(holder)) {
    const copy = { ...holder }
    removeValue(copy, names, sentIndices)
    return copy
  }
  if (!isList(holder)) return holder
  const [index = '', ...rest] = names
  const indices = sentIndices.get(holder) ?? holder.map((_, position) => String(position))
  const position = indices.indexOf(index)
  if (position === -1) return holder
  const rows =
    rest.length === 0
      ? holder.toSpliced(position, 1)
      : holder.with(position, without(holder[position], rest, sentIndices))
  sentIndices.set(rows, rest.length === 0 ? indices.toSpliced(position, 1) : indices)
  return rows
}
