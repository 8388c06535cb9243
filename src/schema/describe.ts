import type { AnyForm } from '../form/form.js'
import { ROW } from '../input/shape.js'
import type { Part, Path } from '../input/shape.js'
import { isList, isObject } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { TEXT } from '../options/expectations.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Facets } from '../rules/facets.js'
import type { Spec } from '../spec/entry.js'
import { descendants } from '../spec/field.js'
import type { Field, Kind, Plan } from '../spec/plan.js'
import { facetsOf, fixedDefaultOf, isConditional, planOf, presenceOf, textsOf } from './demands.js'
import { trailInto } from './recursion.js'
import type { Trail } from './recursion.js'

export interface DescribeOptions {
  /** The language of labels and descriptions. Default: the form's first. */
  locale?: string
}

export interface RuleDescription {
  name: string
  /** As written. A RegExp is `{ pattern, flags }`, a function `'[function]'`, and a subform `'[form]'`. */
  args: unknown[]
  facets: Facets
  description?: string
}

export interface FieldDescription {
  key: string
  /** The input's name in bracket form, with `*` for a row's index. A group has none, nor has the whole input. */
  name?: string
  kind: Kind
  label?: string
  description?: string
  required: boolean
  multiple: boolean
  /** It, or a field above it, has `when`. */
  conditional: boolean
  normalize: boolean
  /** Left out where a function makes it. */
  default?: unknown
  in?: Part
  members?: string[]
  rules: RuleDescription[]
  /** The facets of all its rules, merged. */
  facets: Facets
  data?: unknown
  skipBlank?: true
  /** The fields of its subform. They are left out where a form is met again inside itself. */
  fields?: FieldDescription[]
  /** Its subform is given by a function, and may hold itself. */
  recursive?: true
  /** The field that picks a union's branch. Its `facets.enum` lists the tags. */
  tag?: FieldDescription
  /** The fields of each of a union's branches, by tag. */
  branches?: Record<string, FieldDescription[]>
}

export interface FormDescription {
  strict: boolean
  fields: FieldDescription[]
}

/** A form's plan as plain data, for an exporter or a renderer of your own. */
export function describe(form: Spec<never> | AnyForm, options: DescribeOptions = {}): FormDescription {
  const plan = planOf('describe', form, options, { locale: TEXT })
  return { strict: Boolean(plan.options.strict), fields: describeFields(plan, options.locale, []) }
}

export function describeFields(
  plan: Plan,
  locale: string | undefined,
  above: Path,
  trail: Trail = [],
): FieldDescription[] {
  const declared = descendants(plan.root).filter((field) => field.entry)
  return declared
    .sort((a, b) => a.order - b.order)
    .map((field) => describeField(plan, field, locale, above, trail))
}

function describeField(
  plan: Plan,
  field: Field,
  locale: string | undefined,
  above: Path,
  trail: Trail,
): FieldDescription {
  const path = [...above, ...field.source.path]
  const inside = trailInto(field, trail)
  const fieldsIn = (subform: Plan): FieldDescription[] => describeFields(subform, locale, path, inside)
  const tag = field.tag && describeField(plan, field.tag, locale, above, trail)
  return withoutUndefined({
    key: field.key,
    name: field.kind === 'group' || path.length === 0 ? undefined : inputName(path),
    kind: field.kind,
    ...textsOf(plan, field, locale),
    required: presenceOf(field).mustBeSent,
    multiple: field.options.multiple === true,
    conditional: isConditional(field),
    normalize: field.normalizes,
    default: fixedDefaultOf(field),
    in: field.source.part,
    members: field.entry?.members?.slice(),
    rules: field.rules.map(describeRule),
    facets: structuredClone(facetsOf(field)),
    data: field.options.data,
    skipBlank: field.options.skipBlank ? true : undefined,
    fields: field.subform && inside && fieldsIn(field.subform),
    recursive: field.isRecursive ? true : undefined,
    tag: tag && {
      ...tag,
      required: tag.required || (field.key === '' ? isTagNeeded(field, tag) : presenceOf(field).mustBeSent),
      facets: { ...tag.facets, enum: [...field.branches.keys()] },
    },
    branches:
      tag && Object.fromEntries([...field.branches].map(([name, branch]) => [name, fieldsIn(branch)])),
  })
}

/** A union at the top is never empty. */
const isTagNeeded = (union: Field, tag: FieldDescription): boolean =>
  tag.default === undefined && !union.options.partial && !isConditional(union)

export function describeRule(rule: BoundRule): RuleDescription {
  const { args, description, traits } = rule.parts
  const hasBranches = (written: unknown): written is object => traits.kind === 'union' && isObject(written)
  return withoutUndefined({
    name: rule.name,
    args: args.map(({ kind, written }) =>
      kind === 'form'
        ? '[form]'
        : hasBranches(written)
          ? Object.fromEntries(Object.keys(written).map((tag) => [tag, '[form]']))
          : plain(written),
    ),
    facets: structuredClone(rule.facets),
    description,
  })
}

function plain(written: unknown): unknown {
  if (written instanceof RegExp) return { pattern: written.source, flags: written.flags }
  if (isList(written)) return written.map(plain)
  if (typeof written === 'function') return '[function]'
  if (typeof written === 'bigint' || written === Infinity || written === -Infinity) return String(written)
  if (!isObject(written) || written instanceof Date) return written ?? null
  return Object.fromEntries(Object.entries(written).map(([name, member]) => [name, plain(member)]))
}

export const inputName = (path: Path): string =>
  path
    .map((name) => (name === ROW ? '*' : name))
    .map((name, index) => (index === 0 ? name : `[${name}]`))
    .join('')
