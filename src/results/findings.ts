import { NOTHING } from '../input/records.js'
import type { Input } from '../input/records.js'
import type { Part } from '../input/shape.js'
import { negotiate } from '../messages/negotiate.js'
import type { Siblings } from '../rules/definition.js'
import type { Plan } from '../spec/plan.js'
import type { Complaint } from './complaint.js'
import type { Details, Fault } from './fault.js'
import { sizeOf, sizeOfPosition } from './position.js'
import type { Position } from './position.js'

/** How a check reaches the rest of an HTTP request, which is its context. */
export interface Host<Request = never> {
  mainPart(request: Request): Part
  read(request: Request, part: Part, plan: Plan): unknown
  /** May the parser of this part have closed the gaps between indices? */
  mayRenumber(request: Request, part: Part): boolean
  /** What the app's `locale` option says. */
  chosenLocale(request: Request): string | undefined
  acceptLanguage(request: Request): string | undefined
}

/** Thrown through the engine to end a check that is past `limits.errors`. It never reaches the caller. */
export const TOO_MANY_ERRORS = new Error('The check is past limits.errors.')

/** A key is repeated in its message, so long keys count for more: this many bytes of them are one error. */
const KEY_BYTES = 100
const FEWEST_KEY_BYTES = 10_000 * KEY_BYTES

/** What most checks never need. A form and its subforms share it. */
export class Extras {
  /** The parts of the request that have been read, by the plan that read them. */
  readonly parts = new Map<Plan, Map<Part, Input>>()
  /** For a list in `values` whose rows are not where they were sent: their indices, or `null` if nobody can tell. */
  readonly sentIndices = new WeakMap<object, readonly string[] | null>()
}

/** What one check of one form was given, and the faults that it has found. */
export class Findings {
  // The members are declared and not defined, so that each is written once on the path of every request.
  declare readonly plan: Plan
  declare readonly context: unknown
  declare readonly host: Host | undefined
  /** For a subform: those of the form around it, which hear of every fault, and where it lies there. */
  declare readonly outer: { findings: Findings; at: Position } | undefined
  /** The nested input as it was sent, and after `before`. */
  declare sent: Input
  declare input: Input
  declare faults: Fault[] | undefined
  /** The faults and their repeats. */
  declare private count: number
  declare private keyBytes: number
  declare private asked: string | undefined
  declare private shared: Extras | undefined
  /** Set where a fault may have come out of spec order. */
  declare isUnsorted?: boolean

  constructor(
    plan: Plan,
    context: unknown,
    locale: string | undefined,
    host: Host | undefined,
    outer?: Findings['outer'],
  ) {
    this.plan = plan
    this.context = context
    this.host = host
    this.outer = outer
    this.sent = NOTHING
    this.input = NOTHING
    this.faults = undefined
    this.count = 0
    this.keyBytes = 0
    this.asked = locale
    this.shared = undefined
  }

  get extras(): Extras {
    return (this.shared ??= this.outer ? this.outer.findings.extras : new Extras())
  }

  /** It is negotiated when first asked for, so a request that passes never pays for it. */
  get locale(): string {
    const { host, context, asked, outer } = this
    const { catalog } = this.plan
    if (asked === undefined && outer) return outer.findings.locale
    if (asked === undefined && host === undefined) return catalog.fallback
    return (this.asked =
      catalog.match(asked ?? host?.chosenLocale(context as never)) ??
      negotiate(host?.acceptLanguage(context as never) ?? '', catalog.locales) ??
      catalog.fallback)
  }

  set locale(locale: string) {
    this.asked = locale
  }

  /** Records a failure that a rule or the engine found. */
  fail(
    complaint: Complaint,
    at: Position | undefined,
    subject?: unknown,
    siblings?: Siblings,
    details?: Details,
  ): void {
    this.charge(at, details)
    this.add({ complaint, at, subject, siblings, details, count: 1 })
  }

  /** `fail` for a rule that may have failed at this key just now: on an earlier item, or written twice. */
  failAgain(
    complaint: Complaint,
    at: Position | undefined,
    subject?: unknown,
    siblings?: Siblings,
    details?: Details,
  ): void {
    const faults = this.faults ?? []
    const { field, rule } = complaint
    for (let last = faults.length - 1, fault; (fault = faults[last]); last--) {
      if (fault.complaint.field !== field || fault.at !== at) break
      if (fault.complaint.rule !== rule) continue
      this.charge(undefined, undefined)
      fault.count++
      return
    }
    this.fail(complaint, at, subject, siblings, details)
  }

  /** Records a fault that counts toward no limit. */
  add(fault: Fault): void {
    if (this.faults === undefined) this.faults = [fault]
    else this.faults.push(fault)
    this.outer?.findings.add(fault)
  }

  markUnsorted(): void {
    this.isUnsorted = true
    this.outer?.findings.markUnsorted()
  }

  private charge(at: Position | undefined, details: Details | undefined): void {
    if (this.outer) return this.outer.findings.charge(at, details)
    const { errors } = this.plan.limits
    if (++this.count > errors) throw TOO_MANY_ERRORS
    if (at?.field === undefined && details === undefined) return
    this.keyBytes += sizeOfPosition(at)
    for (const name of details?.rest ?? []) this.keyBytes += sizeOf(name)
    if (this.keyBytes <= Math.max(errors * KEY_BYTES, FEWEST_KEY_BYTES)) return
    this.count = Infinity
    throw TOO_MANY_ERRORS
  }
}
