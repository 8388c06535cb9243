// The changes that derive one form's entries from another's.
import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { warn } from '../errors/warn.js'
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
      entries.map((entry) => entry.key).filter((each) => each !== ''),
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

/**
 * Fields that are kept must not lose what the entry above said of them. A map would silently be a list without its keys,
 * a tuple an object, and a field would be sought under another name.
 */
export function checkShapesKept(before: Plan, after: Plan): void {
  const fields = new Map(descendants(after.root).map((field) => [field.key, field]))
  for (const old of descendants(before.root)) {
    const { key, kind, options } = old
    const now = fields.get(key)
    if (!now || !old.entry || now.entry === old.entry) continue
    const entries = new Set(descendants(old).map(({ entry }) => entry))
    if (!descendants(now).some(({ entry }) => entry && entries.has(entry))) continue
    if ((kind === 'map' || kind === 'tuple') && now.kind !== kind) {
      throw new SpecError(
        now.entry
          ? `"${key}" is a ${kind}, so its new entry needs ${kind.toUpperCase()} too. To change its shape, omit it first.`
          : `"${key}" is a ${kind}, and its fields need its entry. Pick "${key}".`,
      )
    }
    if (!now.entry && (options.from ?? options.in) !== undefined)
      warn(
        `The fields of "${key}" were picked without its entry, so its "from" or "in" is lost. Pick "${key}".`,
      )
  }
}
