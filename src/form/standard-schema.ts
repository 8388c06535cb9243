import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isIndex } from '../input/names.js'
import type { Input } from '../input/records.js'
import type { CheckResults } from '../results/check-results.js'
import { namesOf } from '../spec/keys.js'
import type { Values } from '../spec/results.js'
import type { CheckOptions } from './form.js'

/** A form as Standard Schema, version 1. `libraryOptions` may carry `locale` and `context`. */
export function standardProps(
  check: (input: unknown, options?: CheckOptions) => CheckResults | Promise<CheckResults>,
): StandardSchemaV1.Props<Input, Values> {
  return {
    version: 1,
    vendor: 'formvet',
    validate(input, options) {
      const results = check(input, options?.libraryOptions)
      return results instanceof Promise ? results.then(toResult) : toResult(results)
    },
  }
}

function toResult(results: CheckResults): StandardSchemaV1.Result<Values> {
  if (results.success) return { value: results.values }
  const pathOf = (key: string): PropertyKey[] =>
    key === ''
      ? []
      : namesOf(key).map((name) =>
          isIndex(name) && Number.isSafeInteger(Number(name)) ? Number(name) : name,
        )
  return { issues: results.issues.map(({ key, message }) => ({ message, path: pathOf(key) })) }
}
