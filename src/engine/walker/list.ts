import type { SentList } from '../../input/lists.js'
import { NUMBERED } from '../../input/place.js'
import { isBlank, isRecord } from '../../input/records.js'
import { defineMember } from '../../language/members.js'
import type { Findings } from '../../results/findings.js'
import { followRows } from '../../results/sent-indices.js'
import { Container } from './container.js'
import type { Waiting } from './container.js'
import { identityOfSent } from './identity.js'
import { isAllEmpty, readRows, Refusal, refusalOf } from './readers.js'
import { checkNotRenumbered } from './renumbering.js'
import { Scope } from './scope.js'
import type { Judgement, Pending, Routine } from './scope.js'

/** Drops the rows that have no value, and notes the indices under which the others were sent. */
export function closeGaps(
  rows: unknown[],
  indices: readonly (string | number)[] | undefined,
  findings: Findings,
): unknown[] {
  if (indices === undefined && !rows.includes(undefined)) return rows
  const kept = rows.filter((row) => row !== undefined)
  const sent = rows.flatMap((row, at) => (row === undefined ? [] : String(indices?.[at] ?? at)))
  if (sent.some((index, at) => index !== String(at))) findings.extras.sentIndices.set(kept, sent)
  return kept
}

const NO_ROWS: SentList = { items: [], indices: undefined }

/** A list of rows. Each is let go of once it is settled, so a body of many empty rows takes little memory. */
export class Rows extends Container {
  protected readonly results: unknown[] = []
  protected readonly indices: (string | number)[] = []
  #list: SentList | Refusal | undefined
  /** The places of the rows that count: not blank under `skipBlank`, and not turned off by `when`. */
  #places: number[] | undefined
  /** The rows that were looked into before their turn. The others are made only then, so that they die young. */
  #early: Map<number, Scope> | undefined
  #isSettled = false
  readonly #identities: string[] = []

  get isSent(): boolean {
    return this.sent !== undefined
  }

  get isEmpty(): boolean {
    return !this.refusal && this.#kept.length === 0
  }

  override get hasRepeat(): boolean {
    return new Set(this.#identities).size < this.#identities.length
  }

  isFilled(needsTick: boolean): boolean {
    if (this.isOff || this.refusal) return !this.isOff && this.isRefusedContent
    return this.once(needsTick, () =>
      this.#kept.some((place) => this.#isSettled || this.#holdsSomething(place, needsTick)),
    )
  }

  identity(): string {
    if (this.isOff) return ''
    return this.refusal ? identityOfSent(this.sent) : `[${this.spell(this.#identities).join()}]`
  }

  seen(): unknown {
    if (this.isDefaulted) return this.fallback
    if (this.isOff || this.refusal) return this.isOff ? undefined : this.sent
    return this.isSent ? this.#kept.map((place) => this.#lookAt(place).seen()) : undefined
  }

  /** What stands for its rows when it is compared. */
  protected spell(identities: readonly string[]): readonly string[] {
    return identities
  }

  protected read(): SentList | Refusal {
    return readRows(this.sent, this.routine.plan.limits.items)
  }

  protected get refusal(): Refusal | undefined {
    const list = (this.#list ??= this.read())
    return list instanceof Refusal ? list : undefined
  }

  protected override outline(): unknown {
    const isText = this.#row.field.kind === 'text'
    return this.#kept.map((place) => (isText && !this.#isSettled ? this.#lookAt(place).text : {}))
  }

  protected settleParts(waiting: Waiting): void {
    const { results } = this
    const round = this.routine.schedule.whenFilled
    const isCompared = this.scope.isCompared || [...round.late, ...round.awaited].length > 0
    const { hasFailed } = this
    for (const [at, place] of this.#kept.entries()) {
      const scope = this.#early?.get(place) ?? this.#scopeAt(place)
      this.#early?.delete(place)
      scope.isAbandoned ||= hasFailed || this.scope.isAbandoned
      scope.isCompared = isCompared
      const row = scope.judgementOf(this.#row)
      const keep = (): void => {
        results[at] = row.result
        this.hasFailedBelow ||= row.hasFailed
      }
      this.indices.push(scope.index ?? at)
      const pending = row.settle()
      keep()
      waiting.add(pending?.then(keep))
      if (isCompared) this.#identities.push(row.identity())
    }
    this.#isSettled = true
  }

  protected assemble(): Pending {
    const { field } = this.routine
    if (!this.isSent && !field.options.multiple) return undefined
    const { findings } = this.scope.walk
    const isInPlace = this.indices.every((index, at) => index === at)
    const list = closeGaps(this.results, isInPlace ? undefined : this.indices, findings)
    return this.keep(list, field.options.adjust && followRows(list, findings.extras.sentIndices))
  }

  get #row(): Routine {
    // The plan gives every list a row.
    return this.routine.row as Routine
  }

  get #sentList(): SentList {
    const list = (this.#list ??= this.read())
    return list instanceof Refusal ? NO_ROWS : list
  }

  get #kept(): number[] {
    if (this.#places) return this.#places
    const { skipBlank } = this.routine.field.options
    const places = this.#sentList.items.map((_, place) => place)
    const counts = (place: number): boolean =>
      skipBlank ? this.#holdsSomething(place, true) : !this.#lookAt(place).isOff
    return (this.#places = skipBlank || this.#row.field.options.when ? places.filter(counts) : places)
  }

  #scopeAt(place: number): Scope {
    const { items, indices } = this.#sentList
    const { scope } = this
    return new Scope(scope.walk, scope, this.#row.field, indices?.[place] ?? place, place, items[place])
  }

  #lookAt(place: number): Judgement {
    const early = (this.#early ??= new Map<number, Scope>())
    const scope = early.get(place) ?? this.#scopeAt(place)
    early.set(place, scope)
    return scope.judgementOf(this.#row)
  }

  #holdsSomething(place: number, needsTick: boolean): boolean {
    const { shape, plan } = this.#row
    const sent = this.#sentList.items[place]
    return !isAllEmpty(sent, shape, plan.limits.depth) && this.#lookAt(place).isFilled(needsTick)
  }
}

/** Each key is copied into the errors below it. */
export const LONGEST_KEY = 256

/** Rows under keys of the visitor's own. */
export class MapRows extends Rows {
  #hasStrayKey = false

  override get isEmpty(): boolean {
    return super.isEmpty && !this.#hasStrayKey
  }

  override isFilled(needsTick: boolean): boolean {
    return super.isFilled(needsTick) || (!this.isOff && this.#hasStrayKey)
  }

  /** The keys count, and their order does not. */
  protected override spell(identities: readonly string[]): readonly string[] {
    return identities.map((identity, at) => JSON.stringify(this.indices[at]) + identity).sort()
  }

  protected override read(): SentList | Refusal {
    const { sent, routine, context } = this
    if (isBlank(sent)) return { items: [], indices: [] }
    if (Array.isArray(sent) && sent.length > 0 && !NUMBERED.has(sent)) return this.#refuseArray()
    if (!isRecord(sent) && !Array.isArray(sent)) return refusalOf(sent, 'OBJECT')
    const entries = Object.entries<unknown>(sent).filter(([, item]) => item !== undefined)
    if (entries.length > routine.plan.limits.items) return new Refusal('TOO_MANY')
    const { keyRule } = routine.field
    const allowed = entries.filter(
      ([key]) =>
        key !== '' &&
        (key.length <= LONGEST_KEY ||
          (key.length <= 2 * LONGEST_KEY && Array.from(key).length <= LONGEST_KEY)) &&
        keyRule?.test(key, context) !== false,
    )
    this.#hasStrayKey = allowed.length < entries.length
    return { items: allowed.map(([, item]) => item), indices: allowed.map(([key]) => key) }
  }

  protected override settleParts(waiting: Waiting): void {
    if (this.#hasStrayKey && !this.isStopped) this.refuse(new Refusal('MAP'))
    super.settleParts(waiting)
  }

  protected override assemble(): Pending {
    if (!this.isSent) return undefined
    const map = {}
    for (const [at, value] of this.results.entries())
      if (value !== undefined) defineMember(map, String(this.indices[at]), value)
    return this.keep(map)
  }

  /** An array has no keys. */
  #refuseArray(): Refusal {
    checkNotRenumbered(this.routine.field, this.scope.walk.findings)
    return new Refusal('OBJECT')
  }
}
