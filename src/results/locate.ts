// From a key that a caller wrote, such as `items.5.qty`, to its field and to what was sent for it.
import { readItems } from '../input/lists.js'
import { byIndex, isIndex } from '../input/names.js'
import { readInput } from '../input/read-input.js'
import { memberOf, NOTHING } from '../input/records.js'
import type { Input } from '../input/records.js'
import { ROW } from '../input/shape.js'
import { textOf } from '../input/text.js'
import { isObject } from '../language/kinds.js'
import { isMultiple, subformsOf } from '../spec/field.js'
import { namesOf } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'
import type { Findings } from './findings.js'
import { partOf } from './parts.js'
import type { Position } from './position.js'

export interface Location {
  /** The plan that the key ends in: a subform's, if it leads into one. */
  plan: Plan
  /** The last declared field on the way, and the names that are left over. */
  field: Field
  rest: readonly string[]
  at: Position | undefined
  /** What was sent there, before any hook, filter or normalizing. */
  sent: unknown
}

export const locate = (findings: Findings, key: string): Location =>
  locateIn(findings, findings.plan, findings.sent, key === '' ? [] : namesOf(key), findings.outer?.at)

function locateIn(
  findings: Findings,
  plan: Plan,
  input: Input,
  names: readonly string[],
  top: Position | undefined,
): Location {
  const indices: string[] = []
  const sentAt = ({ source: { part, path } }: Field): unknown => {
    let depth = 0
    const start = part === undefined ? input : partOf(findings, part, input, plan)
    return path.reduce<unknown>(
      (holder, name) => memberOf(holder, name === ROW ? (indices[depth++] ?? '') : name),
      start,
    )
  }
  let field = plan.root
  let at = top
  let used = 0
  for (const name of names) {
    const row = field.kind === 'map' || isIndex(name) ? field.children.get(ROW) : undefined
    const child = row ?? (name === '' ? undefined : field.children.get(name))
    if (!child) break
    if (row) at = rowAt(at, row, name, sentAt(field))
    if (row) indices.push(name)
    field = child
    used++
  }
  const rest = names.slice(used)
  const here = { plan, field, rest, at, sent: rest.reduce(memberOf, sentAt(field)) }
  const holder = field === plan.root ? field.children.get('') : field
  if (!holder || rest.length === 0) return here

  const { tag } = holder
  if (tag && rest.length === 1 && rest[0] === tag.path.at(-1)) return { ...here, field: tag, rest: [] }
  const chosen = tag && holder.branches.get(textOf(sentAt(tag))?.trim() ?? '')
  const sent = holder.traits.parsesJson ? parsedJson(sentAt(holder)) : sentAt(holder)
  const found = [...(chosen ? [chosen] : []), ...subformsOf(holder)].map((inner) => {
    const isNested = !holder.isRecursive && !holder.traits.parsesJson && isObject(sent)
    const piece = isNested ? sent : (readInput(sent, inner.shape, inner.limits) ?? NOTHING)
    return () =>
      locateIn(findings, inner, piece, rest, { outer: at, field: holder, index: undefined, place: 0 })
  })
  let first: Location | undefined
  for (const find of found) {
    const location = find()
    if (location.rest.length === 0) return location
    first ??= location
  }
  return first ?? here
}

export function parsedJson(sent: unknown): unknown {
  try {
    return typeof sent === 'string' ? JSON.parse(sent) : sent
  } catch {
    return undefined
  }
}

const places = new WeakMap<object, Map<string, number>>()

/** The place is worked out only if a message or the order of a map needs it. */
function rowAt(outer: Position | undefined, field: Field, index: string, list: unknown): Position {
  return {
    outer,
    field,
    index,
    get place(): number {
      if (typeof list !== 'object' || list === null) return Number(index) || 0
      if (!places.has(list)) {
        const names = field.parent?.kind === 'map' ? Object.keys(list) : Object.keys(list).sort(byIndex)
        places.set(list, new Map(names.map((name, place) => [name, place])))
      }
      return places.get(list)?.get(index) ?? places.get(list)?.size ?? 0
    },
  }
}

/** The text that was sent for a key. */
export function rawOf(findings: Findings, key: string): string | string[] | undefined {
  const { plan, field, rest, sent } = locate(findings, key)
  const isList = rest.length === 0 && isMultiple(field)
  if (!isList && !Array.isArray(sent)) return sent === undefined || sent === null ? undefined : textOf(sent)
  const items = readItems(sent, plan.limits.items)
  const texts = items === 'TOO_MANY' ? [] : items.flatMap((item) => textOf(item) ?? [])
  return rest.length === 0 && field.options.multiple === 'last' ? texts.at(-1) : texts
}
