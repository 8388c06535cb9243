// From any parser's output to the input that a form reads.
import { isObject } from '../language/kinds.js'
import { nameOf } from './known-names.js'
import type { Limits } from './limits.js'
import { isDense } from './lists.js'
import { isCompound, isIndex, readName, stepOf } from './names.js'
import type { Name, Step } from './names.js'
import { NUMBERED, Place } from './place.js'
import { append, createRecord, isRecord } from './records.js'
import type { Input } from './records.js'
import type { Shape } from './shape.js'

/** Stands for what fits no field: it is no text, no object and no list. */
const MISFIT = Symbol('misfit')

/** The repeated values of a name such as `rows[][qty]`, which are to blame if its field fails. */
export const UNINDEXED = new WeakSet<readonly unknown[]>()

/**
 * Copies the input with bracket and dotted names nested, so that every parser's output reads alike. Where two
 * spellings claim one place, neither wins: it holds a list of both, or a misfit, and the field fails.
 * Returns `undefined` for what is no form input at all.
 */
export function nest(input: unknown, shape: Shape, limits: Limits): Input | undefined {
  const record =
    input instanceof URLSearchParams || input instanceof FormData ? fromPairs(input) : (input ?? {})
  if (!isRecord(record) && !(shape.row && Array.isArray(record))) return undefined
  const top = Place.top(shape, limits.depth + 1)
  pour(top, record, limits)
  return top.finish(settle)
}

function fromPairs(pairs: Iterable<[string, unknown]>): Input {
  const record = createRecord()
  for (const [name, value] of pairs) append(record, name, value)
  return record
}

function pour(place: Place, container: object, limits: Limits): void {
  const { shape } = place
  // At the top, a map's names come from a form as any others do.
  const isLiteral = shape?.isMap === true && (place.room <= limits.depth || shape.row?.isLeaf === true)
  for (const text of Object.keys(container)) {
    const value = (container as Input)[text]
    if (value === undefined) continue
    if (
      isLiteral ||
      (shape?.isMap && isRecord(value)) ||
      !isCompound(text) ||
      (shape?.hasCompoundMembers && shape.members.has(text))
    )
      put(place, stepOf(text), value, limits)
    else follow(place, nameOf(text), value, limits)
  }
}

function follow(start: Place, name: Name, sent: unknown, limits: Limits): void {
  const { steps, bracketed, isList, hasDots } = name
  if (steps.length === 1 && !isList && intoMap(start, name.text, sent, limits)) return
  let place = start
  place.isObject = false
  let value = isList && !Array.isArray(sent) ? [sent] : sent
  let pending: Step | undefined
  for (let at = 0, step; (step = steps[at]) !== undefined && place.room > 0; at++) {
    if (pending !== undefined) place = enter(place, pending, limits)
    if (step === '') {
      // `rows[][qty]` cannot say where a row ends. As in qs, it is all one row.
      if (place.shape?.isMap) return void place.take(MISFIT)
      step = 0
      if (Array.isArray(value)) UNINDEXED.add((value = value.slice()) as unknown[])
    }
    for (let head; hasDots && place.room > 0;) {
      if (isOwnName(place.shape, bracketed[at]) || (head = headOf(place.shape, step)) === undefined) break
      place = enter(place, stepOf(head), limits)
      step = stepOf(String(step).slice(head.length + 1))
    }
    pending = step
  }
  put(place, pending ?? '', value, limits)
}

/** Is the next name the visitor's own, dots and all? Where fields follow it, only brackets can say so. */
const isOwnName = (shape: Shape | undefined, isBracketed = false): boolean =>
  shape !== undefined &&
  (shape.isMap
    ? isBracketed || (shape.row?.isLeaf === true && !shape.row.recursive)
    : shape.isFree && isBracketed)

/** A map's key may hold brackets, which leave the name ill formed. It must not pass for an undeclared one. */
function intoMap(start: Place, text: string, value: unknown, limits: Limits): boolean {
  const path: Step[] = []
  let shape = start.shape
  for (
    let at = text.indexOf('[');
    at > 0 && shape && path.length < start.room;
    at = text.indexOf('[', at + 1)
  ) {
    const { steps } = readName(text.slice(0, at))
    if (steps.length !== path.length + 1) return false
    path.push(steps.at(-1) ?? '')
    shape = shape.below(steps.at(-1) ?? '')
    shape = shape?.recursive?.() ?? shape
    if (!shape?.isMap && !shape?.isFree) continue
    const map = path.reduce((holder, step) => enter(holder, step, limits), start)
    if (shape.row?.isLeaf && text.endsWith(']')) map.add(text.slice(at + 1, -1), value)
    else map.take(MISFIT)
    return true
  }
  return false
}

function enter(holder: Place, step: Step, limits: Limits): Place {
  const place = holder.open(step)
  // What a form that holds itself was sent is opened only now, so that cyclic input is never followed far.
  const [closed] = place.values ?? []
  if (place.values?.length === 1 && holder.shape?.below(step)?.recursive && isRecord(closed)) {
    place.values = undefined
    pour(place, closed, limits)
  }
  place.isObject = false
  return place
}

/** What stands before the dot that ends a name. A dot that belongs to a declared name ends none. */
function headOf(shape: Shape | undefined, step: Step): string | undefined {
  if (typeof step === 'number') return undefined
  const dot = step.indexOf('.')
  if (dot <= 0 || dot === step.length - 1 || shape?.members.has(step)) return undefined
  const head = step.slice(0, dot)
  if (!shape?.hasCompoundMembers || shape.members.has(head)) return head
  return shape.names.find((declared) => step.startsWith(`${declared}.`)) ?? head
}

/** What the form looks into is opened, for its names may need nesting too. All else is kept as it is. */
function put(holder: Place, step: Step, value: unknown, limits: Limits): void {
  const shape = typeof value === 'object' && holder.room > 0 ? holder.shape?.below(step) : undefined
  if (shape?.recursive && isRecord(value) && holder.get(step) instanceof Place)
    return pour(holder.open(step), value, limits)
  if (!shape || shape.isLeaf) return void holder.add(step, value)
  const isOpened = isRecord(value) || isWithin(value, limits)
  // A field takes any object for an object of fields, so a file or a date must not get that far.
  if (!isOpened) return void holder.add(step, isObject(value) ? MISFIT : value)
  const place = holder.open(step)
  place.isObject = place.size === 0 && !Array.isArray(value)
  place.isRenumbered ||= Array.isArray(value) && !NUMBERED.has(value)
  pour(place, value, limits)
}

/** An array past the limit is left closed, for its field to refuse. */
const isWithin = (value: unknown, { items }: Limits): value is unknown[] =>
  Array.isArray(value) && (value.length <= items || !isDense(value, items))

function settle(place: Place): unknown {
  const { shape, values, size } = place
  if (!values) return membersOf(place)
  const isLeaf = shape === undefined || shape.isLeaf
  if (isLeaf && shape?.isList) return joinLists(size > 0 ? [...values, membersOf(place)] : values)
  if (!isLeaf) return MISFIT
  return size === 0 && !values.some(isRecord) ? values : merged(place, values)
}

function membersOf(place: Place): unknown {
  const { shape, size } = place
  const isObject = place.isObject && (size === 0 || !shape?.row || shape.isMap)
  // A tuple must be able to tell that it was given another parser's array.
  const isNamed = shape?.hasNumberedMembers && !(shape.isTuple && place.isRenumbered)
  const members = isNamed || isObject ? place.asRecord() : place.asListOrRecord()
  // Mixed with other keys, the changed indices could no longer be told from those that were sent.
  return shape?.isMap && place.isRenumbered && !Array.isArray(members) ? MISFIT : members
}

/** No field reads below this place, but `when`, `before` and `raw` may. */
function merged(place: Place, values: readonly unknown[]): unknown {
  if (!values.every(isRecord)) return MISFIT
  const record = place.asRecord()
  for (const [name, value] of values.flatMap((each) => Object.entries(each)))
    record[name] = name in record ? [value, record[name]] : value
  return record
}

/** `tags`, `tags[]` and `tags[0]` all add to one list. */
const joinLists = (lists: readonly unknown[]): unknown[] =>
  lists.flatMap((list) => {
    const isIndexed = Array.isArray(list) || (isRecord(list) && Object.keys(list).every(isIndex))
    return isIndexed ? Object.values<unknown>(list) : [list]
  })
