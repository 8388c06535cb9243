// A field at its place on one page: in this row, of this subform.
import { ROW } from '../input/shape.js'
import { keyOf, positionOf, sourcePathOf } from '../results/position.js'
import type { Position } from '../results/position.js'
import type { Field } from '../spec/plan.js'
import type { Part } from './layout.js'

export class Item {
  readonly key: string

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
    return sourcePathOf(this.at, this.field)
      .map((name, index) => (index === 0 ? name : `[${name}]`))
      .join('')
  }

  get isList(): boolean {
    return this.field.kind === 'rows' || this.field.kind === 'map'
  }

  /** The items that hold it, the nearest first. */
  get around(): Item[] {
    return this.parent ? [this.parent, ...this.parent.around] : []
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
    return this.part.inner().map((root) => new Item(root, at, this))
  }

  row(index: string, place: number): Item {
    // Only a list is asked for a row.
    const field = this.field.children.get(ROW) as Field
    return new Item(this.part.partOf(field), { outer: this.at, field, index, place }, this)
  }
}
