import { isObject } from '../language/kinds.js'
import type { JsonSchema } from './json-keywords.js'

/** The keywords that hold a schema or a list of them, for the items of a value and for the value itself. */
export const FOR_ITEMS = ['items', 'prefixItems', 'additionalProperties']
export const FOR_ITSELF = ['allOf', 'anyOf', 'oneOf']

export const subschemasOf = (schema: JsonSchema): JsonSchema[] =>
  [Object.values(schema.properties ?? {}), ...[...FOR_ITEMS, ...FOR_ITSELF].map((name) => schema[name])]
    .flat()
    .filter(isObject)

/** Those of `keywords` that the schema has, with each schema in them changed. */
export function changed(
  schema: JsonSchema,
  keywords: readonly string[],
  change: (inner: JsonSchema) => JsonSchema,
): JsonSchema {
  const within = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(within) : isObject(value) ? change(value) : value
  return Object.fromEntries(
    keywords.filter((name) => name in schema).map((name) => [name, within(schema[name])]),
  )
}
