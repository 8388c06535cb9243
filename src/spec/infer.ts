// The type of `values`, worked out from a spec. Entries are handled as a union and never by recursion over the
// spec, so the cost grows with the number of fields and there is no depth to run out of.
import type { ROW } from '../input/shape.js'
import type { Rules } from '../rules/built-in.js'
import type { Passed, Values } from './results.js'

/** The values of a form: `Infer<typeof form>`. A spec works too. */
export type Infer<FormOrSpec> = FormOrSpec extends readonly unknown[]
  ? ValuesOf<FormOrSpec[number]>
  : FormOrSpec extends { readonly '~standard': { readonly types?: { readonly output: infer V } | undefined } }
    ? V
    : never

/** The values of a union of entries. */
export type ValuesOf<Entries> = [Entries] extends [never]
  ? Record<string, never>
  : string extends KeyOf<Entries>
    ? Values
    : ObjectOf<LeafOf<Entries>>

export type KeyOf<Entry> = Entry extends readonly [infer Key, ...unknown[]]
  ? Key extends string
    ? Key
    : keyof Key & string
  : never

// ---- Rules

/** What `Rules` says about a written rule. */
type Traits<Rule> = (
  Rule extends readonly [infer Name, ...unknown[]] ? Name : Rule
) extends infer Name extends keyof Rules
  ? Rules[Name]
  : unknown

type ArgumentsOf<Rule> = Rule extends readonly [unknown, ...infer Args] ? Args : []

/** A rule's value type in a tuple of one, or `[]` if it converts nothing. */
type Converted<Rule, Args extends readonly unknown[] = ArgumentsOf<Rule>> =
  Traits<Rule> extends { value: infer Value }
    ? [Value]
    : Traits<Rule> extends { fromArguments: infer How extends keyof FromArguments<Args> }
      ? FromArguments<Args>[How]
      : []

interface FromArguments<Args extends readonly unknown[]> {
  choice: [Args[0] extends readonly (infer Choice)[] ? Choice : Args[number]]
  anyOf: [EachConverted<Args[number]>] extends [[]] ? [] : [OrText<EachConverted<Args[number]>>]
  allOf: FirstConverted<Args>
  pieces: [OrText<Converted<Args[1]>>[]]
  form: [Infer<Args[0]>]
}

type EachConverted<Rule> = Rule extends unknown ? Converted<Rule> : never

type FirstConverted<List> = List extends readonly [infer Rule, ...infer Rest]
  ? Converted<Rule> extends [infer Value]
    ? [Value]
    : FirstConverted<Rest>
  : []

type OrText<Found> = Found extends [infer Value] ? Value : string

/** Does one of these rules, or one inside an `ALL_OF`, have the trait? */
type Has<Rule, Trait extends string> = true extends HasEach<Rule, Trait> ? true : false

type HasEach<Rule, Trait extends string> = Rule extends unknown
  ? Traits<Rule> extends { fromArguments: 'allOf' }
    ? HasEach<ArgumentsOf<Rule>[number], Trait>
    : Traits<Rule> extends Record<Trait, true>
      ? true
      : false
  : never

// ---- One entry

/** The value once all rules have passed, which is what `adjust` receives. */
export type Checked<Key, List, Multiple> = (
  FirstConverted<List> extends [infer Value] ? Value : Key extends string ? string : string[]
) extends infer Value
  ? Multiple extends true
    ? Value[]
    : Value
  : never

interface Leaf {
  path: readonly (string | typeof ROW)[]
  /** The value of a field with nothing below it. */
  value: unknown
  /** What `adjust` returns, in a tuple of one, or `[]`. */
  adjusted: unknown
  fallback: unknown
  /** It has a key in every result that succeeds, as long as it is checked. */
  certain: boolean
  conditional: boolean
  nullable: boolean
}

type LeafOf<Entry> = Entry extends readonly [infer Key, infer List extends readonly unknown[], ...infer Rest]
  ? Describe<Key, List, Rest extends [infer Options] ? Options : unknown, KeyOf<Entry>>
  : never

type Describe<Key, List extends readonly unknown[], Options, Name> = [
  Key,
  FirstConverted<List>,
  Adjusted<Options>,
] extends [object, [], []]
  ? never // A group is in the values only if something gives it a value.
  : {
      path: Split<Name>
      value: PartialIf<Options, Checked<Key, List, Options extends { multiple: true } ? true : false>>
      adjusted: Adjusted<Options>
      fallback: Options extends { default: infer Default }
        ? Default extends (...args: never[]) => infer Made
          ? Made
          : Writable<Default>
        : never
      certain: NeverNull<List[number], Options> extends true ? true : Has<List[number], 'sent'>
      conditional: Options extends { when: unknown } | { partial: true } ? true : false
      nullable: NeverNull<List[number], Options> extends true ? false : true
    }

type Adjusted<Options> = Options extends { adjust: (...args: never[]) => infer Result }
  ? [Awaited<Result>]
  : []

type NeverNull<Rule, Options> = Options extends { default: unknown } | { multiple: true }
  ? true
  : Has<Rule, 'required'> extends true
    ? true
    : Has<Rule, 'neverEmpty'>

/** `partial` reaches into a subform. */
type PartialIf<Options, Value> = [Options, Value] extends [{ partial: true }, Values] ? Passed<Value> : Value

/** A literal in a spec is inferred as read-only, which the value is not. */
type Writable<Value> = Value extends readonly (infer Item)[]
  ? Writable<Item>[]
  : Value extends Values
    ? { -readonly [Name in keyof Value]: Writable<Value[Name]> }
    : Value

// ---- Keys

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

// ---- The tree

/** The leaves under each name, with that name taken off their paths. */
type ByName<Leaves> = {
  [
    Each in Leaves as Each extends { path: [infer Name extends PropertyKey, ...unknown[]] } ? Name : never
  ]: StepDown<Each>
}

type StepDown<Each> = Each extends { path: [unknown, ...infer Rest] }
  ? { [Name in keyof Each]: Name extends 'path' ? Rest : Each[Name] }
  : never

type Own<Leaves> = Extract<Leaves, Leaf & { path: [] }>
type Below<Leaves> = Exclude<Leaves, { path: [] }>
type IsRows<Leaves> = [Extract<Leaves, { path: [typeof ROW, ...unknown[]] }>] extends [never] ? false : true

type IsCertain<Leaves> = true extends Own<Leaves>['conditional']
  ? false
  : true extends Own<Leaves>['certain']
    ? true
    : HasCertainMember<Leaves>

type HasCertainMember<Leaves, Named = ByName<Below<Leaves>>> =
  IsRows<Leaves> extends true
    ? false
    : true extends { [Name in keyof Named]: IsCertain<Named[Name]> }[keyof Named]
      ? true
      : false

type ObjectOf<Leaves, Named = ByName<Leaves>> = Plain<
  { [Name in keyof Named as IsCertain<Named[Name]> extends true ? Name : never]: NodeOf<Named[Name]> } & {
    [Name in keyof Named as IsCertain<Named[Name]> extends true ? never : Name]?: NodeOf<Named[Name]>
  }
>

/** Makes an editor show one object type. */
type Plain<Type> = { [Name in keyof Type]: Type[Name] } & {}

/** Inferred anew, so that an editor shows the union and not this name. */
type NodeOf<Leaves> = [
  | WithFallback<AdjustedOr<Own<Leaves>['adjusted'], ContentOf<Leaves>>, Own<Leaves>['fallback']>
  | NullOf<Leaves>,
] extends [infer Node]
  ? Node
  : never

type AdjustedOr<Found, Content> = [Found] extends [never]
  ? Content
  : Found extends [infer Result]
    ? Result
    : Content

type ContentOf<Leaves, Named = ByName<Below<Leaves>>> = [Below<Leaves>] extends [never]
  ? Own<Leaves>['value']
  : typeof ROW extends keyof Named
    ? NodeOf<Named[typeof ROW]>[]
    : ObjectOf<Below<Leaves>>

type WithFallback<Value, Fallback> = [Fallback] extends [Value] ? Value : Value | Fallback

/** A list that is sent empty is `[]`, and an object with a certain member is never empty. */
type NullOf<Leaves> = true extends Own<Leaves>['nullable']
  ? true extends IsRows<Leaves> | HasCertainMember<Leaves>
    ? never
    : null
  : never
