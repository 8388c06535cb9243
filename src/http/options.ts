import { within } from '../errors/spec-error.js'
import { checkOptions } from '../options/check-options.js'
import { BOOLEAN, either, FUNCTION, oneOf, SYNC_FUNCTION } from '../options/expectations.js'
import type { Expectation, Expectations } from '../options/expectations.js'
import { FORM_OPTIONS } from '../spec/form-options.js'
import type { FormOptions } from '../spec/form-options.js'
import type { Values } from '../spec/results.js'

/** `'continue'` runs the handler, `'reject'` answers 422, and a function answers in place of the handler. */
export type OnInvalid<Request, Reply> = 'continue' | 'reject' | ((request: Request, reply: Reply) => unknown)

/** Form options here are defaults: a form's own win. */
export interface HttpOptions<Request, Reply, V = Values> extends FormOptions<Request, V> {
  /** Default `'continue'`. */
  onInvalid?: OnInvalid<Request, Reply>
  /** Chooses the language. Where it gives none that has a pack, Accept-Language decides. */
  locale?: (request: Request) => string | undefined
  /** Lets text with U+FFFD pass, which a parser puts for bytes that are not UTF-8. Default `false`. */
  allowReplacementCharacter?: boolean
  /** Answers a request with `Precognition: true` itself, and never runs the handler for it. Default `false`. */
  live?: boolean
}

export const ON_INVALID: Expectation = either(oneOf('continue', 'reject'), FUNCTION)

const HTTP_OPTIONS: Expectations<HttpOptions<never, never>> = {
  ...FORM_OPTIONS,
  onInvalid: ON_INVALID,
  locale: SYNC_FUNCTION,
  allowReplacementCharacter: BOOLEAN,
  live: BOOLEAN,
}

export function checkHttpOptions(
  owner: string,
  options: unknown,
  more: Readonly<Record<string, Expectation>> = {},
): void {
  within(owner, () => checkOptions(options, { ...HTTP_OPTIONS, ...more }))
}

/** The form options among an adapter's options. */
export function formOptionsOf(options: object): FormOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => name in FORM_OPTIONS && value !== undefined),
  )
}
