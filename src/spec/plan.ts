import type { Limits } from '../input/limits.js'
import type { Part, Path, ROW, Shape } from '../input/shape.js'
import type { Catalog } from '../messages/catalog.js'
import type { BoundRule, Step } from '../rules/bound-rule.js'
import type { Implied, Traits } from '../rules/definition.js'
import type { FieldEntry, FieldOptions } from './entry.js'
import type { FormOptions } from './form-options.js'

/** A spec with every name resolved and every mistake ruled out. The engine, the exports and the view all read it. */
export interface Plan {
  root: Field
  options: FormOptions
  limits: Limits
  shape: Shape
  catalog: Catalog
  /** For a subform, its key in the outermost form. A form that holds itself has the first such key at every depth. */
  prefix: string
  /** It, or one of its subforms, has a file field. */
  hasFiles: boolean
  /** It, or one of its subforms, has a field with `in`. */
  readsParts: boolean
  isAsync: boolean
}

/** `any` is a single value that is neither text nor a file: free JSON, or an instance of a class. */
export type Kind = 'text' | 'file' | 'any' | 'group' | 'object' | 'tuple' | 'rows' | 'map' | 'form' | 'union'

/** Where a field is read: a path from the top of one part of the request. */
export interface Source {
  part: Part | undefined
  path: Path
}

/** A node of the plan: a declared field, or an object or list that declared keys pass through. */
export interface Field {
  /** As written, with `*` for rows. That of the root, and of a union at the top, is `''`. */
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
  traits: Traits
  source: Source
  /** A group's members. One with no entry is a field outside the tree. */
  members: Field[]
  /** The fields that its rules read, by the name written. */
  siblings: Map<string, Field>
  isPassword: boolean
  normalizes: boolean
  /** What `normalize` does to it beyond trimming. */
  normalizers: Step[]
  /** The rule that a map's keys must pass. */
  keyRule: BoundRule | undefined
  subform: Plan | undefined
  /** Its subform was given by a function, and may lead back to it. */
  isRecursive: boolean
  /** A union's subforms, by tag. */
  branches: Map<string, Plan>
  /** The field that picks a union's branch. It lies outside the tree, unless the union is at the top and it has an entry. */
  tag: Field | undefined
}
