import qs from 'qs'
import { isObject } from '../errors/options.js'
import { pastLimit } from './limits.js'
import type { Limits } from './limits.js'
import { isIndex, splitBrackets } from './names.js'
import { createRecord } from './records.js'
import type { Input } from './records.js'

// Indices stay keys, because qs would close the gaps between rows, and errors must keep the index that was sent.
const LOSSLESS: qs.IParseOptions = {
  parseArrays: false,
  allowSparse: true,
  plainObjects: true,
  depth: Infinity,
}

const WELL_FORMED = /^[^[\]]+(?:\[[^[\]]+\])*(?:\[\])?$/

/**
 * Nests the bracket names of a decoded form. qs drops `__proto__` and the `c` of `a[b].c`, and reshuffles `a` and
 * `a[b]` when both are sent. Such names stay as they are, and the engine reads them as it reads any flat parser's.
 */
export function nestBrackets(flat: Input, limits: Limits): Input {
  const form = createRecord()
  // The values are gathered by what holds them, so qs has one name to take apart for each row, and not each field.
  const holders = new Map<string, Input | undefined>()
  for (const name of Object.keys(flat)) {
    if (name.length > limits.depth && splitBrackets(name).length > limits.depth + 1)
      throw pastLimit('depth', limits)
    const isList = name.endsWith('[]')
    const key = isList ? name.slice(0, -2) : name
    const isSafe = WELL_FORMED.test(name) && !name.includes('__proto__') && !(isList && key in flat)
    const value = isSafe && isList ? [flat[name]].flat() : flat[name]
    const split = key.lastIndexOf('[')
    if (!isSafe || split === -1) {
      form[isSafe ? key : name] = value
      continue
    }
    const path = key.slice(0, split)
    if (!holders.has(path)) {
      holders.set(path, clashes(path, flat) ? undefined : (Object.create(null) as Input))
      // Keeps the member's place in the order sent.
      if (holders.get(path)) form[key.slice(0, key.indexOf('['))] = undefined
    }
    const holder = holders.get(path)
    if (holder) holder[key.slice(split + 1, -1)] = value
    else form[name] = flat[name]
  }
  // qs takes objects as values here, which its types do not know.
  const gathered = Object.fromEntries([...holders].filter(([, holder]) => holder)) as unknown as Record<
    string,
    string
  >
  for (const [name, value] of Object.entries(qs.parse(gathered, LOSSLESS)))
    form[name] = withArrays(value, limits)
  return form
}

/** Was a value sent for this holder itself, or for one around it? */
function clashes(path: string, flat: Input): boolean {
  const split = path.lastIndexOf('[')
  return path in flat || `${path}[]` in flat || (split > 0 && clashes(path.slice(0, split), flat))
}

/** Members numbered from 0 without a gap become an array. */
function withArrays(value: unknown, limits: Limits): unknown {
  if (!isObject(value)) return value
  const names = Object.keys(value)
  if (names.length > limits.items && names.every(isIndex)) throw pastLimit('items', limits)
  if (names.every((name, position) => name === String(position))) {
    return names.map((name) => withArrays(value[name], limits))
  }
  const record = createRecord()
  for (const name of names) record[name] = withArrays(value[name], limits)
  return record
}
