// What kind of thing a value is, for values whose type the compiler cannot know.

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value)

export const isText = (value: unknown): value is string => typeof value === 'string'

export const isAsyncFunction = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object AsyncFunction]'

/** Is it `Object.prototype`, of any realm? Jest runs a test in another than the one in which Node makes its objects. */
export const isObjectPrototype = (prototype: object): boolean =>
  prototype === Object.prototype ||
  (Object.getPrototypeOf(prototype) === null && typeof Reflect.get(prototype, 'isPrototypeOf') === 'function')
