import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Entry, FieldEntry } from '../spec/entry.js'
import type { ValuesOf } from '../spec/infer.js'
import type { EntriesOf, IfKeysKnown, Maybe } from '../spec/infer/entries.js'
import type { HasUnknownKeys, KeyOf } from '../spec/infer/keys.js'
import type { Results, Values } from '../spec/results.js'
import type { SpecShape, Tuple, WrittenSpec } from '../spec/written-spec.js'

export interface CheckOptions {
  /** The language of the messages. */
  locale?: string
  /** Handed to rules and hooks. */
  context?: unknown
}

/** A place among the entries: an index, from the end if negative, or beside a key. */
export type Position = number | { before: string } | { after: string }

/** What `JSON.stringify(form)` writes, and `defineForm` takes back. */
export interface SavedForm {
  version: 1
  spec: unknown[]
  options: Record<string, unknown>
}

/**
 * A form takes whatever is sent. Form libraries ask that a schema's input be assignable to their own fields, and
 * clients of an API that their data be assignable to it. No other type is both.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyInput = any

/** What every form is, whatever its entries. */
export interface AnyForm<V = unknown> {
  readonly '~standard': StandardSchemaV1.Props<AnyInput, V> & StandardJSONSchemaV1.Props<AnyInput, V>
  readonly fields: readonly FieldEntry[]
}

/** The bound of a type parameter that captures a spec or a form. */
export type Checkable = SpecShape | AnyForm

/** A key, or the start of one: `address` stands for `address.city` too. */
type KeyOrParent<Key> = Key extends `${infer Head}.${infer Rest}`
  ? Head | `${Head}.${KeyOrParent<Rest> & string}`
  : Key

type Under<Entries, Key extends string> = Entries extends unknown
  ? KeyOf<Entries> extends Key | `${Key}.${string}`
    ? Entries
    : never
  : never

/** An entry that may not be added leaves the old one as the other possibility. */
type Replaced<Entries, Added> = Without<Entries, KeyOf<Exclude<Added, Maybe>>> | Added

type Without<Entries, Key> = Entries extends unknown ? (KeyOf<Entries> extends Key ? never : Entries) : never

type AsPartial<Entries> = unknown extends Entries
  ? Entries
  : Entries extends readonly [infer Key, infer Rules, ...infer Rest]
    ? Entries extends Maybe
      ? readonly [Key, Rules, WithPartial<Rest[0]>, 'maybe']
      : readonly [Key, Rules, WithPartial<Rest[0]>]
    : never

type WithPartial<Options> = (Options extends object ? Omit<Options, 'partial'> : unknown) & { partial: true }

/** Where the keys are not known to the compiler, neither are those of what is picked. */
type IfKnown<Entries, Picked> = true extends HasUnknownKeys<Entries> ? Entries : Picked

/** A checked and compiled spec. It never changes: the methods that derive a form return a new one. */
export interface Form<V = Values, Entries = Entry> extends AnyForm<V> {
  /** Throws if the form is async. */
  check(input: unknown, options?: CheckOptions): Results<V>
  checkAsync(input: unknown, options?: CheckOptions): Promise<Results<V>>
  /** Adds entries. One with a key that is there already replaces the old one, in its place unless `at` is given. */
  extend<const S extends SpecShape, const K extends Tuple, const R extends Tuple, const M extends Tuple>(
    spec: WrittenSpec<S, K, R, M>,
    options?: { at?: Position },
  ): Form<
    IfKeysKnown<S, ValuesOf<Replaced<Entries, EntriesOf<S>>>, Values>,
    IfKeysKnown<S, Replaced<Entries, EntriesOf<S>>, Entry>
  >
  pick<const Key extends KeyOrParent<KeyOf<Entries>> & string>(
    ...keys: (Key | readonly Key[])[]
  ): FormOf<IfKnown<Entries, Under<Entries, Key>>>
  omit<const Key extends KeyOrParent<KeyOf<Entries>> & string>(
    ...keys: (Key | readonly Key[])[]
  ): FormOf<IfKnown<Entries, Exclude<Entries, Under<Entries, Key>>>>
  move(key: string, position: Position): this
  /** For PATCH: an absent field has no error and no key. */
  partial(): FormOf<AsPartial<Entries>>
  field(key: string): FieldEntry | undefined
  toJSON(): SavedForm
}

type FormOf<Entries> = Form<ValuesOf<Entries>, Entries>

/** The two parameters of the `Form` that a spec gives. Under one name, a program could not emit that type's declaration. */
export type SpecValues<S extends Tuple> = IfKeysKnown<S, ValuesOf<EntriesOf<S>>, Values>
export type SpecEntries<S extends Tuple> = IfKeysKnown<S, EntriesOf<S>, S[number]>
