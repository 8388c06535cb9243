import { ROW } from '../input/shape.js'
import type { Part, Path } from '../input/shape.js'
import type { BoundRule, Role, Step } from '../rules/bound-rule.js'
import type { Implied } from '../rules/definition.js'
import type { FieldEntry, FieldOptions } from './entry.js'
import { formatKey } from './keys.js'
import type { Plan } from './plan.js'

export type Kind = 'text' | 'file' | 'group' | 'object' | 'rows' | 'form'

/** Where a field is read: a path from the top of one part of the request. */
export interface Source {
  part: Part | undefined
  path: Path
}

/** A node of the plan: a declared field, or an object or list that declared keys pass through. */
export interface Field {
  /** As written, with `*` for rows. The root's is `''`. */
  key: string
  path: Path
  parent: Field | undefined
  children: Map<string | typeof ROW, Field>
  entry: FieldEntry | undefined
  /** The position in the spec of its entry, or else of the first entry below it. */
  order: number
  kind: Kind
  options: FieldOptions
  rules: BoundRule[]
  /** The form's filters, which come before its own rules. */
  filters: BoundRule[]
  implied: Implied
  source: Source
  /** A group's members. One with no entry is a field outside the tree. */
  members: Field[]
  /** The fields that its rules read, by the name written. */
  siblings: Map<string, Field>
  isPassword: boolean
  normalizes: boolean
  /** What `normalize` does to it beyond trimming. */
  normalizers: Step[]
  subform: Plan | undefined
}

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
    source: { part: undefined, path: [] },
    members: [],
    siblings: new Map(),
    isPassword: false,
    normalizes: false,
    normalizers: [],
    subform: undefined,
  }
}

/** The field and all below it, parents first. */
export const descendants = (field: Field): Field[] => [
  field,
  ...[...field.children.values()].flatMap(descendants),
]

/** Is it a text or a file, a list of those, or a group? */
export const isLeaf = (field: Field): boolean =>
  field.kind === 'text' || field.kind === 'file' || field.kind === 'group'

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
