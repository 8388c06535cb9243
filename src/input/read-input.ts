import type { Limits } from './limits.js'
import { isDense } from './lists.js'
import { isCompound } from './names.js'
import { nest } from './nest.js'
import { isPlain } from './records.js'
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
  for (let at = 0; at < sent.length; at++) {
    const item: unknown = sent[at]
    if (item === undefined || !(isFlat || isTidy(item, row, limit))) return false
  }
  return true
}

/**
 * Pages send their fields in order, so each name is first compared with the one expected: a matter of pointers.
 * When all have been met they are all own, and the prototype need not be asked for.
 */
function isTidyObject(sent: object, shape: Shape, limit: number): boolean {
  if (Array.isArray(sent) || ArrayBuffer.isView(sent)) return false
  const { names } = shape
  let expected = 0
  let met = 0
  for (const name in sent) {
    if (!Object.prototype.hasOwnProperty.call(sent, name)) return false
    if (expected >= names.length || name !== names[expected]) {
      const member = shape.members.get(name)
      if (!member && isCompound(name)) return false
      if (!member) continue
      expected = member.position
    }
    expected++
    met++
    const value = (sent as Input)[name]
    if (typeof value !== 'object') continue
    const member = shape.members.get(name)
    if (member && !member.isLeaf && !isTidy(value, member, limit)) return false
  }
  return (met > 0 && met === names.length) || isPlain(sent)
}
