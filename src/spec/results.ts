import type { Upload } from '../input/upload.js'
import type { BuiltInName, Rules } from '../rules/built-in.js'
import type { Localized, Template } from '../rules/definition.js'

/** The clean values of a form whose spec is not known to the compiler. */
export type Values = Record<string, unknown>

export interface Issue {
  key: string
  rule: string
  message: string
}

/**
 * What is left of a value when some of its fields have failed. A tuple has all its members or is left out, and an
 * instance, known by its methods, is never taken apart. `V` must stay on the left of every `extends`, or a form is
 * no longer assignable to `Form`.
 */
export type Passed<V> = V extends Date | Uint8Array | Upload | Callable
  ? V
  : V extends readonly [unknown, ...unknown[]]
    ? { -readonly [At in keyof V]: Passed<V[At]> }
    : V extends readonly (infer Item)[]
      ? Passed<Item>[]
      : V extends Values
        ? PassedMembers<V>
        : V extends object
          ? [Extract<V[keyof V], Callable>] extends [never]
            ? PassedMembers<V>
            : V
          : V

/** A record, which has any key at all, may lack one already. */
type PassedMembers<V> = [keyof V & ' any key '] extends [never]
  ? { [Name in keyof V]?: Passed<V[Name]> }
  : { [Name in keyof V]: Passed<V[Name]> }

type Callable = (...args: never[]) => unknown

/** The keys of the values complete, and any other text compiles. So a key never stands in the way of an assignment. */
type ErrorKey<V> = (KeysIn<V> & string) | (string & {})

/** A list is shown by its first row. A form may hold itself, so the keys end at four names. */
type KeysIn<V, Above extends unknown[] = []> = Above['length'] extends 4
  ? never
  : V extends Date | Uint8Array | Upload | Callable
    ? never
    : V extends readonly (infer Item)[]
      ? KeysFrom<'0', KeysIn<Item, [...Above, 0]>>
      : V extends object
        ? string extends keyof V
          ? never
          : { [Name in keyof V & string]: KeysFrom<Name, KeysIn<V[Name], [...Above, 0]>> }[keyof V & string]
        : never

type KeysFrom<Name extends string, Below> = Name | `${Name}.${Below & string}`

type FailedRule = BuiltInName | keyof Rules | (string & {})

/** Asks about errors: for all their keys, for the failed rules of one key, or for one pair. */
interface ErrorQuery<V> {
  (key?: ErrorKey<V>): string[]
  (key: ErrorKey<V>, rule: FailedRule): boolean
}

/** What Results have whether or not the check succeeded. */
export interface ResultsMembers<V = Values> {
  /** A presence rule failed. */
  readonly hasMissing: boolean
  /** Any other rule failed. */
  readonly hasInvalid: boolean
  /** How often each rule failed, by key. */
  readonly errors: Record<string, Record<string, number>>
  /** The messages by key, each text once. */
  readonly fieldErrors: Record<string, string[]>
  /** One for each key and rule, in spec order. */
  readonly issues: Issue[]
  /** The language in use. It may be assigned. */
  locale: string
  missing: { (): string[]; (key: ErrorKey<V>): boolean }
  invalid: ErrorQuery<V>
  /** Missing and invalid together. */
  error: ErrorQuery<V>
  isError(key: ErrorKey<V>): boolean
  /** Did a rule other than a presence rule fail? `invalid(key)` is a list, and so always truthy. */
  isInvalid(key: ErrorKey<V>): boolean
  /** Adds an error of any name, and takes the key out of `values`. The key `''` is the whole form. */
  setError(key: ErrorKey<V>, rule: FailedRule, message?: Localized<Template>): void
  /** The key, with the indices that were sent, of a place in `values`: `keyAt('items', 1, 'qty')`. */
  keyAt(...path: (string | number)[]): string
  getErrorMessages(locale?: string): string[]
  getErrorMessagesFromParam(key: ErrorKey<V>, locale?: string): string[]
  /** The message for one pair, whether or not it failed. */
  getErrorMessage(key: ErrorKey<V>, rule: FailedRule, locale?: string): string
  /** The text as sent, to fill the form in again: a list for a list field, `undefined` if no text was sent. */
  raw(key: ErrorKey<V>): string | string[] | undefined
  toJSON(): { success: boolean; issues: Issue[] }
}

export interface Success<V> extends ResultsMembers<V> {
  readonly success: true
  readonly isValid: true
  readonly hasError: false
  values: V
}

export interface Failure<V> extends ResultsMembers<V> {
  readonly success: false
  readonly isValid: false
  readonly hasError: true
  values: Passed<V>
}

/** What a check found. `success` and `hasError` narrow `values` from partial to whole. */
export type Results<V = Values> = Success<V> | Failure<V>
