import { LIMITS } from '../input/limits.js'
import type { Limits } from '../input/limits.js'
import type { Input } from '../input/records.js'
import { isObject, isList, isText } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { PACKS } from '../messages/pack.js'
import type { Pack } from '../messages/pack.js'
import { BOOLEAN, either, FUNCTION, listOf, SYNC_FUNCTION, TEXT } from '../options/expectations.js'
import type { Expectations } from '../options/expectations.js'
import type { Filter } from '../rules/families/filters.js'
import { REGISTRY } from '../rules/registry.js'
import type { Registry } from '../rules/registry.js'
import { isTimeZone } from '../rules/zones.js'
import type { Issue, Results, Values } from './results.js'

/** Written as methods, so that a hook may annotate its context. */
interface Hooks<Context, V> {
  timeZone(this: void, context: Context): string
  before(this: void, input: Input, context: Context): unknown
  after(this: void, results: Results<V> & { success: true }, context: Context): unknown
}

/** Programs call the hooks of the exported option types, so those hold no list. */
export type SingleHooks<Context, V = Values> = Partial<Pick<Hooks<Context, V>, 'before' | 'after'>>

export type ExportedFormOptions<Context = unknown, V = Values> = FormOptions<Context, V> &
  SingleHooks<Context, V>

type OneOrMore<Hook> = Hook | readonly Hook[]

export const hooksOf = <Hook extends (...args: never[]) => unknown>(
  given: OneOrMore<Hook> | undefined,
): readonly Hook[] => (typeof given === 'function' ? [given] : (given ?? []))

export interface FormOptions<Context = unknown, V = Values> {
  /** Default `[en]`. The first locale is the fallback. */
  messages?: readonly Pack[]
  /** Accept text as people type it. Default off. */
  normalize?: boolean
  /** Each undeclared key fails `UNKNOWN`. */
  strict?: boolean | { allow: readonly string[] }
  /** Stop at a field's first failure. */
  bail?: boolean
  /** For every text field, before its own. */
  filters?: readonly Filter[]
  /** Runs first of all, on a nested copy of the input, and returns the input to check. A list runs in order. */
  before?: OneOrMore<Hooks<Context, V>['before']>
  /** Runs if no field failed. It may call `setError` and change `values`. A list runs in order, until one fails the form. */
  after?: OneOrMore<Hooks<Context, V>['after']>
  /** Runs for each error. */
  onError?(this: void, issue: Issue, context: Context): unknown
  /** Where `today` is, for bounds such as `AFTER`: a name such as `'Asia/Tokyo'`, or a function that gives one. */
  timeZone?: string | Hooks<Context, V>['timeZone']
  /** The clock for `today` and `now`. Default the system's. */
  now?: () => Date
  registry?: Registry
  limits?: Partial<Limits>
}

export const FORM_OPTIONS: Expectations<FormOptions> = {
  messages: PACKS,
  normalize: BOOLEAN,
  strict: either(BOOLEAN, [
    "{ allow: ['_csrf'] }",
    (value) =>
      isObject(value) && Object.keys(value).length === 1 && isList(value.allow) && value.allow.every(isText),
  ]),
  bail: BOOLEAN,
  filters: listOf(either(TEXT, SYNC_FUNCTION)),
  before: either(SYNC_FUNCTION, listOf(SYNC_FUNCTION)),
  after: either(FUNCTION, listOf(FUNCTION)),
  onError: FUNCTION,
  timeZone: either(["a time zone such as 'Asia/Tokyo'", isTimeZone], SYNC_FUNCTION),
  now: SYNC_FUNCTION,
  registry: REGISTRY,
  limits: LIMITS,
}

/** `own` wins. Packs merge over the defaults' packs, and limits one by one. */
export function mergeOptions<Options extends FormOptions<never>>(defaults: Options, own: Options): Options {
  const messages = defaults.messages && own.messages && [...defaults.messages, ...own.messages]
  const limits = defaults.limits && own.limits && { ...defaults.limits, ...withoutUndefined(own.limits) }
  return { ...defaults, ...withoutUndefined(own), ...withoutUndefined({ messages, limits }) }
}
