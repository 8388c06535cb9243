import { SpecError, show } from './spec-error.js'
import { didYouMean } from './suggest.js'

/** What a value must be: in words, for the error message, and as a test. */
export type Expectation = readonly [wanted: string, accepts: (value: unknown) => boolean]

/** One expectation for each option, so that a new option cannot go unchecked. */
export type Expectations<Options> = { readonly [Name in keyof Options]-?: Expectation }

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value)

export const isText = (value: unknown): value is string => typeof value === 'string'

export const isAsyncFunction = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object AsyncFunction]'

export const ANYTHING: Expectation = ['anything', () => true]
export const BOOLEAN: Expectation = ['true or false', (value) => typeof value === 'boolean']
export const TEXT: Expectation = ['text', isText]
export const OBJECT: Expectation = ['an object', isObject]
export const FUNCTION: Expectation = ['a function', (value) => typeof value === 'function']

export const SYNC_FUNCTION: Expectation = [
  'a function that is not async',
  (value) => typeof value === 'function' && !isAsyncFunction(value),
]

export const POSITIVE_COUNT: Expectation = [
  'a whole number of 1 or more',
  (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
]

export const oneOf = (...choices: unknown[]): Expectation => [
  choices.map(show).join(' or '),
  (value) => choices.includes(value),
]

export const either = (...expectations: Expectation[]): Expectation => [
  expectations.map(([wanted]) => wanted).join(' or '),
  (value) => expectations.some(([, accepts]) => accepts(value)),
]

export const listOf = ([wanted, accepts]: Expectation): Expectation => [
  `a list, each item ${wanted}`,
  (value) => isList(value) && value.every((item) => accepts(item)),
]

/** Throws unless every option is known and of the right kind. One set to `undefined` counts as left out. */
export function checkOptions(options: unknown, expectations: Readonly<Record<string, Expectation>>): void {
  if (!isObject(options)) throw new SpecError(`Options must be an object, not ${show(options)}.`)
  for (const [name, value] of Object.entries(options)) {
    const expectation = Object.hasOwn(expectations, name) ? expectations[name] : undefined
    if (!expectation) {
      const known = Object.keys(expectations)
      throw new SpecError(
        `Unknown option "${name}".${didYouMean(name, known) || ` Use ${known.join(', ')}.`}`,
      )
    }
    const [wanted, accepts] = expectation
    if (value !== undefined && !accepts(value)) {
      throw new SpecError(`The option "${name}" must be ${wanted}, not ${show(value)}.`)
    }
  }
}

/** The object without its `undefined` members, which a spread would let hide a default. */
export function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T
}
