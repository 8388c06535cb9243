import { show, SpecError } from '../../errors/spec-error.js'
import { FieldLimit } from '../field-limit.js'
import type { Judged } from '../judged.js'
import type { Clock } from './clock.js'
import { coarsen, commonScale, compareMoments, readMoment, shift, writeMoment } from './moment.js'
import type { Moment, MomentReader, Scale } from './moment.js'

const RELATIVE = /^(today|now)(?:([+-]\d{1,5})([dwmy]))?$/

/** A bound's fraction is read again for each row, and no clock gives more digits. */
const FINEST = 30

/** One use of `AFTER` or its like. The plan gives it the readers of the fields that it compares. */
export class DateBound {
  readers: readonly MomentReader[] | undefined
  /** Those of the field that it names. */
  otherReaders: readonly MomentReader[] = []
  /** It lies in a rule of rules, and so may not hold for all that the field accepts. */
  isNested = false
  readonly field: string | undefined
  readonly #fixed: Moment | undefined
  readonly #relative: RegExpExecArray | null

  constructor(
    readonly written: unknown,
    /** 1 where the value must be later than the bound, -1 where earlier. */
    readonly side: 1 | -1,
    readonly isInclusive: boolean,
  ) {
    const text = typeof written === 'string' || typeof written === 'number' ? String(written) : ''
    const isDate = written instanceof Date && !Number.isNaN(written.getTime())
    this.field = written instanceof FieldLimit ? written.field : undefined
    this.#fixed = isDate ? { scale: 'instant', at: written.getTime() } : readMoment(text)
    this.#relative = RELATIVE.exec(text)
    if (this.field === undefined && !this.#fixed && !this.#relative) {
      throw new SpecError(
        `A bound is a date or time such as '2030-01-31', 'today', 'now', a shift such as 'today-18y', or { field: 'start' }; not ${show(written)}.`,
      )
    }
  }

  get isRelative(): boolean {
    return this.#relative !== null
  }

  /** What the bound may turn out to be. */
  get kinds(): MomentReader['kinds'] {
    if (!this.#relative) return this.#fixed ? [this.#fixed] : this.otherReaders.flatMap(({ kinds }) => kinds)
    const [, base, count] = this.#relative
    return [{ scale: base === 'today' ? 'date' : count ? 'local' : 'instant' }]
  }

  /** The bound at the time of a check, unless it is a field. */
  at(clock: Clock): Moment | undefined {
    if (!this.#relative) return this.#fixed
    const [, , count, unit] = this.#relative
    const scale = this.kinds[0]?.scale ?? 'instant'
    const moment = coarsen({ scale: 'instant', at: clock.now() }, scale, () => clock.zone())
    return unit ? shift(moment, Number(count), unit) : moment
  }

  holds(subject: string | readonly string[], judged: Judged): boolean {
    const moments = (this.readers ?? []).flatMap((reader) => reader.read(subject))
    if (moments.length === 0) return true
    const { clock } = judged
    const limits = this.#limits(judged)
    return moments.every((moment) =>
      limits.every((limit) => {
        // The plan has made sure that there is one.
        const scale = commonScale(moment.scale, limit.scale) as Scale
        const on = (each: Moment): Moment =>
          coarsen(each, scale, () => this.zoneFor(moment, limit) ?? clock.zone())
        const order = this.side * compareMoments(on(moment), on(limit))
        return order > 0 || (order === 0 && this.isInclusive)
      }),
    )
  }

  /** A rule's own zone tells on which day an instant lies. Beside `today`, the form's does. */
  zoneFor(own: Pick<Moment, 'zone'>, limit: Pick<Moment, 'zone'>): string | undefined {
    return this.isRelative ? undefined : (own.zone ?? limit.zone)
  }

  /** The bound as a message gives it. */
  inWords(clock: Clock): string | undefined {
    const limit = this.at(clock)
    const [reader] = this.readers ?? []
    const own = reader?.kinds[0]
    if (!limit || !own) return undefined
    const common = commonScale(own.scale, limit.scale) ?? limit.scale
    // A field with a zone is filled in by that zone's clocks.
    const zone = common === 'instant' ? own.zone : this.zoneFor(own, limit)
    const scale = common === 'instant' && zone !== undefined ? 'local' : common
    const exact = this.isRelative ? { ...limit, at: Math.floor(limit.at / 1000) * 1000 } : limit
    const text = writeMoment(coarsen(exact, scale, () => zone ?? clock.zone()))
    return scale === 'date' ? (reader.writeDay?.(text) ?? text) : text
  }

  #limits(judged: Judged): readonly Moment[] {
    const other = this.field === undefined ? undefined : judged.other(this.field)
    if (other) return other.hasPassed ? other.once(this, () => this.#momentsOf(other)) : []
    return judged.once(this, () => [this.at(judged.clock) ?? []].flat())
  }

  #momentsOf({ text, isDefaulted, members }: Judged): readonly Moment[] {
    if (typeof text !== 'string' || text === '') return []
    // A default and a group give their value, which has the standard spelling.
    const value = isDefaulted || members.length > 0 ? readMoment(text) : undefined
    const kind = this.kinds.find(({ scale }) => scale === value?.scale)
    const subject = members.length > 0 && !isDefaulted ? members.map((member) => String(member.text)) : text
    const moments =
      value && kind
        ? [{ ...value, zone: kind.zone }]
        : this.otherReaders.flatMap((each) => each.read(subject))
    if (moments.length === 0 && isDefaulted && !this.otherReaders.every(({ isPartial }) => isPartial))
      throw new SpecError(
        `The default of "${String(this.field)}" is used as a bound, but its rule cannot read it.`,
      )
    // The tightest of each scale stands for all, so that two lists take no more than linear time.
    const tightest = new Map<Scale, Moment>()
    for (const moment of moments) {
      const known = tightest.get(moment.scale)
      if (!known || this.side * compareMoments(moment, known) > 0)
        tightest.set(moment.scale, { ...moment, rest: moment.rest?.slice(0, FINEST) })
    }
    return [...tightest.values()]
  }
}
