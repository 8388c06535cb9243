// @fastify/swagger takes some names for keywords wherever they stand, even as the name of a field or inside a default.
// It then throws, drops the field or garbles it, and it has no way to escape a name.
import type { JsonSchema } from '../../schema/json-keywords.js'
import { changed, FOR_ITEMS, FOR_ITSELF } from '../../schema/subschemas.js'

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
  const { properties } = schema
  const kept: JsonSchema = {
    ...Object.fromEntries(
      Object.entries(schema).filter(([name, value]) => name === 'properties' || !holdsReference(value)),
    ),
    ...changed(schema, FOR_ITEMS, (item) => withoutMisread(item, deeper, deeper, leftOut, `${prefix}*.`)),
    ...changed(schema, FOR_ITSELF, (each) => withoutMisread(each, misread, deeper, leftOut, prefix)),
  }
  if (!properties) return kept
  kept.properties = {}
  for (const [name, member] of Object.entries(properties)) {
    if (misread.includes(name)) {
      leftOut(prefix + name)
      // A strict form takes the field all the same, so the document must not forbid it.
      if (kept.additionalProperties === false) delete kept.additionalProperties
    } else kept.properties[name] = withoutMisread(member, deeper, deeper, leftOut, `${prefix}${name}.`)
  }
  return kept
}
