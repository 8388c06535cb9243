import type { Upload } from '../input/upload.js'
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

/** Asks about errors: for all their keys, for the failed rules of one key, or for one pair. */
interface ErrorQuery {
  (key?: string): string[]
  (key: string, rule: string): boolean
}

/** What Results have whether or not the check succeeded. */
export interface ResultsMembers {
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
  missing: { (): string[]; (key: string): boolean }
  invalid: ErrorQuery
  /** Missing and invalid together. */
  error: ErrorQuery
  isError(key: string): boolean
  /** Did a rule other than a presence rule fail? `invalid(key)` is a list, and so always truthy. */
  isInvalid(key: string): boolean
  /** Adds an error of any name, and takes the key out of `values`. The key `''` is the whole form. */
  setError(key: string, rule: string, message?: Localized<Template>): void
  /** The key, with the indices that were sent, of a place in `values`: `keyAt('items', 1, 'qty')`. */
  keyAt(...path: (string | number)[]): string
  getErrorMessages(locale?: string): string[]
  getErrorMessagesFromParam(key: string, locale?: string): string[]
  /** The message for one pair, whether or not it failed. */
  getErrorMessage(key: string, rule: string, locale?: string): string
  /** The text as sent, to fill the form in again: a list for a list field, `undefined` if no text was sent. */
  raw(key: string): string | string[] | undefined
  toJSON(): { success: boolean; issues: Issue[] }
}

export interface Success<V> extends ResultsMembers {
  readonly success: true
  readonly isValid: true
  readonly hasError: false
  values: V
}

export interface Failure<V> extends ResultsMembers {
  readonly success: false
  readonly isValid: false
  readonly hasError: true
  values: Passed<V>
}

/** What a check found. `success` and `hasError` narrow `values` from partial to whole. */
export type Results<V = Values> = Success<V> | Failure<V>
