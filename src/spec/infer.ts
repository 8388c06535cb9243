// The type of `values`, worked out from a spec. Entries are handled as a union and not by recursion over the spec, so
// the cost grows with the number of fields and there is no depth to run out of.
import type { ROW } from '../input/shape.js'
import type { EntriesOf, IfKeysKnown } from './infer/entries.js'
import type { HasUnknownKeys } from './infer/keys.js'
import type { LeafOf } from './infer/leaf.js'
import type { EffectOf, MapKey, Nothing, SimpleValue, Subform, Switch } from './infer/rules.js'
import type { Below, ByName, IsCertain, IsCertainIfChecked, NullOf, Own } from './infer/tree.js'
import type { Always, Plain } from './infer/unions.js'
import type { Passed, Values } from './results.js'

/** The values of a form: `Infer<typeof form>`. A spec works too. */
export type Infer<FormOrSpec> = InferEach<FormOrSpec, Extract<FormOrSpec, readonly unknown[]>>

type InferEach<FormOrSpec, Specs extends readonly unknown[]> = FormOrSpec extends readonly unknown[]
  ? IfKeysKnown<FormOrSpec, ValuesOf<EntriesOf<FormOrSpec, Specs>>, Values>
  : FormOrSpec extends { readonly '~standard': { readonly types?: { readonly output: infer V } | undefined } }
    ? V
    : never

/** The values of a union of entries. */
export type ValuesOf<Entries> = [Entries] extends [never]
  ? Record<string, never>
  : ValuesByKeys<true extends HasUnknownKeys<Entries> ? string : 'known', Entries>

/** In generic code the compiler tries the bound of `Keys`, which is `string`. So there the values are never a list. */
type ValuesByKeys<Keys, Entries> = Keys extends unknown
  ? string extends Keys
    ? Values
    : TopOf<LeafOf<Entries>>
  : never

/** An entry with the key `''` describes the top itself. The fields of its subform lie beside the others. */
type TopOf<Leaves, Top = Extract<Leaves, { path: []; effect: Subform | Switch }>> = [Top] extends [never]
  ? [Own<Leaves, 'maybe'>] extends [never]
    ? ContentOf<Leaves>
    : FilledOf<Leaves>
  : Merged<
      ObjectOf<Below<Leaves>>,
      Converted<PassedIf<Own<Top, 'skipped' | 'maybe'>, LeafValue<Top>>, keyof ObjectOf<Below<Leaves>>>
    >

/** A tag with an entry of its own has that entry's value, so the branch `1` may be the number. */
type Converted<Branch, Declared> = {
  [Name in keyof Branch]: Branch[Name] | (Name extends Declared ? ScalarOf<Branch[Name]> : never)
}

type ScalarOf<Text> = Text extends `${infer Value extends number | boolean}` ? Value : never

/** One object type for each of a union. A spec with no entries adds nothing. */
type Merged<Members, Each> = Each extends unknown
  ? Plain<Members & (Each[keyof Each] extends never ? unknown : Each)>
  : never

// ---- A field with no entries below it

/** The value once all rules have passed, which is what `adjust` and `check` receive. */
export type Checked<Key, List, Multiple> = ListIf<
  Multiple,
  Exclude<ValueOf<EffectOf<List>, Key extends string ? string : string[], false>, null>
>

/** A group that no rule converts has no value but what `adjust` gives it. */
type LeafValue<Leaf> = Leaf extends {
  path: []
  effect: infer Effect
  multiple: infer Multiple
  partial: infer IsPartial
}
  ? ListIf<Multiple, ValueOf<Effect, Leaf extends { isGroup: true } ? never : string, IsPartial>>
  : never

type ValueOf<Effect, Unconverted, IsPartial> = Effect extends Nothing
  ? Unconverted
  : Effect extends Subform<infer FormOrSpec>
    ? PassedIf<IsPartial, Infer<FormOrSpec>>
    : Effect extends Switch<infer Tag extends string, infer Branches>
      ? PassedIf<IsPartial, BranchOf<Tag, Branches, keyof Branches>>
      : SimpleValue<Effect>

type BranchOf<Tag extends string, Branches, Name extends keyof Branches> = Name extends string | number
  ? Merged<Record<Tag, `${Name}`>, Infer<Branches[Name]>>
  : never

type ListIf<Multiple, Value> = Multiple extends true ? Value[] : Value

/** `partial` reaches into a subform. */
type PassedIf<IsPartial, Value> = true extends IsPartial ? Passed<Value> : Value

// ---- Any field

type ObjectOf<Leaves, Named = ByName<Leaves>> = Plain<
  { [Name in keyof Named as IsCertain<Named[Name]> extends true ? Name : never]: NodeOf<Named[Name]> } & {
    [Name in keyof Named as IsCertain<Named[Name]> extends true ? never : Name]?: NodeOf<Named[Name]>
  }
>

/** Inferred anew, so that an editor shows the union and not this name. */
type NodeOf<Leaves, Empty = NullOf<Leaves>> = [
  WithFallback<FilledOf<Leaves>, Own<Leaves, 'fallback'>> | Empty,
] extends [infer Node]
  ? Node
  : never

type WithFallback<Value, Fallback> = [Fallback] extends [Value] ? Value : Value | Fallback

/** The value of a field that is not empty. Where its own entry may be missing, so may that entry's `adjust`. */
type FilledOf<Leaves> = [Below<Leaves>] extends [never]
  ? EachFilled<Leaves>
  : [Own<Leaves, 'maybe'>] extends [never]
    ? ContentOf<Leaves>
    : AdjustedOr<
        Own<Leaves, 'adjusted'> | (true extends Own<Leaves, 'maybe'> ? [] : never),
        ContentOf<Leaves>
      >

type EachFilled<Leaf> = Leaf extends unknown ? AdjustedOr<Own<Leaf, 'adjusted'>, LeafValue<Leaf>> : never

type AdjustedOr<Adjusted, Content> = Adjusted extends [infer Result] ? Result : Content

// ---- A field with entries below it

type ContentOf<Leaves, Named = ByName<Below<Leaves>>> = typeof ROW extends keyof Named
  ? RowsOf<Leaves, Own<Leaves, 'map'>, RowOf<Named[typeof ROW], Always<Own<Leaves, 'skipsBlank'>>>>
  : [Own<Leaves, 'tuple'>] extends [never]
    ? ObjectOf<Below<Leaves>>
    : TupleOf<Named> | UnlessArranged<Leaves, ObjectOf<Below<Leaves>>>

/** The shape that a field has when a condition leaves out its `MAP` or `TUPLE`. */
type UnlessArranged<Leaves, Shape> = [Always<Own<Leaves, 'arranged'>>, Own<Leaves, 'maybe'>] extends [
  true,
  false,
]
  ? never
  : Shape

type RowOf<Leaves, SkipsBlank> = SkipsBlank extends true ? NodeOf<Leaves, never> : NodeOf<Leaves>

type RowsOf<Leaves, MapRule, Row> = [MapRule] extends [never]
  ? Row[]
  : MapOf<MapKey<MapRule>, Row> | UnlessArranged<Leaves, Row[]>

type MapOf<Key extends PropertyKey, Item> = string extends Key
  ? Record<string, Item>
  : Partial<Record<Key, Item>>

/** `Counted` has an item for each member so far, since an optional member makes the length of `Members` a union. */
type TupleOf<
  Named,
  Members extends unknown[] = [],
  Counted extends unknown[] = [],
> = `${Counted['length']}` extends infer At extends keyof Named
  ? TupleOf<Named, [...Members, ...MemberOf<Named[At]>], [...Counted, At]>
  : Members

/** A member holds its place with `null`. Only a spec that lacks its entry gives a shorter tuple. */
type MemberOf<
  Leaves,
  Member = NodeOf<Leaves, IsCertainIfChecked<Leaves> extends true ? NullOf<Leaves> : null>,
> = [Leaves] extends [{ maybe: true }] ? [Member?] : [Member]
