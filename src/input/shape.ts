import { declareWord } from './known-names.js'
import { internalized, isCompound, isIndex } from './names.js'
import type { Step } from './names.js'

/** The parts of an HTTP request that a field can read. */
export type Part = 'body' | 'query' | 'params' | 'headers'

/** Stands in a path for every row of a list. */
export const ROW = Symbol('row')

export type Path = readonly (string | typeof ROW)[]

const FLAGS = ['isList', 'isSubform', 'isMap', 'isTuple', 'isFree', 'isTick'] as const

/** The names that a form reads, as a tree. It tells a nested name from a name with a dot in it. */
export class Shape {
  readonly members = new Map<string, Shape>()
  /** The members' names in their order, ready to be compared by pointer. */
  readonly names: string[] = []
  /** Set where a list of rows is read. */
  row: Shape | undefined
  /** The request parts in which this name is read; `undefined` stands for the route's main input. */
  readonly parts = new Set<Part | undefined>()
  /** A `multiple` field reads this name. */
  isList = false
  /** A subform reads this name, and judges what is in it. */
  isSubform = false
  /** The names of its rows are the visitor's own, with any dots and brackets. */
  isMap = false
  /** A tuple reads this name, and judges a surplus item itself. */
  isTuple = false
  /** What is sent here is taken as it is. */
  isFree = false
  /** A checkbox reads this name. */
  isTick = false
  /** For a form that may hold itself: its shape, which is not known yet and may lead back here. */
  recursive: (() => Shape) | undefined
  /** It reads a list by position, as the key `point.0` does. */
  hasNumberedMembers = false
  /** One of its members has a dot or a bracket in its own name. */
  hasCompoundMembers = false
  /** Its place among the members around it. */
  position = 0

  get isLeaf(): boolean {
    return this.names.length === 0 && this.row === undefined
  }

  below(step: Step): Shape | undefined {
    if (this.isFree && this.isLeaf) return this
    return this.names.length === 0 ? this.row : (this.members.get(String(step)) ?? this.row)
  }

  at(path: Path): Shape | undefined {
    return path.reduce<Shape | undefined>(
      (shape, name) => (name === ROW ? shape?.row : shape?.members.get(name)),
      this,
    )
  }

  /** Declares a path below this shape, and returns the shape at its end. */
  declare(path: Path, part: Part | undefined): Shape {
    return path.reduce<Shape>((parent, name) => {
      const child = name === ROW ? (parent.row ??= new Shape()) : parent.#member(name)
      child.parts.add(part)
      return child
    }, this)
  }

  /** Also reads all that `other` does. */
  absorb(other: Shape): void {
    if (other === this) return
    for (const flag of FLAGS) this[flag] ||= other[flag]
    for (const part of other.parts) this.parts.add(part)
    this.recursive ??= other.recursive
    for (const [name, member] of other.members) this.#member(name).absorb(member)
    if (other.row) (this.row ??= new Shape()).absorb(other.row)
  }

  #member(name: string): Shape {
    let member = this.members.get(name)
    if (!member) {
      member = new Shape()
      member.position = this.names.push(internalized(name)) - 1
      this.members.set(name, member)
      this.hasNumberedMembers ||= isIndex(name)
      this.hasCompoundMembers ||= isCompound(name)
      declareWord(name)
    }
    return member
  }
}
