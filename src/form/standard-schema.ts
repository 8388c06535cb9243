import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isIndex } from '../input/names.js'
import type { Input } from '../input/records.js'
import type { Outcome } from '../results/outcome.js'
import { namesOf } from '../spec/locate.js'
import type { Values } from '../spec/results.js'
import type { CheckOptions } from './form.js'

/** A form as Standard Schema, version 1. `libraryOptions` may carry `locale` and `context`. */
export function standardProps(
  check: (input: unknown, options?: CheckOptions) => Outcome | Promise<Outcome>,
): StandardSchemaV1.Props<Input, Values> {
  return {
    version: 1,
    vendor: 'formvet',
    validate(input, options) {
      const outcome = check(input, options?.libraryOptions)
      return outcome instanceof Promise ? outcome.then(toResult) : toResult(outcome)
    },
  }
}

function toResult(outcome: Outcome): StandardSchemaV1.Result<Values> {
  if (outcome.success) return { value: outcome.values }
  const pathOf = (key: string): PropertyKey[] =>
    key === ''
      ? []
      : namesOf(key).map((name) =>
          isIndex(name) && Number.isSafeInteger(Number(name)) ? Number(name) : name,
        )
  return { issues: outcome.issues.map(({ key, message }) => ({ message, path: pathOf(key) })) }
}
