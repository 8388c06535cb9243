import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { isIndex } from '../input/names.js'
import type { Input } from '../input/records.js'
import type { Shape } from '../input/shape.js'
import { partNamed } from '../on-demand/parts.js'
import type { CheckResults } from '../results/check-results.js'
import { namesOf } from '../spec/keys.js'
import type { Values } from '../spec/results.js'
import type { CheckOptions } from './form.js'

/** A form as Standard Schema and Standard JSON Schema, version 1. `libraryOptions` may carry `locale` and `context`. */
export function standardProps(
  form: object,
  check: (input: unknown, options?: CheckOptions) => [CheckResults | Promise<CheckResults>, Shape],
): StandardSchemaV1.Props<Input, Values> & StandardJSONSchemaV1.Props<Input, Values> {
  return {
    version: 1,
    vendor: 'formvet',
    validate(input, options) {
      const [results, shape] = check(input, options?.libraryOptions)
      return results instanceof Promise
        ? results.then((each) => toResult(each, shape))
        : toResult(results, shape)
    },
    jsonSchema: {
      input({ target, libraryOptions }) {
        const schema = partNamed('schema')
        if (!schema) throw new TypeError("Outside Node, add `import 'formvet/schema'` to get a JSON Schema.")
        return schema.standardJsonSchema(form, target, libraryOptions?.locale)
      },
      output() {
        throw new TypeError(
          'A form has a JSON Schema for its input only: its values may be dates, files or bytes.',
        )
      },
    },
  }
}

function toResult(results: CheckResults, shape: Shape): StandardSchemaV1.Result<Values> {
  if (results.success) return { value: results.values }
  return { issues: results.issues.map(({ key, message }) => ({ message, path: pathOf(key, shape) })) }
}

/** A row's index is a number. A map's key stays text, whatever it looks like. */
function pathOf(key: string, top: Shape): PropertyKey[] {
  let shape: Shape | undefined = top
  return (key === '' ? [] : namesOf(key)).map((name) => {
    const isNumber = !shape?.isMap && isIndex(name) && Number.isSafeInteger(Number(name))
    shape = shape?.below(name)
    shape = shape?.recursive?.() ?? shape
    return isNumber ? Number(name) : name
  })
}
