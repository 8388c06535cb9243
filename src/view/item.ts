// A field at its place on one page: in this row, of this subform.
import { ROW } from '../input/shape.js'
import { keyOf, positionOf, sourcePathOf } from '../results/position.js'
import type { Position } from '../results/position.js'
import { presenceOf } from '../schema/demands.js'
import { hasDefault, isRow } from '../spec/field.js'
import type { Field } from '../spec/plan.js'
import type { Part } from './layout.js'
import { namesSecret } from './secrets.js'

/** Can a map's key stand between brackets, and come back from a browser as it is? */
export const isNameable = (key: string): boolean => /^[^[\]\0\n\r\p{Cs}]+$/u.test(key)

export class Item {
  readonly key: string
  #name: string | undefined
  #forms: Item[] | undefined

  constructor(
    readonly part: Part,
    readonly at: Position | undefined,
    readonly parent: Item | undefined,
  ) {
    this.key = keyOf(at, part.field)
  }

  get field(): Field {
    return this.part.field
  }

  /** The input's name in bracket form. */
  get name(): string {
    return (this.#name ??= sourcePathOf(this.at, this.field)
      .map((name, index) => (index === 0 ? name : `[${name}]`))
      .join(''))
  }

  get isList(): boolean {
    return this.field.kind === 'rows' || this.field.kind === 'map'
  }

  /** The items that hold it, the nearest first. */
  get around(): Item[] {
    const around: Item[] = []
    for (let each = this.parent; each; each = each.parent) around.push(each)
    return around
  }

  /** Only the page knows the keys of a map, and one of those may name a secret too. */
  get isSecret(): boolean {
    const { isSecret, isTyped } = this.part
    return isSecret || (isTyped && this.at?.field !== undefined && namesSecret(this.key))
  }

  /** Is it skipped or dropped when all of it is empty? Then a default that is drawn into it would bring it to life. */
  get mayStayBlank(): boolean {
    const { field } = this
    if (isRow(field)) return true
    if (field.kind === 'form' || field.kind === 'union')
      return field.key !== '' && presenceOf(field).mayBeEmpty
    return field.parent !== undefined && hasDefault(field)
  }

  /** Another field of the same form, in the same row or further out. */
  beside(field: Field): Item {
    return new Item(this.part.partOf(field), positionOf(field, this.at), this)
  }

  /** The fields of an object in spec order, the boxes of a group that have no entry, or the tag of a union. */
  get fields(): Item[] {
    const { children, members, tag } = this.field
    const loose = (tag ? [tag] : members).filter(({ entry }) => !entry)
    const named = [...children].flatMap(([name, child]) => (name === ROW ? [] : child))
    return [...named.sort((a, b) => a.order - b.order), ...loose].map((field) => this.beside(field))
  }

  /** The top of its subform, or of each of its branches. */
  get forms(): Item[] {
    const at = { outer: this.at, field: this.field, index: undefined, place: 0 }
    return (this.#forms ??= this.part.inner().map((root) => new Item(root, at, this)))
  }

  /** The branch of a union that a tag picks. */
  branch(tag: string | undefined): Item | undefined {
    return tag === undefined ? undefined : this.forms[[...this.field.branches.keys()].indexOf(tag)]
  }

  /** Its forms, with the branch that the tag picks first. */
  formsFor(tag: string | undefined): Item[] {
    const chosen = this.branch(tag)
    return chosen ? [chosen, ...this.forms.filter((form) => form !== chosen)] : this.forms
  }

  row(index: string, place: number): Item {
    // Only a list is asked for a row.
    const field = this.field.children.get(ROW) as Field
    return new Item(this.part.partOf(field), { outer: this.at, field, index, place }, this)
  }
}

/** Branches may hold one form under one key. To follow each of them would double the work at every level of a tree. */
export class Visits {
  readonly #keys = new Map<Part, Set<string>>()

  isFirst({ part, key }: Item): boolean {
    const keys = this.#keys.get(part) ?? new Set<string>()
    if (keys.has(key)) return false
    this.#keys.set(part, keys.add(key))
    return true
  }
}
