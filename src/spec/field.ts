import { ROW } from '../input/shape.js'
import type { Path } from '../input/shape.js'
import type { BoundRule, Role, Step } from '../rules/bound-rule.js'
import { formatKey } from './keys.js'
import type { Field, Plan } from './plan.js'

export function createField(path: Path, parent: Field | undefined, order: number): Field {
  return {
    key: formatKey(path),
    path,
    parent,
    children: new Map(),
    entry: undefined,
    order,
    kind: 'text',
    options: {},
    rules: [],
    filters: [],
    implied: {},
    traits: {},
    source: { part: undefined, path: [] },
    members: [],
    siblings: new Map(),
    isPassword: false,
    normalizes: false,
    normalizers: [],
    keyRule: undefined,
    subform: undefined,
    isRecursive: false,
    branches: new Map(),
    tag: undefined,
  }
}

/** The field and all below it, parents first. */
export const descendants = (field: Field): Field[] => [
  field,
  ...[...field.children.values()].flatMap(descendants),
]

/** The same, with the members and tags that have no entry of their own. */
export const fieldsOf = (root: Field): Field[] => [
  ...new Set(descendants(root).flatMap((field) => [field, ...field.members, field.tag ?? field])),
]

export const subformsOf = ({ subform, branches }: Field): Plan[] =>
  subform ? [subform] : [...branches.values()]

/** The plan and those of all its subforms, each once. */
export function plansIn(plan: Plan): Plan[] {
  const plans = new Set([plan])
  for (const { root } of plans)
    for (const subform of descendants(root).flatMap(subformsOf)) plans.add(subform)
  return [...plans]
}

/** Is it a single value, a list of those, or a group? */
export const isLeaf = ({ kind }: Field): boolean =>
  kind === 'text' || kind === 'file' || kind === 'any' || kind === 'group'

/** Is it a checkbox, which is false when it is empty? */
export const isTick = (field: Field): boolean => field.implied.empty === false

/** The arguments of the rule that gave the field its kind. */
export const argumentsOf = ({ rules }: Field): unknown[] =>
  rules.find((rule) => rule.parts.traits.kind)?.parts.args.map(({ value }) => value) ?? []

export const isRow = (field: Field): boolean => field.path.at(-1) === ROW

/** The rows that a field lies in, outermost first. A row counts as lying in itself. */
export const rowsAround = (field: Field | undefined): Field[] =>
  field ? [...rowsAround(field.parent), ...(isRow(field) ? [field] : [])] : []

export const fieldAt = (root: Field, path: Path): Field | undefined =>
  path.reduce<Field | undefined>((field, name) => field?.children.get(name), root)

export const stepsOf = (rules: readonly BoundRule[], ...roles: Role[]): Step[] =>
  rules.flatMap((rule) => rule.parts.steps.filter(({ role }) => roles.includes(role)))

/** Is it a `multiple: true` field of texts or files? */
export const isMultiple = (field: Field): boolean => field.options.multiple === true && field.kind !== 'rows'

export const hasDefault = (field: Field): boolean => field.options.default !== undefined

/** Does it have a key in `values`? A group has one only if a rule or `adjust` gives it a value. */
export const hasValue = (field: Field): boolean =>
  field.kind !== 'group' || field.options.adjust !== undefined || field.rules.some((rule) => rule.hasValue)

/** The union whose branch this field picks. One at the top lies beside a tag that has an entry. */
export const unionOf = (field: Field): Field | undefined =>
  [field.parent, field.parent?.children.get('')].find((each) => each?.tag === field)
