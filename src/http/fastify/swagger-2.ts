// Swagger 2 has a smaller schema language than OpenAPI 3.0, and a still smaller one for parameters.
import { isObject } from '../../language/kinds.js'
import type { JsonSchema } from '../../schema/json-keywords.js'
import { changed } from '../../schema/subschemas.js'

/** Keywords that Swagger 2 lacks. They stay in the document as extensions, of which tools know `x-nullable`. */
const LACKING = new Set(['nullable', 'anyOf', 'oneOf', 'not', 'discriminator'])
const LACKING_IN_PARAMETERS = new Set([...LACKING, 'allOf', 'title', 'additionalProperties'])

const extended = (schema: JsonSchema, lacking: ReadonlySet<string>): JsonSchema =>
  Object.fromEntries(
    Object.entries(schema).map(([name, value]) => [lacking.has(name) ? `x-${name}` : name, value]),
  )

export function asSwagger2Body(schema: JsonSchema): JsonSchema {
  const { properties } = schema
  const members = Object.entries(properties ?? {}).map(
    ([name, each]) => [name, asSwagger2Body(each)] as const,
  )
  return {
    ...extended(schema, LACKING),
    ...(properties && { properties: Object.fromEntries(members) }),
    ...changed(schema, ['items', 'additionalProperties', 'allOf'], asSwagger2Body),
  }
}

/** A parameter is text, so it is never null, and it must name a type. */
function asSimple(schema: JsonSchema): JsonSchema {
  const { type = 'string', items, enum: choices } = schema
  return {
    ...extended(schema, LACKING_IN_PARAMETERS),
    type: type === 'object' ? 'string' : type,
    ...(isObject(items) && { items: asItems(items) }),
    ...(Array.isArray(choices) && { enum: choices.filter((choice) => choice !== null) }),
  }
}

const asItems = (schema: JsonSchema): JsonSchema => extended(asSimple(schema), new Set(['description']))

/** `repeats` says that a list is sent by repeating its name, as in a query or a form. */
export function asSwagger2Parameter(schema: JsonSchema, repeats: boolean): JsonSchema {
  const { items, title, description = title } = schema
  const words = description === undefined ? {} : { description }
  // There is no list of files, so several are shown as one.
  if ((isObject(items) ? items : schema).format === 'binary') return { type: 'file', ...words }
  return { ...asSimple(schema), ...words, ...(repeats && isObject(items) && { collectionFormat: 'multi' }) }
}
