// From what was sent to what rules see.
import type { Limits } from '../../input/limits.js'
import { readItems, readList } from '../../input/lists.js'
import type { SentList } from '../../input/lists.js'
import { isCompound } from '../../input/names.js'
import { UNINDEXED } from '../../input/nest.js'
import { isBlank, isPlain, isRecord, memberOf } from '../../input/records.js'
import type { Shape } from '../../input/shape.js'
import { isRounded, textOf, UNTICKED } from '../../input/text.js'
import { GARBLED, TRUNCATED, uploadOf } from '../../input/upload.js'
import type { Upload } from '../../input/upload.js'
import { defineMember } from '../../language/members.js'
import type { Details } from '../../results/fault.js'
import { truthOf } from '../../rules/families/booleans.js'

/** What was sent has the wrong shape, so no rule of the field runs. */
export class Refusal {
  constructor(
    readonly error: string,
    readonly details?: Details,
  ) {}
}

/** The refusal of what was sent, which a parser may have marked with a reason of its own. */
export function refusalOf(sent: unknown, error: string): Refusal {
  if (sent instanceof Refusal) return sent
  if (sent === TRUNCATED || sent === GARBLED) return new Refusal(sent === GARBLED ? 'ENCODING' : 'TRUNCATED')
  return new Refusal(error, Array.isArray(sent) && UNINDEXED.has(sent) ? { causes: ['indices'] } : undefined)
}

export const tooDeep = ({ depth }: Limits): Refusal => new Refusal('TOO_MANY', { args: [depth, 'depth'] })

export const readText = (sent: unknown): string | Refusal => textOf(sent) ?? refusalOf(sent, 'SCALAR')

export const readFile = (sent: unknown): Upload | '' | Refusal =>
  uploadOf(sent) ?? refusalOf(sent, Array.isArray(sent) ? 'SCALAR' : 'FILE')

export const readInstance = (sent: unknown): unknown =>
  isBlank(sent) ? '' : sent === TRUNCATED || sent === GARBLED ? refusalOf(sent, '') : sent

export function lastOf(sent: unknown, limit: number): unknown {
  if (typeof sent !== 'object') return sent
  const items = readItems(sent, limit)
  return items === 'TOO_MANY' ? new Refusal(items) : items.at(-1)
}

/** Would a default tick a box that was sent as unticked? */
export function ticksAgain(fallback: unknown, sent: unknown, limit: number): boolean {
  if (fallback === true) {
    const text = textOf(lastOf(sent, limit)) ?? ''
    // Under `skipBlank` a 0 is empty too.
    return text === UNTICKED || truthOf(text) === false
  }
  if (isBlank(sent) || !(isRecord(fallback) || Array.isArray(fallback))) return false
  return Object.entries<unknown>(fallback).some(([name, each]) =>
    ticksAgain(each, memberOf(sent, name), limit),
  )
}

export const orRefusal = <Item>(items: Item[]): Item[] | Refusal =>
  items.find((item) => item instanceof Refusal) ?? items

export function readRows(sent: unknown, limit: number): SentList | Refusal {
  const list = readList(isBlank(sent) ? [] : sent, limit)
  return typeof list === 'string' ? refusalOf(sent, list) : list
}

export function hasRounded(sent: unknown, limit: number): boolean {
  const items = readItems(sent, limit)
  return items !== 'TOO_MANY' && items.some(isRounded)
}

/** A copy of free JSON. Cyclic input ends at the first path that is too deep. */
export function readJson(sent: unknown, limits: Limits, room: number): unknown {
  if (sent === null || typeof sent === 'string' || typeof sent === 'boolean' || Number.isFinite(sent))
    return sent
  if (!Array.isArray(sent) && !(isRecord(sent) && isPlain(sent))) return refusalOf(sent, 'JSON_VALUE')
  if (Array.isArray(sent) && sent.length > limits.items) return new Refusal('TOO_MANY')
  const members = Object.entries<unknown>(sent).filter(([, member]) => member !== undefined)
  if (Array.isArray(sent) && members.length !== sent.length) return new Refusal('JSON_VALUE')
  if (members.length > limits.items) return new Refusal('TOO_MANY')
  if (members.length > 0 && room <= 0) return tooDeep(limits)
  const copy = Array.isArray(sent) ? [] : {}
  for (const [name, member] of members) {
    const read = readJson(member, limits, room - 1)
    if (read instanceof Refusal) return read
    defineMember(copy, name, read)
  }
  return copy
}

export interface Emptiness {
  /** Names that the shape does not declare count too. */
  countsAll?: boolean
  /** Says which texts besides `''` are empty. */
  isEmpty?: (text: string, shape: Shape | undefined) => boolean
}

/** A look at raw input that spares blank rows and subforms their judging. What lies deeper than `room` is content. */
export function isAllEmpty(
  sent: unknown,
  given: Shape | undefined,
  room: number,
  how: Emptiness = {},
): boolean {
  const shape = given?.recursive?.() ?? given
  if (shape?.isFree) return isBlank(sent)
  if (!Array.isArray(sent) && !isRecord(sent)) {
    const text = textOf(sent)
    if (text === UNTICKED && shape?.isTick) return true
    return text === '' || (text !== undefined && how.isEmpty?.(text, shape) === true)
  }
  const isOpaque = shape === undefined || shape.isLeaf
  const isIgnored = !how.countsAll && !isOpaque && !shape.isTuple && !shape.readsAll && !Array.isArray(sent)
  return (
    room >= 0 &&
    Object.entries<unknown>(sent).every(([name, member]) => {
      const below = isOpaque ? shape : shape.below(name)
      // A name such as `a.b` that nothing has nested yet may turn out to be declared.
      return (
        (below === undefined && isIgnored && !isCompound(name)) || isAllEmpty(member, below, room - 1, how)
      )
    })
  )
}
