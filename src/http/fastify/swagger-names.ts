// @fastify/swagger takes some names for keywords wherever they stand, even as the name of a field or inside a default.
// It then throws, drops the field or garbles it, and it has no way to escape a name.
import { isObject } from '../../language/kinds.js'
import type { JsonSchema } from '../../schema/json-keywords.js'

const REFERENCES = ['$id', '$ref']

/** By the place of the schema. */
export const MISREAD = {
  body: REFERENCES,
  parameters: [
    ...REFERENCES,
    '$schema',
    'definitions',
    'const',
    'contentEncoding',
    'patternProperties',
    'nullable',
  ],
  swagger2Body: [...REFERENCES, 'const', 'patternProperties'],
  swagger2Parameters: REFERENCES,
}

const holdsReference = (data: unknown): boolean =>
  typeof data === 'object' &&
  data !== null &&
  Object.entries(data).some(([name, inner]) => REFERENCES.includes(name) || holdsReference(inner))

/** Leaves out the fields named in `misread`, their members named in `deeper`, and data that holds a reference's name. */
export function withoutMisread(
  schema: JsonSchema,
  misread: readonly string[],
  deeper: readonly string[],
  leftOut: (path: string) => void,
  prefix = '',
): JsonSchema {
  const { properties, items } = schema
  const kept: JsonSchema = Object.fromEntries(
    Object.entries(schema).filter(
      ([name, value]) => name === 'properties' || name === 'items' || !holdsReference(value),
    ),
  )
  if (isObject(items)) kept.items = withoutMisread(items, deeper, deeper, leftOut, `${prefix}*.`)
  if (!properties) return kept
  kept.properties = {}
  for (const [name, member] of Object.entries(properties)) {
    if (misread.includes(name)) {
      leftOut(prefix + name)
      // A strict form takes the field all the same, so the document must not forbid it.
      delete kept.additionalProperties
    } else kept.properties[name] = withoutMisread(member, deeper, deeper, leftOut, `${prefix}${name}.`)
  }
  return kept
}
