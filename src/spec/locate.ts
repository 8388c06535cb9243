import { isIndex } from '../input/names.js'
import { ROW } from '../input/shape.js'
import type { Part } from '../input/shape.js'
import type { Field } from './field.js'
import { parseKey } from './keys.js'
import type { Plan } from './plan.js'

/** What a key with sent indices, such as `items.5.qty`, points at. */
export interface Location {
  /** The plan that the key ends in: a subform's, if it leads into one. */
  plan: Plan
  field: Field | undefined
  /** Compared number by number, ranks put keys in spec order, row by row. */
  rank: number[]
  part: Part | undefined
  /** Where it was sent. */
  path: string[]
}

export const namesOf = (key: string): string[] => parseKey(key).map((name) => (name === ROW ? '*' : name))

export function locate(plan: Plan, key: string): Location {
  return locateIn(plan, namesOf(key))
}

function locateIn(plan: Plan, names: readonly string[]): Location {
  const indices: string[] = []
  const rank: number[] = []
  let field = plan.root
  let used = 0
  for (const name of names) {
    const row = isIndex(name) ? field.children.get(ROW) : undefined
    const child = row ?? field.children.get(name)
    if (!child) break
    if (row) {
      indices.push(name)
      rank.push(row.order, Number(name))
    }
    field = child
    used++
  }
  const rest = names.slice(used)
  const { part } = field.source
  const path = field.source.path.map((name) => (name === ROW ? (indices.shift() ?? '') : name))
  if (rest.length === 0) return { plan, field, part, path, rank: [...rank, field.order] }
  if (!field.subform) return { plan, field: undefined, part, path: [...path, ...rest], rank: [Infinity] }
  const inner = locateIn(field.subform, rest)
  return {
    ...inner,
    rank: [...rank, field.order, ...inner.rank],
    ...(inner.part === undefined && { part, path: [...path, ...inner.path] }),
  }
}

export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((number, index) => number !== b[index])
  if (at === -1) return a.length - b.length
  return (a[at] ?? 0) > (b[at] ?? -1) ? 1 : -1
}
