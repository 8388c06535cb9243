import type { Limits } from './limits.js'
import { isDense } from './lists.js'
import { isCompound } from './names.js'
import { nest } from './nest.js'
import { isPlain, memberOf } from './records.js'
import type { Input } from './records.js'
import type { Shape } from './shape.js'

/** The input as a form reads it; `undefined` for what is no form input. Most input needs no copy. */
export function readInput(input: unknown, shape: Shape, limits: Limits): Input | undefined {
  return typeof input === 'object' && input !== null && isTidy(input, shape, limits.items)
    ? (input as Input)
    : nest(input, shape, limits)
}

/** Would `nest` only copy it? This decides nothing itself: whatever is in doubt goes to `nest`. */
function isTidy(sent: unknown, shape: Shape, limit: number): boolean {
  if (typeof sent !== 'object' || sent === null) return true
  const { row } = shape
  if (!row || shape.names.length > 0) return isTidyObject(sent, shape, limit)
  if (!Array.isArray(sent)) return false
  if (sent.length > limit) return isDense(sent, limit)
  const isFlat = row.isLeaf
  // Rows of texts alone are the common case, and are spared the calls in between.
  const isSimple = row.row === undefined && row.branches.length === 0 && row.names.length <= WIDE
  for (let at = 0; at < sent.length; at++) {
    const item: unknown = sent[at]
    if (item === undefined) return false
    if (isFlat || typeof item !== 'object' || item === null) continue
    if (!(isSimple ? hasTidyNames(item, row) : isTidy(item, row, limit))) return false
  }
  return true
}

function isTidyObject(sent: object, shape: Shape, limit: number): boolean {
  if (!(shape.names.length > WIDE ? hasManyTidyNames(sent, shape) : hasTidyNames(sent, shape))) return false
  const { branches } = shape
  for (let at = 0, branch; (branch = branches[at]) !== undefined; at++)
    if (!isTidy(memberOf(sent, branch[0]), branch[1], limit)) return false
  return true
}

/** The quick part of `isPlain`. What it lets an object inherit, `for … in` finds. */
const hasNoClass = ({ constructor }: { constructor?: unknown }): boolean =>
  constructor === Object || constructor === undefined

/**
 * Pages send their fields in one order, so each name is first compared with the one that came next the last time: a
 * matter of pointers. When all have been met they are all own, and the prototype need not be asked for.
 */
function hasTidyNames(sent: object, shape: Shape): boolean {
  if (Array.isArray(sent) || ArrayBuffer.isView(sent)) return false
  let last = shape.start
  let met = 0
  for (const name in sent) {
    if (!Object.prototype.hasOwnProperty.call(sent, name)) return false
    let link = last.next
    // An optional field may have been left out.
    if (link !== undefined && link.name !== name) link = link.next
    if (link === undefined || link.name !== name) link = shape.linkAfter(last, name)
    if (link === undefined) {
      if (isCompound(name)) return false
    } else {
      last = link
      met += link.weight
    }
  }
  return (met > 0 && (met === shape.names.length || hasNoClass(sent))) || isPlain(sent)
}

/** Past this many members V8 keeps an object as a hash table, whose keys are cheaper to list than to enumerate. */
const WIDE = 128

function hasManyTidyNames(sent: object, shape: Shape): boolean {
  if (!isPlain(sent) || Object.keys((Object.getPrototypeOf(sent) as object | null) ?? {}).length > 0)
    return false
  let last = shape.start
  for (const name of Object.keys(sent)) {
    const link = last.next?.name === name ? last.next : shape.linkAfter(last, name)
    if (link) last = link
    else if (isCompound(name)) return false
  }
  return true
}
