/** From this index on, a gap is worth avoiding. */
const SPARSE_FROM = 32
const LAST_INDEX = 2 ** 32 - 2

/**
 * Readies an object of `size` members for a numeric key. V8 would reserve room for all the indices before it, which a
 * short body could make gigabytes. One huge index turns the elements into a hash table for good.
 */
export function withRoomFor<T extends object>(object: T, index: number, size: number): T {
  if (!(index >= SPARSE_FROM + size) || LAST_INDEX in object) return object
  Reflect.set(object, LAST_INDEX, undefined)
  Reflect.deleteProperty(object, LAST_INDEX)
  return object
}

/** Sets an own member under a name that a visitor may have chosen, even `__proto__`. */
export function defineMember(holder: object, name: string, value: unknown): void {
  if (name.charCodeAt(0) <= 0x39 && !Array.isArray(holder)) withRoomFor(holder, Number(name), 0)
  if (name in holder)
    Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true })
  else (holder as Record<string, unknown>)[name] = value
}

export const mapMembers = (
  object: object,
  change: (value: unknown, name: string) => unknown,
): Record<string, unknown> =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]))
