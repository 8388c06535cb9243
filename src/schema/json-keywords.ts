// Facets as JSON Schema keywords, for a single value.
import type { Facets } from '../rules/facets.js'

export interface JsonSchema {
  [keyword: string]: unknown
  properties?: Record<string, JsonSchema>
  required?: string[]
}

export type Target = 'draft-2020-12' | 'openapi-3.0'

/** `undefined` where choices or alternatives are of several types. */
export type JsonType = Facets['type']

const FOR_TEXT = [
  'minLength',
  'maxLength',
  'pattern',
  'format',
  'contentEncoding',
  'contentMediaType',
] as const
const FOR_NUMBERS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const

export const isNumeric = (type: JsonType): boolean => type === 'number' || type === 'integer'

export function typeOf(facets: Facets): JsonType {
  if (facets.type) return facets.type
  const types = new Set(
    facets.anyOf?.map(typeOf) ??
      facets.enum?.map((choice) => (typeof choice === 'string' ? 'string' : undefined)) ?? [
        'string' as const,
      ],
  )
  return types.size === 1 ? [...types][0] : undefined
}

/** OpenAPI 3.0 reads a pattern without the `u` flag, so it has no properties and no characters past U+FFFF. */
const isReadable = ({ pattern = '' }: Facets, target: Target): boolean =>
  target !== 'openapi-3.0' || !/\\[pPu]\{|[^\0-\uFFFF]/u.test(pattern)

/** Rules see text whatever the type, but JSON Schema holds a number to no pattern and a string to no minimum. */
export function fitsType(facets: Facets, type: JsonType, target: Target): boolean {
  const has = (keywords: readonly (keyof Facets)[]): boolean =>
    keywords.some((keyword) => facets[keyword] !== undefined)
  const isOtherType =
    facets.type !== undefined &&
    !facets.enum &&
    facets.type !== type &&
    !(isNumeric(facets.type) && isNumeric(type))
  // No number is blank, so the pattern of a presence rule holds for it unasked.
  if (
    isOtherType ||
    (has(FOR_TEXT) && type !== 'string' && !facets.required) ||
    (has(FOR_NUMBERS) && !isNumeric(type))
  )
    return false
  return (
    isReadable(facets, target) &&
    (facets.allOf ?? []).every((each) => fitsType(each, type, target)) &&
    (facets.anyOf ?? []).every((each) => fitsType(each, type ?? typeOf(each), target)) &&
    (!facets.not || fitsType(facets.not, type, target))
  )
}

/** Choices are compared as text, so each is given in the type that the client sends. */
function choicesAs(type: JsonType, choices: NonNullable<Facets['enum']>): unknown[] {
  const convert = (text: string): unknown =>
    type === 'string' ? text : type === 'boolean' ? text === 'true' : Number(text)
  return [
    ...new Set(
      type === undefined
        ? choices
        : choices
            .map(String)
            .filter((text) => String(convert(text)) === text)
            .map(convert),
    ),
  ]
}

/** The keywords that apply to a value of this type. The others are left to the notes. */
export function keywordsOf(facets: Facets, type: JsonType, target: Target): JsonSchema {
  const applying = type === 'string' ? FOR_TEXT : isNumeric(type) ? FOR_NUMBERS : []
  const schema: JsonSchema = Object.fromEntries(
    applying.filter((name) => facets[name] !== undefined).map((name) => [name, facets[name]]),
  )
  const nested = (inner: Facets, as: JsonType): JsonSchema => {
    const own = as === 'number' && inner.type === 'integer' ? 'integer' : as
    return { ...(own && { type: own }), ...keywordsOf(inner, own, target) }
  }
  const allOf = (facets.allOf ?? [])
    .filter((each) => fitsType(each, type, target))
    .map((each) => nested(each, type))
  if (!isReadable(facets, target)) delete schema.pattern
  if (schema.minLength === 0) delete schema.minLength
  if (facets.enum) schema.enum = choicesAs(type, facets.enum)
  if (allOf.length > 0) schema.allOf = allOf
  if (facets.anyOf && fitsType({ anyOf: facets.anyOf }, type, target))
    schema.anyOf = facets.anyOf.map((each) => nested(each, type ?? typeOf(each)))
  if (facets.not && fitsType(facets.not, type, target)) schema.not = nested(facets.not, type)
  // An empty enum is no valid schema.
  if (facets.enum && choicesAs(type, facets.enum).length === 0) return { not: {} }
  return target === 'openapi-3.0' ? forOpenApi30(schema) : schema
}

/** OpenAPI 3.0 marks a bound as exclusive with a flag, and has no content keywords. */
function forOpenApi30({
  exclusiveMinimum,
  exclusiveMaximum,
  contentEncoding,
  contentMediaType,
  ...schema
}: JsonSchema): JsonSchema {
  if (exclusiveMinimum !== undefined && !(Number(schema.minimum) > Number(exclusiveMinimum))) {
    Object.assign(schema, { minimum: exclusiveMinimum, exclusiveMinimum: true })
  }
  if (exclusiveMaximum !== undefined && !(Number(schema.maximum) < Number(exclusiveMaximum))) {
    Object.assign(schema, { maximum: exclusiveMaximum, exclusiveMaximum: true })
  }
  return contentEncoding === 'base64' ? { format: 'byte', ...schema } : schema
}
