import { isObjectPrototype } from './kinds.js'
import { defineMember } from './members.js'

/** Is it a list, or an object that no class made? */
function isData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value) as object | null
  if (Array.isArray(value) || prototype === null || isObjectPrototype(prototype)) return true
  return Object.getPrototypeOf(prototype) === null && !Object.hasOwn(prototype, 'constructor')
}

/**
 * Copies lists and plain objects to any depth, and shares all else. It takes no stack, and keeps cycles as they are.
 * `onCopy` hears of each copy.
 */
export function deepCopy<T>(value: T, onCopy?: (copy: object, original: object) => void): T {
  if (!isData(value)) return value
  const copies = new Map<Record<string, unknown>, object>()
  const copyOf = (each: unknown): unknown => {
    if (!isData(each)) return each
    const prototype = Object.getPrototypeOf(each) as object | null
    if (!copies.has(each)) copies.set(each, Array.isArray(each) ? [] : (Object.create(prototype) as object))
    return copies.get(each)
  }
  const top = copyOf(value) as T
  for (const [original, copy] of copies) {
    onCopy?.(copy, original)
    for (const name of Object.keys(original)) defineMember(copy, name, copyOf(original[name]))
    for (const symbol of Object.getOwnPropertySymbols(original))
      if (Object.prototype.propertyIsEnumerable.call(original, symbol))
        Reflect.set(copy, symbol, copyOf(Reflect.get(original, symbol)))
  }
  return top
}
