// The changes that derive one form's entries from another's.
import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { isObject, isText } from '../language/kinds.js'
import type { Expectation } from '../options/expectations.js'
import type { FieldEntry } from '../spec/entry.js'
import { descendants } from '../spec/field.js'
import { parseKey, startsWith } from '../spec/keys.js'
import type { Plan } from '../spec/plan.js'
import type { Position } from './form.js'

type Entries = readonly FieldEntry[]

export const POSITION: Expectation = [
  'an index, { before: key } or { after: key }',
  (value) =>
    Number.isInteger(value) ||
    (isObject(value) && Object.keys(value).length === 1 && isText(value.before ?? value.after)),
]

/** The entries at and below a key. */
function under(entries: Entries, key: unknown): FieldEntry[] {
  const found = isText(key) ? entries.filter((entry) => startsWith(parseKey(entry.key), parseKey(key))) : []
  if (found.length > 0) return found
  throw new SpecError(
    `The form has no field "${String(key)}".${didYouMean(
      String(key),
      entries.map((entry) => entry.key),
    )}`,
  )
}

function insert(entries: Entries, added: Entries, position: Position): FieldEntry[] {
  if (typeof position === 'number')
    return entries.toSpliced(
      position < 0 ? Math.max(0, entries.length + 1 + position) : position,
      0,
      ...added,
    )
  const beside = under(entries, 'before' in position ? position.before : position.after).map((entry) =>
    entries.indexOf(entry),
  )
  return entries.toSpliced('before' in position ? Math.min(...beside) : Math.max(...beside) + 1, 0, ...added)
}

export function extend(entries: Entries, added: Entries, at: Position | undefined): FieldEntry[] {
  const successor = (entry: FieldEntry): FieldEntry | undefined => added.find(({ key }) => key === entry.key)
  if (at !== undefined)
    return insert(
      entries.filter((entry) => !successor(entry)),
      added,
      at,
    )
  const replaced = entries.map((entry) => successor(entry) ?? entry)
  return [...replaced, ...added.filter((entry) => !replaced.includes(entry))]
}

export function pick(entries: Entries, keys: readonly unknown[]): FieldEntry[] {
  const picked = new Set(keys.flatMap((key) => under(entries, key)))
  return entries.filter((entry) => picked.has(entry))
}

export function omit(entries: Entries, keys: readonly unknown[]): FieldEntry[] {
  const omitted = new Set(pick(entries, keys))
  return entries.filter((entry) => !omitted.has(entry))
}

export const move = (entries: Entries, key: string, position: Position): FieldEntry[] =>
  insert(omit(entries, [key]), pick(entries, [key]), position)

/** Without its entry, a map would silently be a list that has lost its keys, and a tuple an object. */
export function checkShapesKept(before: Plan, after: Plan): void {
  const bare = new Set(descendants(after.root).flatMap((field) => (field.entry ? [] : [field.key])))
  const lost = descendants(before.root).find(
    ({ kind, key }) => (kind === 'map' || kind === 'tuple') && bare.has(key),
  )
  if (lost)
    throw new SpecError(`"${lost.key}" is a ${lost.kind}, and its fields need its entry. Pick "${lost.key}".`)
}
