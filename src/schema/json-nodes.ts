// The JSON Schema of each kind of node.
import { withoutUndefined } from '../language/without-undefined.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Facets } from '../rules/facets.js'
import { isMultiple } from '../spec/field.js'
import type { Field, Plan } from '../spec/plan.js'
import type { Definitions } from './definitions.js'
import { facetsOf, fixedDefaultOf, isConditional, presenceOf, textsOf } from './demands.js'
import { facetsAt, inputTree, isStrict, kindAt, namesAt, needsContent, presenceAt } from './input-tree.js'
import type { InputNode, Union } from './input-tree.js'
import { fitsType, keywordsOf, typeOf } from './json-keywords.js'
import type { JsonSchema, Target } from './json-keywords.js'
import {
  fileKeywords,
  filled,
  fitsKeys,
  listKeywords,
  mapKeywords,
  orEmpty,
  withType,
} from './json-values.js'
import { notesAt } from './notes.js'

export interface Settings {
  target: Target
  exact?: boolean
  locale?: string
  definitions: Definitions
}

/** The schema of a whole form, which is never null. */
export function formSchema(root: InputNode, settings: Settings): JsonSchema {
  const mayBeEmpty = !root.whole || presenceOf(root.whole).mayBeEmpty
  return {
    type: typeAt(root),
    ...containerKeywords(root, mayBeEmpty, settings),
    ...annotations(root, settings),
  }
}

const typeAt = (node: InputNode): string =>
  kindAt(node) === 'rows' || kindAt(node) === 'tuple' ? 'array' : 'object'

function schemaOf(node: InputNode, settings: Settings): JsonSchema {
  const { field, recursive } = node
  const { mayBeNull, mayBeEmpty } = presenceAt(node)
  if (recursive) return referenceTo(recursive, node, settings)
  if (kindAt(node) === 'value') return field ? valueSchema(node, field, settings) : {}
  const keywords = containerKeywords(node, mayBeEmpty, settings)
  return { ...withType(typeAt(node), mayBeNull, keywords, settings.target), ...annotations(node, settings) }
}

function valueSchema(node: InputNode, field: Field, settings: Settings): JsonSchema {
  const { target } = settings
  const facets = facetsOf(field)
  const { mayBeNull, mayBeEmpty } = presenceAt(node)
  const type = field.kind === 'file' ? 'string' : field.kind === 'any' ? undefined : typeOf(facets)
  // On a single value, DISTINCT compares it with those of the other rows.
  const notes = annotations(
    node,
    settings,
    (each) => fitsType(each, type, target) && (!each.uniqueItems || isMultiple(field)),
  )
  const keywords = field.kind === 'file' ? fileKeywords(target) : keywordsOf(facets, type, target)
  if (isMultiple(field)) {
    const items = withType(type, false, filled(type, keywords), target)
    return { ...withType('array', mayBeNull, listKeywords(items, facets, mayBeEmpty), target), ...notes }
  }
  if (field.kind === 'file') return { type, ...keywords, ...notes }
  if (field.kind === 'any')
    return { ...(!mayBeNull && { not: { enum: mayBeEmpty ? [null] : [null, ''] } }), ...notes }
  const given = mayBeEmpty ? orEmpty(type, keywords) : filled(type, keywords)
  return { ...withType(type, mayBeNull, given, target), ...notes }
}

function referenceTo(plan: Plan, node: InputNode, settings: Settings): JsonSchema {
  const root = inputTree(plan)
  const reference = settings.definitions.refer(plan, () => formSchema(root, settings))
  const { mayBeNull } = presenceAt(node)
  const notes = annotations(node, settings, ({ required }) => !required || needsContent(root))
  if (mayBeNull) return { ...withType(typeAt(root), true, { anyOf: [reference] }, settings.target), ...notes }
  // OpenAPI 3.0 ignores all that stands beside a reference.
  return Object.keys(notes).length > 0 ? { allOf: [reference], ...notes } : reference
}

function containerKeywords(node: InputNode, mayBeEmpty: boolean, settings: Settings): JsonSchema {
  const { row, field, whole } = node
  const kind = kindAt(node)
  if (!row) return kind === 'tuple' ? tupleKeywords(node, settings) : objectKeywords(node, settings)
  const items = schemaOf(row, settings)
  return kind === 'map'
    ? mapKeywords(items, facetsAt(node), mayBeEmpty, settings.target, (whole ?? field)?.keyRule?.facets)
    : listKeywords(items, facetsAt(node), mayBeEmpty)
}

function tupleKeywords({ members, field }: InputNode, settings: Settings): JsonSchema {
  const items = Array.from(field?.children ?? [], (_, index) => members.get(String(index)))
  const schemas = items.map((item) => (item ? schemaOf(item, settings) : {}))
  const minItems = items.findLastIndex((item) => item && presenceAt(item).mustBeSent) + 1
  return {
    ...(settings.target === 'openapi-3.0' ? { items: { anyOf: schemas } } : { prefixItems: schemas }),
    ...(minItems > 0 && { minItems }),
    maxItems: items.length,
  }
}

/** For a branch: the names that its form, the tag and the other branches read in the same object. */
interface Beside {
  names: readonly string[]
  isStrict: boolean
}

function objectKeywords(node: InputNode, settings: Settings, outer?: Beside): JsonSchema {
  const members = [...node.members]
  const required = members.filter(([, member]) => presenceAt(member).mustBeSent).map(([name]) => name)
  const beside = {
    names: [...(outer?.names ?? []), ...namesAt(node)],
    isStrict: outer?.isStrict === true || isStrict(node),
  }
  // An object with branches is closed by each of them.
  const isClosed = beside.isStrict && !node.union
  const others = isClosed ? beside.names.filter((name) => !node.members.has(name)) : []
  const properties = Object.fromEntries([
    ...members.map(([name, member]) => [name, schemaOf(member, settings)] as const),
    ...others.map((name) => [name, {}] as const),
  ])
  return {
    ...((members.length > 0 || !node.union) && { properties }),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
    ...(node.union && unionKeywords(node, node.union, settings, beside)),
  }
}

function unionKeywords(node: InputNode, union: Union, settings: Settings, beside: Beside): JsonSchema {
  const { field, tag, tagName, branches } = union
  const type = typeOf(facetsOf(tag))
  const defaults = (name: string): boolean => tag.entry !== undefined && isDefault(tag, name)
  const oneOf = [...branches].map(([name, branch]): JsonSchema => {
    const { properties, required = [], ...rest } = objectKeywords(branch, settings, beside)
    const { enum: choices = [name] } = keywordsOf({ enum: [name] }, type, settings.target)
    const spellings = [...(choices as unknown[]), ...(defaults(name) ? ['', null] : [])]
    const needed = defaults(name) ? required : [...new Set([tagName, ...required])]
    return {
      type: 'object',
      properties: { ...properties, [tagName]: { ...properties?.[tagName], enum: spellings } },
      ...(needed.length > 0 && { required: needed }),
      ...rest,
      ...annotations(branch, settings),
    }
  })
  const isPlainTag = type === 'string' && ![...branches.keys()].some(defaults)
  const choice = { oneOf, ...(isPlainTag && { discriminator: { propertyName: tagName } }) }
  if (field.key !== '' || !(field.options.partial === true || isConditional(field))) return choice
  // At the top there is no object to leave out, so all its names are.
  const allowed = (name: string): boolean => name !== tagName && node.members.has(name)
  const properties = Object.fromEntries(namesAt(node).map((name) => [name, allowed(name) ? {} : { not: {} }]))
  return { anyOf: [choice, { properties, ...(beside.isStrict && { additionalProperties: false }) }] }
}

/** Where a function makes the tag's default, the branch is not known, so the tag is asked for. */
function isDefault(tag: Field, name: string): boolean {
  const fallback = fixedDefaultOf(tag)
  return ['string', 'number', 'boolean'].includes(typeof fallback) && String(fallback) === name
}

/** Can the schema of a container say all that one of its rules does? */
function fitsContainer(node: InputNode, { facets, parts }: BoundRule, target: Target): boolean {
  const { field, whole } = node
  const kind = kindAt(node)
  if (parts.traits.kind === 'tuple') return target !== 'openapi-3.0'
  if (parts.traits.kind === 'map') return fitsKeys((whole ?? field)?.keyRule?.facets, target)
  if (facets.uniqueItems) return kind === 'rows'
  // JSON Schema cannot ask for "something filled in", unless a required member says as much.
  return !facets.required || (node.row !== undefined && !field?.subform) || needsContent(node)
}

function annotations(node: InputNode, settings: Settings, fits?: (facets: Facets) => boolean): JsonSchema {
  const { field, plan } = node
  const { exact, locale, target } = settings
  const notes = notesAt(node, 'JSON Schema', exact, (rule) =>
    fits ? fits(rule.facets) : fitsContainer(node, rule, target),
  )
  const worded = field ?? node.whole
  const { label, description } = worded ? textsOf(plan, worded, locale) : {}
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
    'x-formvet-data': worded?.options.data,
  })
}
