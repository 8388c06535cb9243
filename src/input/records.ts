import { isObject, isObjectPrototype } from '../language/kinds.js'

/** What was sent, by name. */
export type Input = Record<string, unknown>

// V8 keeps the instances of a class fast, where Object.create(null) is a slow dictionary from the start.
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Fields {}
Object.setPrototypeOf(Fields.prototype, null)
Reflect.deleteProperty(Fields.prototype, 'constructor')

/** An object that inherits nothing, so that `__proto__` and `constructor` are names like any other. */
export const createRecord = (): Input => new Fields() as Input

export const isBlank = (sent: unknown): boolean => sent === undefined || sent === null || sent === ''

/** Is this an object of named members, and no list, file, date or the like? */
export const isRecord = (value: unknown): value is Input =>
  isObject(value) && Object.prototype.toString.call(value) === '[object Object]'

/** Does it inherit only what every object does, or nothing? Fastify's query objects have an empty prototype. */
export function isPlain(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null
  if (prototype === Fields.prototype || prototype === null || isObjectPrototype(prototype)) return true
  return Object.getPrototypeOf(prototype) === null && Object.getOwnPropertyNames(prototype).length === 0
}

/** An own member of an object or a list; `undefined` for anything else. */
export function memberOf(holder: unknown, name: string | number): unknown {
  if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, name)) return undefined
  return name === 'length' && Array.isArray(holder) ? undefined : (holder as Input)[name]
}

/** Adds a value to a record from `createRecord`. A repeated name becomes a list, whose length is returned. */
export function append(record: Input, name: string, value: unknown): number {
  const earlier = record[name]
  if (earlier === undefined) {
    record[name] = value
    return 1
  }
  if (Array.isArray(earlier)) return earlier.push(value)
  record[name] = [earlier, value]
  return 2
}

/** What is read where nothing was sent. */
export const NOTHING: Input = Object.freeze(createRecord())
