// What compiled code calls to turn what was sent into what rules see.
import { readItems, readList } from '../input/lists.js'
import type { SentList } from '../input/lists.js'
import { isBlank } from '../input/records.js'
import { isRounded, textOf } from '../input/text.js'
import { GARBLED, TRUNCATED, uploadOf } from '../input/upload.js'
import type { Upload } from '../input/upload.js'
import type { EngineError } from '../messages/pack.js'

/** What was sent has the wrong shape, so no rule of the field runs. */
export class Refusal {
  constructor(readonly error: EngineError) {}
}

const refusal = (sent: unknown, error: EngineError): Refusal =>
  sent instanceof Refusal
    ? sent
    : new Refusal(sent === TRUNCATED ? 'TRUNCATED' : sent === GARBLED ? 'ENCODING' : error)

export const NO_OBJECT = new Refusal('OBJECT')

export const readText = (sent: unknown): string | Refusal => textOf(sent) ?? refusal(sent, 'SCALAR')

export function readFile(sent: unknown): Upload | '' | Refusal {
  return uploadOf(sent) ?? refusal(sent, Array.isArray(sent) ? 'SCALAR' : 'FILE')
}

export function lastOf(sent: unknown, limit: number): unknown {
  if (typeof sent !== 'object') return sent
  const items = readItems(sent, limit)
  return items === 'TOO_MANY' ? new Refusal(items) : items.at(-1)
}

export const orRefusal = <Item>(items: Item[]): Item[] | Refusal =>
  items.find((item) => item instanceof Refusal) ?? items

export function readEach<Item>(
  sent: unknown,
  limit: number,
  read: (item: unknown) => Item,
): Item[] | Refusal {
  const items = readItems(sent, limit)
  return items === 'TOO_MANY' ? new Refusal(items) : orRefusal(items.map((item) => read(item)))
}

export function readRows(sent: unknown, limit: number): SentList | Refusal {
  const list = readList(isBlank(sent) ? [] : sent, limit)
  return typeof list === 'string' ? new Refusal(list) : list
}

export const filledOf = (items: readonly unknown[]): unknown[] => items.filter((item) => item !== '')

export function hasRounded(sent: unknown, limit: number): boolean {
  const items = readItems(sent, limit)
  return items !== 'TOO_MANY' && items.some(isRounded)
}

/** What a rule sees of another field: its text, a file's name, or a list of those. A wrong shape reads as empty. */
export function siblingText(read: string | Upload | Refusal | (string | Upload)[]): string | string[] {
  if (Array.isArray(read)) return read.flatMap(siblingText).filter((text) => text !== '')
  return typeof read === 'string' ? read : read instanceof Refusal ? '' : read.name
}
