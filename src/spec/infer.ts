// The type of `values`, worked out from a spec. Entries are handled as a union and not by recursion over the spec, so
// the cost grows with the number of fields and there is no depth to run out of.
import type { ROW } from '../input/shape.js'
import type { EntriesOf, IfKeysKnown } from './infer/entries.js'
import type { KeyOf } from './infer/keys.js'
import type { LeafOf } from './infer/leaf.js'
import type { EffectOf, Nothing, SimpleValue, Subform } from './infer/rules.js'
import type { Below, ByName, IsCertain, NullOf, Own } from './infer/tree.js'
import type { Plain } from './infer/unions.js'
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
  : string extends KeyOf<Entries> | (unknown extends Entries ? string : never)
    ? Values
    : ObjectOf<LeafOf<Entries>>

// ---- A field with no entries below it

/** The value once all rules have passed, which is what `adjust` receives. */
export type Checked<Key, List, Multiple> = ListIf<
  Multiple,
  ValueOf<EffectOf<List>, Key extends string ? string : string[], false>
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
    : SimpleValue<Effect>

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
type NodeOf<Leaves> = [WithFallback<FilledOf<Leaves>, Own<Leaves, 'fallback'>> | NullOf<Leaves>] extends [
  infer Node,
]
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

type ContentOf<Leaves, Named = ByName<Below<Leaves>>> = typeof ROW extends keyof Named
  ? NodeOf<Named[typeof ROW]>[]
  : ObjectOf<Below<Leaves>>
