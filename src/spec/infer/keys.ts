import type { ROW } from '../../input/shape.js'

export type KeyOf<Entry> = Entry extends readonly [infer Key, ...unknown[]] ? NameOf<Key> : never

export type HasUnknownKeys<Entries> = unknown extends Entries
  ? true
  : string extends KeyOf<Entries>
    ? true
    : false

/** A key as text: a group is known by its name. */
export type NameOf<Key> = Key extends string ? Key : keyof Key & string

/** The path that a key stands for. The key `''` is the whole input. */
export type PathOf<Key> = Key extends '' ? [] : Split<Key>

type Split<Key> = Key extends `${string}\\${string}`
  ? SplitEscaped<Key>
  : Key extends `${infer Head}.${infer Rest}`
    ? [Segment<Head>, ...Split<Rest>]
    : [Segment<Key>]

type Segment<Name> = Name extends '*' ? typeof ROW : Name

/** Letter by letter, for the rare key with a backslash. */
type SplitEscaped<
  Key,
  Name extends string = '',
  Escaped = false,
> = Key extends `\\${infer Sign extends '.' | '*' | '\\'}${infer Rest}`
  ? SplitEscaped<Rest, `${Name}${Sign}`, true>
  : Key extends `${infer Letter}${infer Rest}`
    ? Letter extends '.'
      ? [Escaped extends true ? Name : Segment<Name>, ...Split<Rest>]
      : SplitEscaped<Rest, `${Name}${Letter}`, Escaped>
    : [Escaped extends true ? Name : Segment<Name>]
