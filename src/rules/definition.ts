import type { Upload } from '../input/upload.js'
import { isList, isObject, isText } from '../language/kinds.js'
import { BOOLEAN, either, FUNCTION, listOf, OBJECT, oneOf, TEXT } from '../options/expectations.js'
import type { Expectation, Expectations } from '../options/expectations.js'
import { PARAMETERS } from './arguments.js'
import type { Parameters } from './arguments.js'
import type { Facets } from './facets.js'
import type { Judged, Siblings } from './judged.js'
import type { DateBound } from './moments/date-bound.js'
import type { MomentReader } from './moments/moment.js'

/** What a rule is handed, for each kind of field that it may take. */
export interface Subjects {
  text: string
  group: readonly string[]
  list: readonly unknown[]
  file: Upload
  object: Readonly<Record<string, unknown>>
}

export type Takes = keyof Subjects

export const EVERY_KIND: readonly Takes[] = ['text', 'group', 'list', 'file', 'object']

/** A message: `[_1]` is the label and `[_2]` onward the rule's arguments. Or a function of the same. */
export type Template = string | ((label: string, ...args: never[]) => string)

/** One value for all languages, or one for each: `{ en, ja }`. */
export type Localized<T> = T | Readonly<Record<string, T>>

/** A rule as it is written in a spec: `'NAME'` or `['NAME', ...args]`. */
export type WrittenRule = string | readonly [string, ...unknown[]]

export type { Siblings }

/** What `create` makes for one use of a rule. The members are methods so that `context` may be annotated. */
export interface Behaviour<Subject = string> {
  /** A presence rule gets `''` for an empty field, and learns from `sent` whether it came at all. */
  test?(value: Subject, context: unknown, siblings: Siblings, sent: boolean): unknown
  value?(value: Subject, context: unknown, siblings: Siblings): unknown
  normalize?(text: string, context: unknown, siblings?: Siblings): string
  /** Changes the text for later rules and for `values`. */
  filter?(text: string, context: unknown, siblings?: Siblings): string
}

/** What a `'rule'` argument becomes. */
export interface InnerRule {
  readonly name: string
  readonly isAsync: boolean
  readonly hasValue: boolean
  readonly readsSiblings: boolean
  readonly facets: Facets
  takes(kind: Takes): boolean
  test(text: string, context?: unknown, siblings?: Siblings): boolean | Promise<boolean>
  value(text: string, context?: unknown, siblings?: Siblings): unknown
  normalize(text: string, context?: unknown, siblings?: Siblings): string
}

type Parent = string | readonly (WrittenRule | InnerRule)[]

/** Field behaviour that a rule brings with it. */
export interface Implied {
  multiple?: true | 'last'
  /** The value of an empty field. Unlike `default`, it satisfies no presence rule. */
  empty?: unknown
  /** The field is a password, which `normalize` leaves alone. */
  password?: boolean
  /** The fields that it compares should hold the same text, so one with no normalize step takes the others'. */
  sameText?: boolean
}

/** The full form of a rule. The built-ins are written in it too, with a few private members. */
export interface RuleDefinition<Subject = string> {
  /** Names and kinds of the arguments, checked at start-up: `{ min: 'number', max: 'max?' }`. */
  args?: Parameters
  /** Rules that must pass first. Their value type, normalizing and facets are inherited. */
  parent?: Parent | ((...args: never[]) => Parent)
  /** The rule's own test is stricter than its parent's, which therefore need not run. */
  coversParent?: boolean
  test?: (value: Subject, ...args: never[]) => unknown
  /** Runs once for each use, at start-up. Returns the test, or an object of functions. */
  create?: (...args: never[]) => NonNullable<Behaviour<Subject>['test']> | Behaviour<Subject>
  async?: boolean
  value?: (value: Subject, ...args: never[]) => unknown
  normalize?: (text: string, ...args: never[]) => string
  /** Text that passes has nothing to normalize or trim. Only the built-in rules gain from saying so. */
  cleanIfPassing?: boolean
  takes?: Takes | readonly Takes[]
  /** The fewest and the most members of a group. */
  groupSize?: readonly [number, number]
  /** It runs first, on an empty field too, and its failure means "missing". */
  presence?: boolean
  runsOnEmpty?: boolean
  /** It fails a JSON number that a double may have rounded. */
  exactNumbers?: boolean
  implies?: Implied
  facets?: Facets | ((...args: never[]) => Facets)
  message?: Localized<Template>
  description?: string
}

/** What only a built-in rule says of itself. A rule of one's own inherits it from its parents. */
export interface BuiltInDefinition<Subject = string> extends RuleDefinition<Subject> {
  /** Its functions ask how fields were judged, through `judgedFrom(siblings)`. */
  readsJudgement?: boolean
  /** A presence rule that passes whatever is not empty. */
  passesIfFilled?: boolean
  /** Of a list or an object it needs only the items, and nothing that lies in them. */
  isShallow?: boolean
  /** It compares values, so it runs once the other rules have. On a field in rows, it compares the rows. */
  comparesValues?: boolean
  /** It runs before the field's other tests, and its failure is the field's only error. */
  isGate?: boolean
  /** It asks what its `field` holds, but does not compare the two texts, so neither makes the other a password. */
  onlyAsks?: boolean
  traits?: Traits | ((...args: never[]) => Traits)
  /** The arguments for its message, where they are known only in a check. */
  restate?: (judged: Judged) => readonly unknown[]
  /** The members that differ on a group. */
  forGroup?: BuiltInDefinition<never>
  /** The members that follow from the arguments of one use. */
  forUse?: (...args: never[]) => BuiltInDefinition<never>
}

/** What a rule says of its field, beyond its steps. */
export interface Traits {
  /** The rule gives the field this kind. */
  kind?: 'map' | 'tuple' | 'union' | 'any'
  /** Copies what was sent to a field of the kind `any`. */
  takesJson?: boolean
  /** Beside `FORM`, the subform may be sent as JSON text. */
  parsesJson?: boolean
  /** For a value that is text: one spelling for all that mean the same. */
  identity?: (value: string) => string
  /** How its date and time rules read a subject. */
  moments?: readonly MomentReader[]
  bounds?: readonly DateBound[]
}

/** The later trait wins, but every date rule and every bound counts. */
export const mergeTraits = (all: readonly (Traits | undefined)[]): Traits => ({
  ...all.reduce<Traits>((merged, each) => ({ ...merged, ...each }), {}),
  moments: all.flatMap((each) => each?.moments ?? []),
  bounds: all.flatMap((each) => each?.bounds ?? []),
})

export const localized = ([wanted, accepts]: Expectation): Expectation => [
  `${wanted}, or an object of those by language`,
  (value) => accepts(value) || (isObject(value) && Object.values(value).every((each) => accepts(each))),
]

export const TEMPLATE: Expectation = either(
  ['text that is not empty', (value) => isText(value) && value !== ''],
  FUNCTION,
)

const TAKES = oneOf(...EVERY_KIND)

export const DEFINITION_MEMBERS: Expectations<RuleDefinition> = {
  args: PARAMETERS,
  parent: either(TEXT, ['a list of rules', isList], FUNCTION),
  coversParent: BOOLEAN,
  test: FUNCTION,
  create: FUNCTION,
  async: BOOLEAN,
  value: FUNCTION,
  normalize: FUNCTION,
  cleanIfPassing: BOOLEAN,
  takes: either(TAKES, listOf(TAKES)),
  groupSize: listOf(['a number', (value) => typeof value === 'number']),
  presence: BOOLEAN,
  runsOnEmpty: BOOLEAN,
  exactNumbers: BOOLEAN,
  implies: OBJECT,
  facets: either(OBJECT, FUNCTION),
  message: localized(TEMPLATE),
  description: TEXT,
}

/** The rules of one family, by name. A name that stands for another name is an alias. */
export type Family = Readonly<Record<string, BuiltInDefinition<never> | string>>

/** Keeps a family's names in its type, and nothing else. */
export const family = <F extends Family>(
  rules: F,
): { readonly [Name in keyof F]: F[Name] extends string ? string : RuleDefinition<never> } => rules as never
