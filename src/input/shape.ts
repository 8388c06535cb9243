import { isCompound, isIndex } from './names.js'

/** The parts of an HTTP request that a field can read. */
export type Part = 'body' | 'query' | 'params' | 'headers'

/** Stands in a path for every row of a list. */
export const ROW = Symbol('row')

export type Path = readonly (string | typeof ROW)[]

/** The names that a form reads, as a tree. It tells a nested name from a name with a dot in it. */
export class Shape {
  readonly members = new Map<string, Shape>()
  /** Set where a list of rows is read. */
  row: Shape | undefined
  /** The request parts in which this name is read; `undefined` stands for the route's main input. */
  readonly parts = new Set<Part | undefined>()
  /** A `multiple` field reads this name. */
  isList = false
  /** A subform reads this name, and judges what is in it. */
  isSubform = false
  #position = 0

  get isLeaf(): boolean {
    return this.members.size === 0 && this.row === undefined
  }

  /** Does it read a list by position, as the key `point.0` does? */
  get hasNumberedMembers(): boolean {
    return [...this.members.keys()].some(isIndex)
  }

  /** Declares a path below this shape, and returns the shape at its end. */
  declare(path: Path, part: Part | undefined): Shape {
    return path.reduce<Shape>((parent, name) => {
      const child = name === ROW ? (parent.row ??= new Shape()) : parent.#member(name)
      child.parts.add(part)
      return child
    }, this)
  }

  /**
   * For a scan that expects the members in their declared order and has met another name: the position to expect
   * next, or -1 if the name needs nesting.
   */
  resumeAfter(name: string, expected: number): number {
    const member = this.members.get(name)
    if (member) return member.#position + 1
    return isCompound(name) ? -1 : expected
  }

  #member(name: string): Shape {
    let member = this.members.get(name)
    if (!member) {
      member = new Shape()
      member.#position = this.members.size
      this.members.set(name, member)
    }
    return member
  }
}
