// What one entry says about its field. An answer is `boolean` where the spec leaves it open until it runs.
import type { Values } from '../results.js'
import type { Maybe } from './entries.js'
import type { NameOf, PathOf } from './keys.js'
import type { Arranging, EffectOf, Has, Nothing } from './rules.js'
import type { Always, IsAny } from './unions.js'

export interface Leaf {
  path: readonly unknown[]
  isGroup: boolean
  /** What its rules make of it. */
  effect: unknown
  /** Its `MAP` and `TUPLE` rules. */
  map: unknown
  tuple: unknown
  /** It is sure to have one of those. */
  arranged: boolean
  skipsBlank: boolean
  multiple: unknown
  /** What `adjust` returns, in a tuple of one, or `[]`. */
  adjusted: unknown
  fallback: unknown
  /** The spec may lack the entry. */
  maybe: boolean
  /** It can be left out of a result that succeeds, whatever its rules and the fields below it. */
  skipped: boolean
  partial: unknown
  /** Unless it is skipped or partial, it has a key in every result that succeeds. */
  certain: boolean
  nullable: boolean
}

export type LeafOf<Entry> = Entry extends readonly [infer Key, infer List, ...infer Rest]
  ? Describe<Key, NameOf<Key>, List, Rest[0], Entry extends Maybe ? true : false>
  : never

type Describe<Key, Name, List, Options, IsMaybe> = Name extends unknown
  ? Always<IsValueless<Key, List, Options>> extends true
    ? never
    : {
        path: PathOf<Name>
        isGroup: Key extends string ? false : true
        effect: EffectOf<List>
        map: Arranging<List, 'map'>
        tuple: Arranging<List, 'tuple'>
        arranged: Has<List, { arranges: string }>
        skipsBlank: IsMaybe extends true ? false : Always<Option<Options, 'skipBlank'>>
        multiple: Option<Options, 'multiple'>
        adjusted: Adjusted<Option<Options, 'adjust'>>
        fallback: Exclude<Fallback<Option<Options, 'default'>>, undefined>
        maybe: IsMaybe
        skipped: IsSkipped<Options> | IsValueless<Key, List, Options>
        partial: Option<Options, 'partial'>
        certain: IsMaybe extends true
          ? false
          : IsFilled<Options> extends true
            ? true
            : Has<List, NeverNull | Sent>
        nullable: true extends IsFilled<Options> | Has<List, NeverNull> ? false : true
      }
  : never

type NeverNull = { required: true } | { neverEmpty: true }
type Sent = { sent: true }

/** An option's type, with `undefined` if it may be left out. */
type Option<Options, Name extends string> = Options extends unknown
  ? Name extends keyof Options
    ? Options extends Record<Name, unknown>
      ? Options[Name]
      : IsOpaque<Options> extends true
        ? undefined
        : Options[Name]
    : undefined
  : never

/** The type `FieldOptions` allows every option, and so says nothing of which are set. */
type IsOpaque<Options> = 'adjust' | 'when' | 'from' | 'data' extends keyof Options ? true : false

/** A group is in the values only if something gives it a value. */
type IsValueless<Key, List, Options> = Key extends string
  ? false
  : IsBare<EffectOf<List>, Option<Options, 'adjust'>>

type IsBare<Effect, Adjust> = Effect extends Nothing ? (Adjust extends undefined ? true : false) : false

type Adjusted<Adjust> = Adjust extends (...args: never[]) => infer Result ? [Awaited<Result>] : []

/** `when` can turn it off, and a function that makes no default leaves it without a key. */
type IsSkipped<Options> = [Option<Options, 'when'>] extends [undefined]
  ? MayBeUndefined<Made<Option<Options, 'default'>>>
  : true

/** Do its options stand in for an empty value? */
type IsFilled<Options> = Always<
  Options extends unknown
    ? MayBeUndefined<Option<Options, 'default'>> extends true
      ? Always<Option<Options, 'multiple'>>
      : true
    : never
>

/** A value of the type `any` is taken on trust, as it is everywhere else. */
type MayBeUndefined<Value> = IsAny<Value> extends true ? false : undefined extends Value ? true : false

type Made<Default> =
  IsAny<Default> extends true ? never : Default extends (...args: never[]) => infer Value ? Value : never

type Fallback<Default> = Default extends (...args: never[]) => infer Value ? Value : Writable<Default>

/** A literal in a spec is inferred as read-only, which the value is not. */
type Writable<Value> = Value extends readonly (infer Item)[]
  ? Writable<Item>[]
  : Value extends Values
    ? { -readonly [Name in keyof Value]: Writable<Value[Name]> }
    : Value
