// The one place where nested input is built. Values go straight into the objects and arrays of the result.
import { withRoomFor } from '../language/members.js'
import { isIndex } from './names.js'
import type { Step } from './names.js'
import { createRecord } from './records.js'
import type { Input } from './records.js'
import type { Shape } from './shape.js'

/** The arrays whose positions are known to be the indices that were sent. Other parsers close the gaps. */
export const NUMBERED = new WeakSet<readonly unknown[]>()

/** A place in the input that holds members, or several values. A single value needs none. */
export class Place {
  /** What was sent for this very place. */
  values: unknown[] | undefined = undefined
  /** How many members it has. */
  size = 0
  /** Its values came under a name that ends in `[]`. */
  isList = false
  /** All of it was sent as one object, so it stays one whatever its members are called. */
  isObject = false
  /** It holds the items of an array whose indices another parser may have changed. */
  isRenumbered = false
  /** An array for as long as the members come numbered in order. Each is a value, or a place until the end. */
  private members: Input | unknown[] | undefined = undefined
  private highest = -1
  private hasNames = false

  private constructor(
    private readonly parent: Place | undefined,
    private readonly step: Step,
    /** What a form reads here, if one is known. */
    readonly shape: Shape | undefined,
    /** How many more levels may open below this one. */
    readonly room: number,
    private readonly all: Place[],
  ) {}

  static top(shape: Shape | undefined, room: number): Place {
    const top = new Place(undefined, '', shape, room, [])
    top.members = createRecord()
    return top
  }

  /** Adds a value. Where it is not the first for this member, the member's place is returned. */
  add(step: Step, value: unknown): Place | undefined {
    if (this.get(step) !== undefined) return this.open(step).take(value)
    this.insert(step, value)
    return undefined
  }

  take(value: unknown): this {
    if (this.values) this.values.push(value)
    else this.values = [value]
    return this
  }

  open(step: Step): Place {
    const earlier = this.get(step)
    if (earlier instanceof Place) return earlier
    const shape = this.shape?.below(step)
    const place = new Place(this, step, shape?.recursive?.() ?? shape, this.room - 1, this.all)
    this.all.push(place)
    if (earlier === undefined) this.insert(step, place)
    else this.replace(step, place.take(earlier))
    return place
  }

  get hasOnlyIndices(): boolean {
    return !this.hasNames || Object.keys(this.asRecord()).every(isIndex)
  }

  /** Members numbered from 0 without a gap are an array. With gaps they keep their indices as keys. */
  asListOrRecord(): Input | unknown[] {
    const { members = [] } = this
    if (this.hasNames || this.highest !== this.size - 1) return members
    const list = Array.isArray(members) ? members : Object.values(members)
    if (!this.isRenumbered) NUMBERED.add(list)
    return list
  }

  asRecord(): Input {
    const { members } = this
    if (members !== undefined && !Array.isArray(members)) return members
    return (this.members = members ? Object.assign(createRecord(), members) : createRecord())
  }

  /** Puts what `settle` makes of each place in its stead, the innermost first, and gives the whole input. */
  finish(settle: (place: Place) => unknown): Input {
    for (let place; (place = this.all.pop());) place.parent?.replace(place.step, settle(place))
    return this.asRecord()
  }

  get(step: Step): unknown {
    const { members } = this
    if (members === undefined) return undefined
    if (!Array.isArray(members)) return members[step]
    return typeof step === 'number' && step < members.length ? members[step] : undefined
  }

  private insert(step: Step, value: unknown): void {
    this.size++
    if (typeof step === 'string') {
      this.hasNames = true
      this.asRecord()[step] = value
      return
    }
    const members = (this.members ??= [])
    if (Array.isArray(members) && step === members.length) members.push(value)
    else withRoomFor(this.asRecord(), step, this.size)[step] = value
    if (step > this.highest) this.highest = step
  }

  private replace(step: Step, value: unknown): void {
    ;(this.members as Input)[step] = value
  }
}
