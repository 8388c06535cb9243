import { isDeepStrictEqual } from 'node:util'
import type { AnyForm } from '../form/form.js'
import type { Part } from '../input/shape.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { BOOLEAN, oneOf, TEXT } from '../options/expectations.js'
import type { Facets } from '../rules/facets.js'
import type { Spec } from '../spec/entry.js'
import { isMultiple } from '../spec/field.js'
import type { Plan } from '../spec/plan.js'
import { facetsOf, fixedDefaultOf, planOf, textsOf } from './demands.js'
import { hasNeededMember, inputTree, isStrict, presenceAt } from './input-tree.js'
import type { InputNode } from './input-tree.js'
import { fitsType, keywordsOf, typeOf } from './json-keywords.js'
import type { JsonSchema, JsonType, Target } from './json-keywords.js'
import { notesAt } from './notes.js'

export interface JsonSchemaOptions {
  /** Default `'draft-2020-12'`, which is also OpenAPI 3.1. */
  target?: Target | 'openapi-3.1'
  /** Throw where a rule cannot be expressed, instead of recording it in `x-formvet-rules`. */
  exact?: boolean
  /** The language of titles and descriptions. */
  locale?: string
}

type Settings = JsonSchemaOptions & { target: Target }

/** The JSON that a client should send to this form. */
export function toJsonSchema(form: Spec<never> | AnyForm, options: JsonSchemaOptions = {}): JsonSchema {
  const expected = {
    target: oneOf('draft-2020-12', 'openapi-3.1', 'openapi-3.0'),
    exact: BOOLEAN,
    locale: TEXT,
  }
  const plan = planOf('toJsonSchema', form, options, expected)
  if (options.target === 'openapi-3.0') return jsonSchemaOf(plan, { ...options, target: 'openapi-3.0' })
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...jsonSchemaOf(plan, { ...options, target: 'draft-2020-12' }),
  }
}

export function jsonSchemaOf(
  plan: Plan,
  settings: Settings,
  includes?: (part: Part | undefined) => boolean,
): JsonSchema {
  const root = inputTree(plan, includes)
  return { type: 'object', ...objectKeywords(root, settings), ...annotations(root, settings, () => true) }
}

function schemaOf(node: InputNode, settings: Settings): JsonSchema {
  const { field, row } = node
  const facets = field ? facetsOf(field) : {}
  const { mayBeNull, mayBeEmpty } = presenceAt(node)
  const typed = (type: string | undefined, keywords: JsonSchema): JsonSchema =>
    withType(type, mayBeNull, keywords, settings.target)

  if (row)
    return {
      ...typed('array', listKeywords(schemaOf(row, settings), facets, mayBeEmpty)),
      ...annotations(node, settings, () => true),
    }
  if (node.members.size > 0 || field?.subform) {
    // JSON Schema cannot ask for "something filled in", unless a required member says as much.
    const expresses = ({ required }: Facets): boolean => !required || hasNeededMember(node)
    return { ...typed('object', objectKeywords(node, settings)), ...annotations(node, settings, expresses) }
  }
  if (!field) return {}

  const type = field.kind === 'file' ? 'string' : typeOf(facets)
  const notes = annotations(node, settings, (each) => fitsType(each, type, settings.target))
  const keywords =
    field.kind === 'file' ? fileKeywords(settings.target) : keywordsOf(facets, type, settings.target)
  if (isMultiple(field)) {
    const items = withType(type, false, filled(type, keywords), settings.target)
    return { ...typed('array', listKeywords(items, facets, mayBeEmpty)), ...notes }
  }
  if (field.kind === 'file') return { type, ...keywords, ...notes }
  return { ...typed(type, mayBeEmpty ? orEmpty(type, keywords) : filled(type, keywords)), ...notes }
}

const fileKeywords = (target: Target): JsonSchema =>
  target === 'openapi-3.0'
    ? { format: 'binary' }
    : { format: 'binary', contentMediaType: 'application/octet-stream' }

function objectKeywords(node: InputNode, settings: Settings): JsonSchema {
  const members = [...node.members]
  const required = members.filter(([, member]) => presenceAt(member).mustBeSent).map(([name]) => name)
  return {
    properties: Object.fromEntries(members.map(([name, member]) => [name, schemaOf(member, settings)])),
    ...(required.length > 0 && { required }),
    ...(isStrict(node) && { additionalProperties: false }),
  }
}

function listKeywords(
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

function filled(type: JsonType, keywords: JsonSchema): JsonSchema {
  return type !== 'string' || keywords.enum ? keywords : { minLength: 1, ...keywords }
}

/** An empty text skips the rules, so what would refuse it moves into one of two alternatives. */
function orEmpty(type: JsonType, keywords: JsonSchema): JsonSchema {
  if (type !== 'string' && type !== undefined) return keywords
  const { maxLength, contentEncoding, contentMediaType, ...strict } = keywords
  const lenient = withoutUndefined({ maxLength, contentEncoding, contentMediaType })
  if (strict.minLength === 1) delete strict.minLength
  if (Object.keys(strict).length === 0) return lenient
  if (Object.keys(strict).length === 1 && Array.isArray(strict.enum))
    return { ...lenient, enum: [...new Set<unknown>(strict.enum).add('')] }
  return { ...lenient, anyOf: [strict, { enum: [''] }] }
}

function withType(
  type: string | undefined,
  mayBeNull: boolean,
  keywords: JsonSchema,
  target: Target,
): JsonSchema {
  if (!mayBeNull) return { ...(type && { type }), ...keywords }
  const { enum: choices, anyOf, allOf, not, ...rest } = keywords
  const nullable = (name: string): JsonSchema =>
    target === 'openapi-3.0' ? { type: name, nullable: true } : { type: [name, 'null'] }
  // These keywords hold for null too, where the others pass over it.
  const general = withoutUndefined({ enum: choices, anyOf, allOf, not })
  const names = Object.keys(general).join()
  const typed = { ...(type && nullable(type)), ...rest }
  if (names === 'enum' && Array.isArray(choices)) return { ...typed, enum: [...(choices as unknown[]), null] }
  if (names === '') return typed
  const alternatives = names === 'anyOf' && Array.isArray(anyOf) ? (anyOf as JsonSchema[]) : [general]
  const blanks = alternatives.some((each) => isDeepStrictEqual(each, { enum: [''] })) ? ['', null] : [null]
  return {
    ...typed,
    anyOf: [...alternatives.filter((each) => !isDeepStrictEqual(each, { enum: [''] })), { enum: blanks }],
  }
}

function annotations(
  node: InputNode,
  { exact, locale }: Settings,
  expresses: (facets: Facets) => boolean,
): JsonSchema {
  const { field, plan } = node
  const notes = notesAt(node, 'JSON Schema', exact, expresses)
  const { label, description } = field ? textsOf(plan, field, locale) : {}
  const fallback = field && fixedDefaultOf(field)
  return withoutUndefined({
    title: label,
    description,
    default:
      typeof fallback === 'bigint'
        ? String(fallback)
        : fallback instanceof Date
          ? fallback.toISOString()
          : fallback,
    'x-formvet-rules': notes.length > 0 ? notes : undefined,
    'x-formvet-data': field?.options.data,
  })
}
