import type { Limits } from '../input/limits.js'
import { NUMBERED } from '../input/place.js'
import { createRecord, isRecord } from '../input/records.js'
import type { Input } from '../input/records.js'
import { GARBLED } from '../input/upload.js'

/** Gives what is to stand for one member of a body. `level` is 0 for the body's own members. */
export type Visit = (value: unknown, name: string | number, holder: object, level: number) => unknown

/** An app may hang circular objects on a body. Rows lie above this level, so most bodies are spared the Map. */
const REMEMBERED_FROM = 3

/** multer leaves holes in arrays, and keeps an index past 2^32 - 2, such as a timestamp, as a plain property. */
function isOdd(list: unknown[]): boolean {
  const names = Object.keys(list)
  return names.length !== list.length || (names.length > 0 && names.at(-1) !== String(list.length - 1))
}

/**
 * Visits every member that a form could read, and copies only the objects in which something changes. An array
 * with holes or named members becomes a record, so that no later step walks a hole or skips a name.
 */
export function rewrite(body: unknown, { depth }: Limits, visit: Visit): unknown {
  let seen: Map<object, unknown> | undefined

  const inList = (list: unknown[], level: number): unknown[] => {
    let copy: unknown[] | undefined
    for (let index = 0; index < list.length; index++) {
      const item = enter(visit(list[index], index, list, level), level + 1)
      if (item !== list[index]) (copy ??= [...list])[index] = item
    }
    if (copy && NUMBERED.has(list)) NUMBERED.add(copy)
    return copy ?? list
  }
  const inRecord = (record: object, level: number): object => {
    const clone = (): Input => Object.assign(createRecord(), record)
    let copy = Array.isArray(record) ? clone() : undefined
    for (const name of Object.keys(record)) {
      const sent = (record as Input)[name]
      const member = enter(visit(sent, name, record, level), level + 1)
      if (member !== sent) (copy ??= clone())[name] = member
    }
    return copy ?? record
  }
  const enter = (value: unknown, level: number): unknown => {
    // The last level is that of the items of a `multiple` field.
    if (typeof value !== 'object' || value === null || level > depth + 1) return value
    if (!Array.isArray(value) && !isRecord(value)) return value
    if (level >= REMEMBERED_FROM) {
      if ((seen ??= new Map()).has(value)) return seen.get(value)
      seen.set(value, value)
    }
    const result = Array.isArray(value) && !isOdd(value) ? inList(value, level) : inRecord(value, level)
    if (level >= REMEMBERED_FROM) seen?.set(value, result)
    return result
  }
  return enter(body, 0)
}

/** Parsers that read all text as UTF-8 put U+FFFD for what is not, and that cannot be undone. */
export const isGarbled = (value: unknown): boolean => typeof value === 'string' && value.includes('\uFFFD')

const mark: Visit = (value) => (isGarbled(value) ? GARBLED : value)

/** A quick look that allocates nothing. Where a body is deep or has holes, it leaves the answer to `rewrite`. */
function mayBeGarbled(value: unknown, level: number): boolean {
  if (typeof value !== 'object' || value === null) return isGarbled(value)
  if (level > REMEMBERED_FROM) return true
  if (Array.isArray(value)) {
    for (const item of value as unknown[])
      if (item === undefined || mayBeGarbled(item, level + 1)) return true
  } else if (!ArrayBuffer.isView(value)) {
    for (const name in value) if (mayBeGarbled((value as Input)[name], level + 1)) return true
  }
  return false
}

/** For a body that another parser decoded: the field that reads such a text fails ENCODING. */
export const markGarbled = (body: unknown, limits: Limits): unknown =>
  mayBeGarbled(body, 0) ? rewrite(body, limits, mark) : body
