// JSON Schema for what may be null or empty, and for lists and maps.
import { LONGEST_KEY } from '../engine/walker/list.js'
import { withoutUndefined } from '../language/without-undefined.js'
import type { Facets } from '../rules/facets.js'
import { fitsType, keywordsOf } from './json-keywords.js'
import type { JsonSchema, JsonType, Target } from './json-keywords.js'

export const fileKeywords = (target: Target): JsonSchema =>
  target === 'openapi-3.0'
    ? { format: 'binary' }
    : { format: 'binary', contentMediaType: 'application/octet-stream' }

export function listKeywords(
  items: JsonSchema,
  { minItems = 0, maxItems, uniqueItems }: Facets,
  mayBeEmpty: boolean,
): JsonSchema {
  const fewest = Math.max(minItems, 1)
  // A default stands in for an empty list, but not for one that is merely too short.
  const floor = !mayBeEmpty
    ? { minItems: fewest }
    : fewest > 1
      ? { anyOf: [{ minItems: fewest }, { maxItems: 0 }] }
      : {}
  return withoutUndefined({ items, ...floor, maxItems, uniqueItems })
}

/** A key is text, whatever its rule makes of it. OpenAPI 3.0 can say nothing of keys. */
export const fitsKeys = (keys: Facets | undefined, target: Target): boolean =>
  !keys || (target !== 'openapi-3.0' && !keys.approximate && fitsType(keys, 'string', target))

export function mapKeywords(
  values: JsonSchema,
  facets: Facets,
  mayBeEmpty: boolean,
  target: Target,
  keys: Facets = {},
): JsonSchema {
  const { minItems, maxItems, anyOf } = listKeywords(values, facets, mayBeEmpty)
  const maxLength = Math.min(keys.maxLength ?? Infinity, LONGEST_KEY)
  return withoutUndefined({
    additionalProperties: values,
    propertyNames:
      target === 'openapi-3.0'
        ? undefined
        : { minLength: 1, ...keywordsOf(keys, 'string', target), maxLength },
    minProperties: minItems,
    maxProperties: maxItems,
    anyOf: anyOf ? [{ minProperties: facets.minItems }, { maxProperties: 0 }] : undefined,
  })
}

export function filled(type: JsonType, keywords: JsonSchema): JsonSchema {
  return type !== 'string' || keywords.enum ? keywords : { minLength: 1, ...keywords }
}

/** An empty text skips the rules, so what would refuse it moves into one of two alternatives. */
export function orEmpty(type: JsonType, keywords: JsonSchema): JsonSchema {
  if (type !== 'string' && type !== undefined) return keywords
  const { maxLength, contentEncoding, contentMediaType, ...strict } = keywords
  const lenient = withoutUndefined({ maxLength, contentEncoding, contentMediaType })
  if (strict.minLength === 1) delete strict.minLength
  if (Object.keys(strict).length === 0) return lenient
  if (Object.keys(strict).length === 1 && Array.isArray(strict.enum))
    return { ...lenient, enum: [...new Set<unknown>(strict.enum).add('')] }
  return { ...lenient, anyOf: [strict, { enum: [''] }] }
}

const isEmptyText = (schema: JsonSchema): boolean => JSON.stringify(schema) === '{"enum":[""]}'

export function withType(
  type: string | undefined,
  mayBeNull: boolean,
  keywords: JsonSchema,
  target: Target,
): JsonSchema {
  if (!mayBeNull) return { ...(type && { type }), ...keywords }
  const { enum: choices, anyOf, allOf, not, oneOf, discriminator, ...rest } = keywords
  const nullable = (name: string): JsonSchema =>
    target === 'openapi-3.0' ? { type: name, nullable: true } : { type: [name, 'null'] }
  // These keywords hold for null too, where the others pass over it.
  const general = withoutUndefined({ enum: choices, anyOf, allOf, not, oneOf, discriminator })
  const names = Object.keys(general).join()
  const typed = { ...(type && nullable(type)), ...rest }
  if (names === 'enum' && Array.isArray(choices)) return { ...typed, enum: [...(choices as unknown[]), null] }
  if (names === '') return typed
  const alternatives = names === 'anyOf' && Array.isArray(anyOf) ? (anyOf as JsonSchema[]) : [general]
  const blanks = alternatives.some((each) => isEmptyText(each)) ? ['', null] : [null]
  return {
    ...typed,
    anyOf: [...alternatives.filter((each) => !isEmptyText(each)), { enum: blanks }],
  }
}
