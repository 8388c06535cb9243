// From any parser's output to the input that a form reads.
import { isObject } from '../language/kinds.js'
import { nameOf } from './known-names.js'
import type { Limits } from './limits.js'
import { isDense } from './lists.js'
import { isCompound, isIndex, stepOf } from './names.js'
import type { Name, Step } from './names.js'
import { Place } from './place.js'
import { append, createRecord, isRecord } from './records.js'
import type { Input } from './records.js'
import type { Shape } from './shape.js'

/** Stands for what fits no field: it is no text, no object and no list. */
const MISFIT = Symbol('misfit')

/**
 * Copies the input with bracket and dotted names nested, so that every parser's output reads alike. Where two
 * spellings claim one place, neither wins: it holds a list of both, or a misfit, and the field fails.
 * Returns `undefined` for what is no form input at all.
 */
export function nest(input: unknown, shape: Shape, limits: Limits): Input | undefined {
  const record =
    input instanceof URLSearchParams || input instanceof FormData ? fromPairs(input) : (input ?? {})
  if (!isRecord(record)) return undefined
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
  for (const text of Object.keys(container)) {
    const value = (container as Input)[text]
    if (value === undefined) continue
    if (!isCompound(text) || (shape?.hasCompoundMembers && shape.members.has(text)))
      put(place, stepOf(text), value, limits)
    else follow(place, nameOf(text), value, limits)
  }
}

function follow(start: Place, { steps, isList, hasDots }: Name, sent: unknown, limits: Limits): void {
  let place = start
  place.isObject = false
  let pending: Step | undefined
  for (let step of steps) {
    if (place.room <= 0) break
    if (pending !== undefined) place = enter(place, pending)
    // `rows[][qty]` cannot say where a row ends. As in qs, it is all one row.
    if (step === '') step = 0
    for (let head; hasDots && place.room > 0 && (head = headOf(place.shape, step)) !== undefined;) {
      place = enter(place, stepOf(head))
      step = stepOf(String(step).slice(head.length + 1))
    }
    pending = step
  }
  put(place, pending ?? '', isList && !Array.isArray(sent) ? [sent] : sent, limits)
}

function enter(holder: Place, step: Step): Place {
  const place = holder.open(step)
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
  if (!shape || shape.isLeaf) return void holder.add(step, value)
  const isOpened = isRecord(value) || isWithin(value, limits)
  // A field takes any object for an object of fields, so a file or a date must not get that far.
  if (!isOpened) return void holder.add(step, isObject(value) ? MISFIT : value)
  const place = holder.open(step)
  place.isObject = place.size === 0 && !Array.isArray(value)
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
  const staysObject = shape?.hasNumberedMembers || (place.isObject && (size === 0 || !shape?.row))
  return staysObject ? place.asRecord() : place.asListOrRecord()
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
