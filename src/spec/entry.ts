import { show, SpecError, within } from '../errors/spec-error.js'
import type { Input } from '../input/records.js'
import type { Part } from '../input/shape.js'
import { isAsyncFunction, isList, isObject, isText } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { checkOptions } from '../options/check-options.js'
import { ANYTHING, BOOLEAN, FUNCTION, oneOf, SYNC_FUNCTION, TEXT } from '../options/expectations.js'
import type { Expectations } from '../options/expectations.js'
import type { BuiltInName, Rules } from '../rules/built-in.js'
import { localized, TEMPLATE } from '../rules/definition.js'
import type { Localized, Template, WrittenRule } from '../rules/definition.js'
import type { Values } from './results.js'

/** Known names autocomplete. Any other is looked up at start-up. */
export type RuleName = BuiltInName | keyof Rules | (string & {})

/** Any value at all, spelled out so that a function written beside it gets the types of `Callback`'s parameters. */
type AnythingOr<Callback> = Callback | object | string | number | bigint | boolean | null | undefined

export type RuleSpec<Context = unknown> =
  RuleName | readonly [RuleName, ...AnythingOr<(value: string, context: Context) => unknown>[]]

/** A field's key, or a group: `{ mails: ['mail1', 'mail2'] }`. */
export type Key = string | Readonly<Record<string, readonly string[]>>

/** What `check` can see beside its own value. `values` and `row` hold only the fields that passed. */
type CheckScope<Context> = {
  values: Values
  row: Values
  context: Context
}

/** What `check` answers: a pass, a failure, or the message of one. */
export type Verdict = boolean | Localized<string>

export interface FieldOptions<Context = unknown, Value = unknown> {
  label?: Localized<string>
  /** Wording for every error of the field, or by rule: `{ NOT_NULL: 'Enter it', LENGTH: { en, ja } }`. */
  message?: Template | Readonly<Record<string, Localized<Template>>>
  /** `true` makes it a list. `'last'` takes the last of repeated values. */
  multiple?: boolean | 'last'
  /** Used as it is when the field is empty. A function is called with the context, and only then. */
  default?: AnythingOr<(context: Context) => unknown>
  /** Drops the rows whose declared fields are all empty or unticked, before `NOT_NULL` and `COUNT` see the list. */
  skipBlank?: boolean
  /** The input name to read. Errors and values keep the entry's key. */
  from?: string
  /** The part of an HTTP request to read. */
  in?: Part
  /** If false, the field is neither checked nor in `values`. `row` is there only inside a `*` row. */
  when?(this: void, input: Input, context: Context, row: Input): unknown
  /** Changes the value once all rules have passed. */
  adjust?(this: void, value: Value, context: Context): unknown
  /**
   * A test of your own. It runs once the other fields are judged, if this one passed and is not empty, and gets the
   * value before `adjust`. Only `true` passes. Text, or `{ en, ja }`, is the message of the error `CHECK`.
   */
  check?(this: void, value: Value, scope: CheckScope<Context>): Verdict | Promise<Verdict>
  normalize?: boolean
  /** Names for the choices, by value, for messages and the view. */
  choiceLabels?: Readonly<Record<string, Localized<string>>>
  /** The view's control: `'textarea'`, `'select'`, `'radios'`, `'checkboxes'`, `'hidden'`, or an input type. */
  widget?: string
  /**
   * For an edit page: the text that gives a value, where `adjust` or a rule of yours has made that value. On an entry
   * that holds other fields, it gives their values.
   */
  format?(this: void, value: never): string | readonly unknown[] | Readonly<Record<string, unknown>>
  /** When the field is absent, it has no error and no key. `form.partial()` sets this on every entry. */
  partial?: boolean
  description?: Localized<string>
  /** Free: it is carried to `describe` and the exports. */
  data?: unknown
}

export type Entry<Context = unknown> = readonly [
  key: Key,
  rules: readonly RuleSpec<Context>[],
  options?: FieldOptions<Context>,
]

export type Spec<Context = unknown> = readonly Entry<Context>[]

/** An entry whose form has been checked, as `form.fields` gives it. It is frozen. */
export interface FieldEntry {
  readonly key: string
  /** Only a group has them. */
  readonly members?: readonly string[]
  readonly rules: readonly WrittenRule[]
  readonly options: Readonly<FieldOptions>
}

const FIELD_OPTIONS: Expectations<FieldOptions> = {
  label: localized(TEXT),
  message: [`${localized(TEMPLATE)[0]} or by rule`, localized(localized(TEMPLATE))[1]],
  multiple: oneOf(true, false, 'last'),
  default: ['a value, or a function that is not async', (value) => !isAsyncFunction(value)],
  skipBlank: BOOLEAN,
  from: TEXT,
  in: oneOf('body', 'query', 'params', 'headers'),
  when: SYNC_FUNCTION,
  adjust: FUNCTION,
  check: FUNCTION,
  normalize: BOOLEAN,
  choiceLabels: [
    'an object with a label for each choice, as text or by language',
    (value) => isObject(value) && Object.values(value).every((label) => localized(TEXT)[1](label)),
  ],
  widget: TEXT,
  format: SYNC_FUNCTION,
  partial: BOOLEAN,
  description: localized(TEXT),
  data: ANYTHING,
}

export const inField = <T>(key: string, work: () => T): T => within(`Field "${key}"`, work)

/** Checks the form of every entry, and copies it so that a later change to the spec changes nothing. */
export function readSpec(spec: unknown): readonly FieldEntry[] {
  if (!isList(spec))
    throw new SpecError(`A spec is a list of entries [key, rules, options?], not ${show(spec)}.`)
  return Object.freeze(Array.from(spec, readEntry))
}

function readEntry(entry: unknown, index: number): FieldEntry {
  if (!isList(entry)) {
    throw new SpecError(
      `Entry ${index + 1} of the spec is ${show(entry)}. Write [key, rules, options?], as in ['name', ['NOT_NULL']].`,
    )
  }
  const [written, rules, options = {}] = entry
  const isWhole = written === '' && ((isList(rules) && rules.length > 0) || entry.length > 2)
  const key = isWhole ? { key: '' } : within(`Entry ${index + 1} of the spec`, () => readKeyOrGroup(written))
  return inField(key.key, () => {
    if (!isList(rules))
      throw new SpecError(`Its rules must be a list, such as ['NOT_NULL'] or [], not ${show(rules)}.`)
    if (entry.length > 3 || isList(options))
      throw new SpecError('An entry is [key, rules, options?]. Put all its rules in one list.')
    checkOptions(options, FIELD_OPTIONS)
    // The plan judges each rule, and the options were just checked.
    return Object.freeze({
      ...key,
      rules: frozenCopy(rules) as WrittenRule[],
      options: Object.freeze(withoutUndefined(options as FieldOptions)),
    })
  })
}

function readKeyOrGroup(written: unknown): Pick<FieldEntry, 'key' | 'members'> {
  if (isText(written) && written !== '') return { key: written }
  const [group, ...others] = isObject(written) ? Object.entries(written) : []
  const [key = '', members] = group ?? []
  if (key !== '' && others.length === 0 && isList(members) && members.length > 0 && members.every(isText)) {
    return { key, members: Object.freeze([...members]) }
  }
  throw new SpecError(
    `A key is a name, or one group such as { mails: ['mail1', 'mail2'] }, not ${show(written)}.`,
  )
}

const frozenCopy = (value: unknown): unknown =>
  isList(value) ? Object.freeze(Array.from(value, frozenCopy)) : value

/** The entry as a spec writes it. */
export function writeEntry({ key, members, rules, options }: FieldEntry): readonly unknown[] {
  const written = [members ? { [key]: members } : key, rules]
  return Object.keys(options).length > 0 ? [...written, options] : written
}
