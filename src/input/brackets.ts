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

/**
 * Nests the bracket names of a decoded form. qs gets only those that it handles without loss. The others stay as
 * they were sent, and the engine reads them as it reads any flat parser's.
 */
export function nestBrackets(flat: Input, limits: Limits): Input {
  const form = createRecord()
  const forQs = createRecord()
  for (const name of Object.keys(flat)) {
    const parts = splitBrackets(name)
    if (parts.length > limits.depth + 1) throw pastLimit('depth', limits)
    const isList = parts.length > 1 && parts.at(-1) === ''
    if (isList) parts.pop()
    const value = flat[name]
    if (parts[0] === name || !isSafe(name, parts, flat)) {
      form[name] = value
    } else {
      forQs[isList ? name.slice(0, -2) : name] = isList ? [value].flat() : value
      // Keeps the member's place in the order sent.
      form[parts[0] ?? name] = undefined
    }
  }
  // qs takes repeated values as arrays here, which its types do not know.
  const nested = qs.parse(forQs as Record<string, string>, LOSSLESS)
  for (const name of Object.keys(nested)) form[name] = withArrays(nested[name], limits)
  return form
}

/** qs drops `__proto__` and the `c` of `a[b].c`, and reshuffles `a` and `a[b]` when both are sent. */
function isSafe(name: string, parts: readonly string[], flat: Input): boolean {
  let spelled = ''
  for (const part of parts) {
    if (part === '' || part === '__proto__' || part.includes(']')) return false
    if (spelled !== '' && (spelled in flat || `${spelled}[]` in flat)) return false
    spelled += spelled === '' ? part : `[${part}]`
  }
  return spelled === name || (`${spelled}[]` === name && !(spelled in flat))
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
