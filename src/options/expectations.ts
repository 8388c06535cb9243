import { show } from '../errors/spec-error.js'
import { isAsyncFunction, isList, isObject, isText } from '../language/kinds.js'

/** What a value must be: in words, for the error message, and as a test. */
export type Expectation = readonly [wanted: string, accepts: (value: unknown) => boolean]

/** One expectation for each option, so that a new option cannot go unchecked. */
export type Expectations<Options> = { readonly [Name in keyof Options]-?: Expectation }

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
