import { isRecord } from '../input/records.js'
import { isList } from '../language/kinds.js'
import { defineMember } from '../language/members.js'
import type { Values } from '../spec/results.js'
import { indicesOf, TUPLE } from './sent-indices.js'
import type { SentIndices } from './sent-indices.js'

/** Takes failed keys out of `values`. What lies below the top is copied, for a hook may have put a shared object there. */
export class Pruner {
  /** An object is copied once, or an error under each key of a large map would take quadratic time. */
  readonly #copies = new WeakSet()

  constructor(private readonly known: SentIndices) {}

  without(values: Values, names: readonly string[]): Values {
    this.#copies.add(values)
    // Only a list at the top can go as a whole.
    return (this.#without(values, names) ?? []) as Values
  }

  /** A list whose rows cannot be told apart goes as a whole. `undefined` means that nothing is left. */
  #without(holder: unknown, [name, ...rest]: readonly string[]): unknown {
    const { known } = this
    if (name === undefined) return undefined
    if (typeof holder !== 'object' || holder === null) return holder
    if (known.get(holder) === null || known.get(holder) === TUPLE) return undefined
    if (isList(holder)) {
      const indices = indicesOf(holder, known)
      const position = indices.indexOf(name)
      if (position === -1) return holder
      const row = this.#without(holder[position], rest)
      const rows = row === undefined ? holder.toSpliced(position, 1) : holder.with(position, row)
      known.set(rows, row === undefined ? indices.toSpliced(position, 1) : indices)
      return rows
    }
    if (!isRecord(holder) || !Object.hasOwn(holder, name)) return holder
    const copy = this.#copies.has(holder) ? holder : { ...holder }
    this.#copies.add(copy)
    const member = this.#without(holder[name], rest)
    if (member === undefined) Reflect.deleteProperty(copy, name)
    else defineMember(copy, name, member)
    return copy
  }
}
