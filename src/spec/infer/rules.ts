// What a list of rules does to a field. The list, or any rule in it, may be a union, and a part of it may be of
// unknown length. A name that is only known to be a `string` counts as an undeclared rule does: it does nothing.
import type { Upload } from '../../input/upload.js'
import type { Rules } from '../../rules/built-in.js'
import type { NewerRules } from '../../rules/newer-rules.js'
import type { Always } from './unions.js'

type RuleNameOf<Rule> = Rule extends readonly [infer Name, ...unknown[]] ? Name : Rule
type ArgumentsOf<Rule> = Rule extends readonly [unknown, ...infer Args] ? Args : []

type TraitsOf<Name> = Name extends keyof Rules
  ? Rules[Name]
  : Name extends keyof NewerRules
    ? NewerRules[Name]
    : unknown

// ---- The value

/** What rules make of a field. Each is told by its first item, and a union means that it may be any of them. */
export type Nothing = ['nothing']
export type Converted<Value = unknown> = ['converted', Value]
export type Subform<FormOrSpec = unknown> = ['subform', FormOrSpec]
export type Switch<Tag = string, Branches = unknown> = ['switch', Tag, Branches]
/** It gives a group a value, and leaves a text as it is. */
type Joined = ['joined']
/** The field takes a file, but nothing has converted it, so a later rule still may. */
export type File = ['file']

/** The effect of a list of rules. */
export type EffectOf<List> = List extends readonly []
  ? Nothing
  : List extends readonly [infer Rule, ...infer Rest]
    ? Then<RuleEffect<Rule>, EffectOf<Rest>>
    : List extends readonly [...infer Rest, infer Rule]
      ? Then<EffectOf<Rest>, RuleEffect<Rule>>
      : List extends readonly (infer Rule)[]
        ? RuleEffect<Rule> | Nothing
        : Nothing

/** The first rule with a value type converts. After `JSON`, though, a subform has the last word. */
type Then<First, Later> = First extends Nothing
  ? Later
  : Later extends Subform | Switch
    ? Later
    : [First, Later] extends [File | Joined, Converted]
      ? Later
      : First

type RuleEffect<Rule> = string extends RuleNameOf<Rule> ? Nothing : EachEffect<Rule>

type EachEffect<Rule> = Rule extends unknown ? NamedEffect<RuleNameOf<Rule>, ArgumentsOf<Rule>> : never

type NamedEffect<Name, Args extends readonly unknown[]> = Name extends unknown
  ? Effect<TraitsOf<Name>, Args>
  : never

type Effect<Traits, Args extends readonly unknown[]> = Traits extends { value: infer Value }
  ? Converted<Value>
  : Traits extends { fromArguments: infer How extends keyof FromArguments<Args> }
    ? FromArguments<Args>[How]
    : Traits extends { joins: true }
      ? Joined
      : Nothing

interface FromArguments<Args extends readonly unknown[]> {
  choice: Converted<Choices<Args[number]>>
  anyOf: AnyOf<EachEffect<Args[number]>>
  allOf: EffectOf<Args>
  not: Negated<RuleEffect<Args[0]>>
  pieces: Converted<SimpleValue<RuleEffect<Args[1]>>[]>
  form: Subform<Args[0] extends () => infer Lazy ? Lazy : Args[0]>
  switch: Args extends readonly [infer Tag extends string, infer Branches extends object]
    ? Switch<Tag, Branches>
    : Nothing
  instance: InstanceOf<Args[0]>
}

/** A class with a private constructor is known only by its prototype. */
type InstanceOf<Class> = Class extends abstract new (...args: never) => infer Instance
  ? Converted<Instance>
  : Class extends { prototype: infer Instance }
    ? Converted<Instance>
    : Nothing

type Choices<Written> = Written extends readonly (infer Choice)[] ? Choice : Written

type AnyOf<Effects> = [Extract<Effects, Converted>] extends [never]
  ? Effects
  : Converted<SimpleValue<Effects>>

/** `NOT` converts nothing, but takes what its rule takes. */
type Negated<Effects> = Effects extends File | Converted<Upload> ? File : Nothing

/** The value of a field that is no subform. */
export type SimpleValue<Effects> =
  Effects extends Converted<infer Value> ? Value : Effects extends File ? Upload : string

// ---- The fields below

/** The rules of a list that arrange the fields below as a map, or as a tuple. */
export type Arranging<List, How> = List extends readonly (infer Rule)[] ? ArrangingRule<Rule, How> : never

type ArrangingRule<Rule, How> = Rule extends unknown
  ? TraitsOf<RuleNameOf<Rule>> extends { arranges: How }
    ? Rule
    : never
  : never

/** The keys that a `MAP` rule allows. They stay text, whatever its key rule would convert them to. */
export type MapKey<Rule> = Rule extends unknown
  ? RuleEffect<ArgumentsOf<Rule>[0]> extends Converted<infer Key extends string | number>
    ? number extends Key
      ? string
      : Key
    : string
  : never

// ---- Presence

/** Is the list sure to hold a rule, perhaps inside an `ALL_OF`, whose traits match? */
export type Has<List, Wanted> = Always<ListHas<List, Wanted>>

type ListHas<List, Wanted> = List extends readonly [infer Rule, ...infer Rest]
  ? Always<RuleHas<Rule, Wanted>> extends true
    ? true
    : ListHas<Rest, Wanted>
  : List extends readonly [...infer Rest, infer Rule]
    ? ListHas<[Rule, ...Rest], Wanted>
    : false

type RuleHas<Rule, Wanted> = Rule extends unknown
  ? TraitsOf<RuleNameOf<Rule>> extends { fromArguments: 'allOf' }
    ? ListHas<ArgumentsOf<Rule>, Wanted>
    : TraitsOf<RuleNameOf<Rule>> extends Wanted
      ? true
      : false
  : never
