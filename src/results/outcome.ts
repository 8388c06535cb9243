import { inspect } from 'node:util'
import { handled } from '../errors/promises.js'
import { defineMember } from '../input/records.js'
import { Caption } from '../messages/lookup.js'
import { negotiate } from '../messages/negotiate.js'
import { stepsOf } from '../spec/field.js'
import { joinKey } from '../spec/keys.js'
import { locate, namesOf } from '../spec/locate.js'
import type { Issue, Report, Values } from '../spec/results.js'
import { rawOf } from './raw.js'
import { removeValue } from './remove-value.js'
import type { Run } from './run.js'
import { captionOf, namedSite, ruleSite } from './site.js'
import type { Fault, Site } from './site.js'

const NO_FAULTS: readonly Fault[] = []

/** What `Results` is at run time. The public type is a union, so that `success` can narrow `values`. */
export class Outcome implements Report {
  declare values: Values
  readonly #run: Run

  constructor(values: Values, run: Run) {
    this.values = values
    this.#run = run
  }

  get success(): boolean {
    return this.#run.faults === undefined
  }

  get isValid(): boolean {
    return this.success
  }

  get hasError(): boolean {
    return !this.success
  }

  get hasMissing(): boolean {
    return this.#faults.some(({ site }) => site.isMissing)
  }

  get hasInvalid(): boolean {
    return this.#faults.some(({ site }) => !site.isMissing)
  }

  get errors(): Report['errors'] {
    const errors: Report['errors'] = {}
    for (const { key, site, count } of this.#faults) {
      defineMember(errors, key, { ...(Object.hasOwn(errors, key) && errors[key]), [site.rule]: count })
    }
    return errors
  }

  get issues(): Issue[] {
    const { locale } = this
    return this.#faults.map((fault) => this.#issue(fault, locale))
  }

  /** It is negotiated here, when first asked for, so a request that passes never pays for it. */
  get locale(): string {
    const {
      plan: { catalog },
      host,
      context,
      locale,
    } = this.#run
    if (locale === undefined && host === undefined) return catalog.fallback
    return (this.#run.locale =
      catalog.match(locale ?? host?.chosenLocale(context as never)) ??
      negotiate(host?.acceptLanguage(context as never) ?? '', catalog.locales) ??
      catalog.fallback)
  }

  set locale(locale: string) {
    this.#run.locale = this.#resolve(locale)
  }

  missing(): string[]
  missing(key: string): boolean
  missing(key?: string): string[] | boolean {
    const found = query(
      this.#select(key).filter(({ site }) => site.isMissing),
      key,
    )
    return key === undefined ? found : found.length > 0
  }

  invalid(key?: string): string[]
  invalid(key: string, rule: string): boolean
  invalid(key?: string, rule?: string): string[] | boolean {
    const found = query(
      this.#select(key).filter(({ site }) => !site.isMissing),
      key,
    )
    return rule === undefined ? found : found.includes(rule)
  }

  error(key?: string): string[]
  error(key: string, rule: string): boolean
  error(key?: string, rule?: string): string[] | boolean {
    const found = query(this.#select(key), key)
    return rule === undefined ? found : found.includes(rule)
  }

  isError(key: string): boolean {
    return this.#run.faultsAt(key).length > 0
  }

  setError(key: string, rule: string): void {
    const run = this.#run
    removeValue(this.values, namesOf(key), run.extras.sentIndices)
    const earlier = this.#find(key, rule)
    if (earlier) {
      earlier.count++
      return
    }
    const site = this.#siteFor(key, rule)
    run.fail(site, key)
    run.isUnsorted = true
    if (run.plan.options.onError) announce(run, { key, rule, message: site.message(key, this.locale) })
  }

  getErrorMessages(locale?: string): string[] {
    const language = this.#resolve(locale)
    const { context } = this.#run
    return this.#faults.map((fault) => fault.site.explain(fault, language, context))
  }

  getErrorMessagesFromParam(key: string, locale?: string): string[] {
    return this.#run.faultsAt(key).map((fault) => this.#issue(fault, this.#resolve(locale)).message)
  }

  getErrorMessage(key: string, rule: string, locale?: string): string {
    const fault = this.#find(key, rule)
    const language = this.#resolve(locale)
    return fault ? this.#issue(fault, language).message : this.#siteFor(key, rule).message(key, language)
  }

  raw(key: string): string | string[] | undefined {
    return rawOf(this.#run, key)
  }

  toJSON(): { success: boolean; issues: Issue[] } {
    return { success: this.success, issues: this.issues }
  }

  [inspect.custom](): object {
    return { success: this.success, values: this.values, errors: this.errors }
  }

  get #faults(): readonly Fault[] {
    if (this.#run.isUnsorted) this.#run.sortFaults()
    return this.#run.faults ?? NO_FAULTS
  }

  #select(key: string | undefined): readonly Fault[] {
    return key === undefined ? this.#faults : this.#run.faultsAt(key)
  }

  #find(key: string, rule: string): Fault | undefined {
    return this.#run.faultsAt(key).find(({ site }) => site.rule === rule)
  }

  #resolve(locale: string | undefined): string {
    const { catalog } = this.#run.plan
    return locale === undefined ? this.locale : (catalog.match(locale) ?? catalog.fallback)
  }

  #issue(fault: Fault, locale: string): Issue {
    return {
      key: fault.key,
      rule: fault.site.rule,
      message: fault.site.explain(fault, locale, this.#run.context),
    }
  }

  #siteFor(key: string, name: string): Site {
    const { plan, field } = locate(this.#run.plan, key)
    if (!field) return namedSite(plan, new Caption(joinKey(this.#run.plan.prefix, key)), name)
    const rule = field.rules.find((each) => each.name === name)
    return rule
      ? ruleSite(plan, field, rule, stepsOf([rule], 'presence').length > 0)
      : namedSite(plan, captionOf(plan, field), name)
  }
}

/** The rules that failed, when one key was asked about; otherwise the keys. */
const query = (faults: readonly Fault[], key: string | undefined): string[] =>
  key === undefined ? [...new Set(faults.map((fault) => fault.key))] : faults.map(({ site }) => site.rule)

/** Calls `onError`. Nothing waits for it, so a rejection of its promise must not end the process. */
export function announce(run: Run, issue: Issue): void {
  const result = run.plan.options.onError?.(issue, run.context)
  if (result instanceof Promise) void handled(result)
}
