// A spec as a union of its entries. A union forgets whether an entry is always there, so one that may not be is marked.
import type { KeyOf } from './keys.js'
import type { IsUnion } from './unions.js'

/** An entry that the spec may lack. */
export type Maybe = readonly [key: unknown, rules: unknown, options: unknown, mark: 'maybe']

/** `Among` is the union of specs that `Spec` was taken from. */
export type EntriesOf<Spec extends readonly unknown[], Among extends readonly unknown[] = Spec> =
  Exclude<KeyOf<Spec[number]>, SureKeys<Spec> | SureKeys<Among>> extends infer Unsure
    ? [Unsure] extends [never]
      ? Spec[number]
      : Marked<Spec[number], Unsure>
    : never

/**
 * `Known`, unless the keys of the spec are not known. It distributes so that, where the spec is a type parameter, the
 * compiler tries that parameter's bound and arrives at `Otherwise`.
 */
export type IfKeysKnown<Spec extends readonly unknown[], Known, Otherwise> = Spec extends unknown
  ? string extends KeyOf<Spec[number]>
    ? Otherwise
    : Known
  : never

type Marked<Entry, Unsure> = Entry extends readonly [infer Key, infer List, ...infer Rest]
  ? [KeyOf<Entry> & Unsure] extends [never]
    ? Entry
    : readonly [Key, List, Rest[0], 'maybe']
  : never

/**
 * Each `...(flag ? entries : [])` doubles a union of specs. Its `[]` is a part of unknown length to the compiler, and
 * swallows the entries up to the next such part. So a key is sure if every spec has it, and one has it in a fixed place.
 */
type SureKeys<Spec extends readonly unknown[]> = CommonKeys<Spec> &
  ([OfKnownLength<Spec>] extends [never] ? KeysAtEnds<Spec> : string)

type OfKnownLength<Spec extends readonly unknown[]> = Spec extends unknown
  ? number extends Spec['length']
    ? never
    : Spec
  : never

/** Inferring a parameter from a union of functions intersects. */
type CommonKeys<Spec extends readonly unknown[]> = (
  Spec extends unknown
    ? (keys: [number extends Spec['length'] ? KeyOf<Spec[number]> : KeysOfPlaces<Leading<Spec>>]) => void
    : never
) extends (keys: infer Common extends [unknown]) => void
  ? Common[0]
  : never

type KeysAtEnds<Spec extends readonly unknown[]> = Spec extends unknown
  ? | KeysOfPlaces<Leading<Spec> | Trailing<Spec>>
    | MappedKeys<Exclude<Spec[number], EntryIn<Leading<Spec> | Trailing<Spec>>>>
  : never

/** The fixed places of a spec, each as its entry in a tuple of one, which keeps the entries of one place together. */
type Leading<Spec, At extends keyof Spec = keyof Spec> = At extends `${number}` ? [Spec[At]] : never

type Trailing<Spec, Found = never> = Spec extends readonly [...infer Rest, infer Entry]
  ? Trailing<Rest, Found | [Entry]>
  : Found

type KeysOfPlaces<Places> = Places extends [infer Entry] ? OnlyKey<Entry> : never

type EntryIn<Places> = Places extends [infer Entry] ? Entry : never

type OnlyKey<Entry> = undefined extends Entry
  ? never
  : true extends IsUnion<KeyOf<Entry>>
    ? never
    : KeyOf<Entry>

/** `names.map((name) => [name, …] as const)` is one entry with a union for its key, and is taken to cover them all. */
type MappedKeys<Entry> = Entry extends unknown ? Exclude<KeyOf<Entry>, OnlyKey<Entry>> : never
