import { show, SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { isObject } from '../language/kinds.js'
import type { Expectation } from './expectations.js'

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
