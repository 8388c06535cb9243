// Gives `adjust: (value) => …` and `check` the type of their value, which follows from the entry that they stand in.
//
// A function with an unannotated parameter keeps TypeScript from inferring the spec as a whole until that parameter
// has a type. It can infer parts, though, through mapped types. So a function that takes a spec `S` has three more
// type parameters, each with one item for each entry: `K` the keys, `R` the rules, `M` the `multiple` options.
import type { FieldOptions, Key, RuleSpec, Verdict } from './entry.js'
import type { Checked } from './infer.js'

export type Tuple = readonly unknown[]

/** The bound of `S`. It describes no function, so the types of their parameters come from `WrittenSpec` alone. */
export type SpecShape = readonly (readonly [
  key: Key,
  // With `[]` here, a list in a branch of `? :` is inferred as a tuple, although `const` does not reach it.
  rules: readonly [] | readonly (string | readonly [string, ...unknown[]])[],
  options?: Omit<FieldOptions, Callbacks> & Partial<Record<Callbacks, unknown>> & { check?: GivesVerdict },
])[]

/** Overloads that differ in their type parameters lend no types to a function's parameters, yet check its result. */
interface GivesVerdict {
  (...args: never[]): Verdict | Promise<Verdict>
  <Value extends never>(value: Value, scope: Value): Verdict | Promise<Verdict>
}

type Callbacks = 'adjust' | 'check' | 'when' | 'default'

/**
 * The type of the parameter. A spec matches `S` at once, and the rest is there to infer from: `never` keeps the
 * three probes from matching anything. As an intersection, it would take five times as long to compile.
 */
export type WrittenSpec<S, K, R, M, Context = unknown> =
  | S
  | { readonly [At in keyof K]: readonly [K[At], never, never?] }
  | { readonly [At in keyof R]: readonly [never, { readonly [Rule in keyof R[At]]: R[At][Rule] }, never?] }
  | { readonly [At in keyof M]: readonly [never, never, { multiple?: M[At] }?] }
  | Entries<NoInfer<K>, NoInfer<R>, NoInfer<M>, Context>

type Entries<K, R, M, Context> = {
  readonly [At in keyof K]: readonly [
    key: Key,
    rules: readonly RuleSpec<Context>[],
    options?: FieldOptions<Context, ToAdjust<K, K[At], ItemOf<R, At>, ItemOf<M, At>>>,
  ]
}

type ItemOf<Items, At> = At extends keyof Items ? Items[At] : unknown

/** The value of an entry with other entries below it is left to the function to annotate. */
type ToAdjust<K, Own, Rules, Multiple> = string extends Own
  ? unknown
  : [Extract<ItemOf<K, number>, Own extends '' ? string : `${Own & string}.${string}`>] extends [never]
    ? Checked<Own, Rules, Multiple>
    : unknown
