import { RequestError } from '../errors/request-error.js'
import { within } from '../errors/spec-error.js'
import { isObject } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { checkOptions } from '../options/check-options.js'
import { POSITIVE_COUNT } from '../options/expectations.js'
import type { Expectation, Expectations } from '../options/expectations.js'

export interface Limits {
  /** Name and value pairs in a form body. Default 10,000. */
  parameters: number
  /** Items in one list. Default 10,000. */
  items: number
  /** Levels of nesting below a name. Default 32. */
  depth: number
  /** Async rules of one check that run at the same time. Default 10. */
  concurrency: number
  /** Errors in one check, those of its subforms included. Default 10,000. */
  errors: number
}

const DEFAULTS: Limits = { parameters: 10_000, items: 10_000, depth: 32, concurrency: 10, errors: 10_000 }

const EXPECTED: Expectations<Limits> = {
  parameters: POSITIVE_COUNT,
  items: POSITIVE_COUNT,
  // Nested names are followed by recursion, so the depth has a ceiling well inside the stack.
  depth: [
    'a whole number from 0 to 500',
    (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 500,
  ],
  concurrency: POSITIVE_COUNT,
  errors: POSITIVE_COUNT,
}

export const LIMITS: Expectation = [
  'an object such as { items: 100 }',
  (value) => {
    if (!isObject(value)) return false
    within('limits', () => checkOptions(value, EXPECTED))
    return true
  },
]

export function resolveLimits(limits: Partial<Limits> | undefined): Limits {
  return limits ? { ...DEFAULTS, ...withoutUndefined(limits) } : DEFAULTS
}

const COUNTED = { parameters: 'parameters', items: 'items in one list', depth: 'levels of nesting' }

export function pastLimit(limit: keyof typeof COUNTED, limits: Limits): RequestError {
  return new RequestError(413, `The form has more than ${limits[limit]} ${COUNTED[limit]} (limits.${limit}).`)
}
