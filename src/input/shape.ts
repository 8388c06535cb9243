import { declareWord, TOKENS } from './known-names.js'
import { internalized, isCompound, isIndex } from './names.js'
import type { Step } from './names.js'

/** The parts of an HTTP request that a field can read. */
export type Part = 'body' | 'query' | 'params' | 'headers'

/** Stands in a path for every row of a list. */
export const ROW = Symbol('row')

export type Path = readonly (string | typeof ROW)[]

/** A name in the order in which names came the last time. */
export interface Link {
  readonly name: string
  /** 1 for a declared name. */
  readonly weight: number
  next: Link | undefined
}

const FLAGS = ['isList', 'isSubform', 'isMap', 'isTuple', 'isFree', 'isTick', 'readsAll'] as const

/** The names that a form reads, as a tree. It tells a nested name from a name with a dot in it. */
export class Shape {
  readonly members = new Map<string, Shape>()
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
  /** A `before` hook may read any name here. */
  readsAll = false
  /** For a form that may hold itself: its shape, which is not known yet and may lead back here. */
  recursive: (() => Shape) | undefined
  /** It reads a list by position, as the key `point.0` does. */
  hasNumberedMembers = false
  /** One of its members has a dot or a bracket in its own name. */
  hasCompoundMembers = false
  /** What comes before the first name. */
  readonly start: Link = { name: '', weight: 0, next: undefined }
  readonly #links = new Map<string, Link>()
  private inner: (readonly [string, Shape])[] | undefined = undefined

  get isLeaf(): boolean {
    return this.names.length === 0 && this.row === undefined
  }

  /** The members that are read inside. It is first asked for by a check, when nothing more is declared. */
  get branches(): readonly (readonly [name: string, shape: Shape])[] {
    return (this.inner ??= [...this.members].filter(([, member]) => !member.isLeaf))
  }

  /** Notes that a name has followed another, if it is a declared one or a well-known token. */
  linkAfter(last: Link, name: string): Link | undefined {
    let link = this.#links.get(name)
    if (!link && TOKENS.includes(name))
      this.#links.set(name, (link = { name: internalized(name), weight: 0, next: undefined }))
    if (link) last.next = link
    return link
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
      this.names.push(name)
      this.#links.set(name, { name: internalized(name), weight: 1, next: undefined })
      this.members.set(name, member)
      this.hasNumberedMembers ||= isIndex(name)
      this.hasCompoundMembers ||= isCompound(name)
      declareWord(name)
    }
    return member
  }
}
