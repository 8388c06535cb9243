import { handled } from '../errors/promises.js'
import { isObject, isText } from '../language/kinds.js'
import { defineMember } from '../language/members.js'
import { Caption } from '../messages/lookup.js'
import type { Localized, Template } from '../rules/definition.js'
import { stepsOf } from '../spec/field.js'
import { joinKey, namesOf } from '../spec/keys.js'
import type { Issue, ResultsMembers, Values } from '../spec/results.js'
import { Complaint } from './complaint.js'
import { explain, keyOfFault } from './fault.js'
import type { Fault } from './fault.js'
import { FaultIndex, orderedFaults } from './fault-list.js'
import type { Findings } from './findings.js'
import { locate, rawOf } from './locate.js'
import { Pruner } from './pruner.js'
import { keyAt } from './sent-indices.js'

/** `Results` at run time. The public type is a union, so that `success` can narrow `values`. */
export class CheckResults implements ResultsMembers {
  declare values: Values
  readonly #findings: Findings
  #index: FaultIndex | undefined
  /** `before` is `values` as the first `setError` found it: a loop over its rows must not see them move up. */
  #pruning: { pruner: Pruner; before: unknown } | undefined

  constructor(values: Values, findings: Findings) {
    this.values = values
    this.#findings = findings
  }

  /** For the view and the adapters. */
  static findingsOf(results: CheckResults): Findings {
    return results.#findings
  }

  get success(): boolean {
    return this.#findings.faults === undefined
  }

  get isValid(): boolean {
    return this.success
  }

  get hasError(): boolean {
    return this.#findings.faults !== undefined
  }

  get hasMissing(): boolean {
    return this.#select().some(isMissing)
  }

  get hasInvalid(): boolean {
    return this.#select().some(isInvalid)
  }

  get errors(): ResultsMembers['errors'] {
    return this.#byKey((earlier = {}, { complaint, count }) => ({ ...earlier, [complaint.rule]: count }))
  }

  get fieldErrors(): ResultsMembers['fieldErrors'] {
    const { locale } = this
    return this.#byKey((earlier = [], fault) => [...new Set([...earlier, this.#explain(fault, locale)])])
  }

  get issues(): Issue[] {
    const { locale } = this
    return this.#select().map((fault) => this.#issue(fault, locale))
  }

  get locale(): string {
    return this.#findings.locale
  }

  set locale(locale: string) {
    this.#findings.locale = this.#resolve(locale)
  }

  missing(): string[]
  missing(key: string): boolean
  missing(key?: string): string[] | boolean {
    const found = this.#query(key, isMissing)
    return key === undefined ? found : found.length > 0
  }

  invalid(key?: string): string[]
  invalid(key: string, rule: string): boolean
  invalid(key?: string, rule?: string): string[] | boolean {
    const found = this.#query(key, isInvalid)
    return rule === undefined ? found : found.includes(rule)
  }

  error(key?: string): string[]
  error(key: string, rule: string): boolean
  error(key?: string, rule?: string): string[] | boolean {
    const found = this.#query(key, () => true)
    return rule === undefined ? found : found.includes(rule)
  }

  isError(key: string): boolean {
    return this.#at(key).length > 0
  }

  isInvalid(key: string): boolean {
    return this.#at(key).some(isInvalid)
  }

  setError(key: string, rule: string, wording?: Localized<Template>): void {
    const findings = this.#findings
    // As the callback of `forEach`, it is handed an index here.
    const message =
      isText(wording) || isObject(wording) || typeof wording === 'function' ? wording : undefined
    if (key !== '') this.#prune(key)
    const earlier = this.#find(key, rule)
    if (earlier && message === undefined) {
      earlier.count++
      return
    }
    const fault = this.#faultFor(key, rule, message)
    if (earlier) {
      Object.assign(earlier, { details: { ...earlier.details, message }, count: earlier.count + 1 })
      return
    }
    findings.add(fault)
    findings.markUnsorted()
    if (findings.plan.options.onError) announce(findings, this.#issue(fault, this.locale))
  }

  getErrorMessages(locale?: string): string[] {
    const findings = this.#findings
    const language = locale === undefined ? findings.locale : this.#resolve(locale)
    const faults = orderedFaults(findings)
    const messages = new Array<string>(faults.length)
    // `for … of` makes a failed check some 6% slower.
    for (let at = 0; at < faults.length; at++)
      messages[at] = explain(faults[at] as Fault, language, findings.context)
    return messages
  }

  getErrorMessagesFromParam(key: string, locale?: string): string[] {
    return this.#at(key).map((fault) => this.#explain(fault, this.#resolve(locale)))
  }

  getErrorMessage(key: string, rule: string, locale?: string): string {
    return this.#explain(this.#find(key, rule) ?? this.#faultFor(key, rule, undefined), this.#resolve(locale))
  }

  raw(key: string): string | string[] | undefined {
    return rawOf(this.#findings, key)
  }

  keyAt(...path: (string | number)[]): string {
    return keyAt(this.#pruning?.before ?? this.values, path, this.#findings.extras.sentIndices)
  }

  toJSON(): { success: boolean; issues: Issue[] } {
    return { success: this.success, issues: this.issues }
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { success: this.success, values: this.values, errors: this.errors }
  }

  #prune(key: string): void {
    const { values } = this
    const { pruner } = (this.#pruning ??= {
      pruner: new Pruner(this.#findings.extras.sentIndices),
      before: Array.isArray(values) ? values : { ...values },
    })
    this.values = pruner.without(values, namesOf(key))
  }

  #at(key: string): readonly Fault[] {
    return this.success ? [] : (this.#index ??= new FaultIndex(this.#findings)).at(key)
  }

  #select(key?: string): readonly Fault[] {
    return key === undefined ? orderedFaults(this.#findings) : this.#at(key)
  }

  /** The rules that failed, when one key is asked about; otherwise the keys. */
  #query(key: string | undefined, isWanted: (fault: Fault) => boolean): string[] {
    const faults = this.#select(key).filter(isWanted)
    return key === undefined
      ? [...new Set(faults.map((fault) => this.#keyOf(fault)))]
      : faults.map(({ complaint }) => complaint.rule)
  }

  #byKey<T>(add: (earlier: T | undefined, fault: Fault) => T): Record<string, T> {
    const byKey = new Map<string, T>()
    for (const fault of this.#select()) {
      const key = this.#keyOf(fault)
      byKey.set(key, add(byKey.get(key), fault))
    }
    const record = {}
    for (const [key, value] of byKey) defineMember(record, key, value)
    return record
  }

  #find(key: string, rule: string): Fault | undefined {
    return this.#at(key).find(({ complaint }) => complaint.rule === rule)
  }

  #keyOf(fault: Fault): string {
    return keyOfFault(fault, this.#findings.outer?.at)
  }

  #resolve(locale: string | undefined): string {
    const { catalog } = this.#findings.plan
    return locale === undefined ? this.locale : (catalog.match(locale) ?? catalog.fallback)
  }

  #explain(fault: Fault, locale: string): string {
    return explain(fault, locale, this.#findings.context)
  }

  #issue(fault: Fault, locale: string): Issue {
    return { key: this.#keyOf(fault), rule: fault.complaint.rule, message: this.#explain(fault, locale) }
  }

  #faultFor(key: string, name: string, message: Localized<Template> | undefined): Fault {
    const { plan, field, rest, at } = locate(this.#findings, key)
    const rule = rest.length === 0 ? field.rules.find((each) => each.name === name) : undefined
    const stray = rest.length > 0 ? new Caption(joinKey(this.#findings.plan.prefix, key), false) : undefined
    const complaint = rule
      ? Complaint.ofRule(plan, field, rule, stepsOf([rule], 'presence').length > 0)
      : Complaint.ofName(plan, field, name, undefined, stray)
    const details = { message, isLate: true, ...(stray && { rest }), ...(!this.#findings.outer && { key }) }
    return { complaint, at, subject: undefined, siblings: undefined, details, count: 1 }
  }
}

const isMissing = ({ complaint }: Fault): boolean => complaint.isMissing
const isInvalid = (fault: Fault): boolean => !isMissing(fault)

/** Calls `onError`. Nothing waits for it, so a rejection of its promise must not end the process. */
export function announce({ plan, context }: Findings, issue: Issue): void {
  const result = plan.options.onError?.(issue, context)
  if (result instanceof Promise) void handled(result)
}
