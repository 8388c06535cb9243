import { nest } from '../input/nest.js'
import { createRecord, memberOf } from '../input/records.js'
import type { Input } from '../input/records.js'
import type { Part } from '../input/shape.js'
import type { Siblings } from '../rules/definition.js'
import { joinKey } from '../spec/keys.js'
import { compareRanks, locate } from '../spec/locate.js'
import type { Plan } from '../spec/plan.js'
import { FaultIndex } from './fault-index.js'
import { Queue } from './queue.js'
import type { Fault, Site } from './site.js'

/** How a check reaches the rest of an HTTP request, which is its context. */
export interface Host<Request = never> {
  mainPart(request: Request): Part
  read(request: Request, part: Part, plan: Plan): unknown
  /** What the app's `locale` option says. */
  chosenLocale(request: Request): string | undefined
  acceptLanguage(request: Request): string | undefined
}

/** What most checks never need. A form and its subforms share it. */
interface Extras {
  queue: Queue
  /** For a list in `values` whose gaps were closed: the index that each row was sent under. */
  sentIndices: WeakMap<readonly unknown[], readonly string[]>
}

export const NOTHING: Input = Object.freeze(createRecord())

/** The state of one check. Compiled code reads from it and reports to it. */
export class Run {
  /** The nested input, after `before`. */
  declare input: Input
  /** The nested input as it was sent. */
  declare sent: Input
  declare faults: Fault[] | undefined
  declare readonly plan: Plan
  declare readonly context: unknown
  declare readonly host: Host | undefined
  declare locale: string | undefined
  declare private shared: Extras | undefined
  /** Set by `setError`, which adds to the end. */
  declare isUnsorted?: boolean
  declare private parts?: Map<Part, Input>
  declare private index?: FaultIndex
  declare private remembered?: Map<unknown, unknown>

  // The members are declared and not defined above, so that each is written once on the path of every request.
  constructor(plan: Plan, context: unknown, locale: string | undefined, host: Host | undefined) {
    this.input = NOTHING
    this.sent = NOTHING
    this.faults = undefined
    this.plan = plan
    this.context = context
    this.host = host
    this.locale = locale
    this.shared = undefined
  }

  get extras(): Extras {
    return (this.shared ??= { queue: new Queue(this.plan.limits.concurrency), sentIndices: new WeakMap() })
  }

  /** The part of the request that the route reads by default; `undefined` outside HTTP. */
  get mainPart(): Part | undefined {
    return this.host?.mainPart(this.context as never)
  }

  /** Records a failure. It gives `undefined`, which compiled code returns as "no value". */
  fail(site: Site, key: string, subject?: unknown, siblings?: Siblings): undefined {
    const fault = { site, key, subject, siblings, count: 1 }
    if (this.faults === undefined) this.faults = [fault]
    else this.faults.push(fault)
  }

  /** `fail` for a rule that may have failed at this key already: on an earlier item, or written twice. */
  failAgain(site: Site, key: string, subject?: unknown, siblings?: Siblings): undefined {
    const faults = this.faults ?? []
    for (let at = faults.length - 1, fault; (fault = faults[at]) && fault.key === key; at--) {
      if (fault.site.rule !== site.rule) continue
      fault.count++
      return
    }
    this.fail(site, key, subject, siblings)
  }

  faultsAt(key: string): readonly Fault[] {
    return this.faults ? (this.index ??= new FaultIndex(this.faults)).at(key) : []
  }

  hasFailedBelow(key: string): boolean {
    return this.faults ? (this.index ??= new FaultIndex(this.faults)).hasBelow(key) : false
  }

  sortFaults(): void {
    this.isUnsorted = false
    this.index = undefined
    this.faults &&= this.faults
      .map((fault) => ({ fault, rank: locate(this.plan, fault.key).rank }))
      .sort((a, b) => compareRanks(a.rank, b.rank))
      .map(({ fault }) => fault)
  }

  /** The nested input of a field with `in`. Outside HTTP there is only the one input. */
  part(part: Part, main = this.input): Input {
    if (this.host === undefined) return main
    let input = (this.parts ??= new Map<Part, Input>()).get(part)
    if (!input) {
      // A subform's input is only a piece of the main part.
      if (part === this.mainPart && this.plan.prefix === '') return main
      const sent = this.host.read(this.context as never, part, this.plan)
      input =
        nest(part === 'headers' ? this.declaredHeaders(sent) : sent, this.plan.shape, this.plan.limits) ??
        NOTHING
      this.parts.set(part, input)
    }
    return input
  }

  /** Reads a field once, for all the rows that compare themselves with it. */
  once(read: (run: Run) => unknown): unknown {
    this.remembered ??= new Map()
    if (!this.remembered.has(read)) this.remembered.set(read, read(this))
    return this.remembered.get(read)
  }

  /** A run for a subform. */
  branch(plan: Plan): Run {
    const run = new Run(plan, this.context, this.locale, this.host)
    run.shared = this.extras
    return run
  }

  /** Takes over a subform's faults, under its key. */
  adopt(branch: Run, key: string): void {
    for (const fault of branch.faults ?? [])
      (this.faults ??= []).push({ ...fault, key: joinKey(key, fault.key) })
  }

  /** Drops the rows that have no value, and remembers the indices under which the others were sent. */
  closeGaps(rows: unknown[], indices: readonly string[] | undefined): unknown[] {
    if (indices === undefined && !rows.includes(undefined)) return rows
    const kept = rows.filter((row) => row !== undefined)
    this.extras.sentIndices.set(
      kept,
      (indices ?? rows.map((_, index) => String(index))).filter((_, at) => rows[at] !== undefined),
    )
    return kept
  }

  /** Node gives header names in lower case, and a spec may write them in any. */
  private declaredHeaders(headers: unknown): Input {
    const input = createRecord()
    for (const name of this.plan.shape.members.keys()) input[name] = memberOf(headers, name.toLowerCase())
    return input
  }
}
