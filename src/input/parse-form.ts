import { show, within } from '../errors/spec-error.js'
import { latin1Of } from '../language/bytes.js'
import { checkOptions } from '../options/check-options.js'
import { TEXT } from '../options/expectations.js'
import type { Expectation, Expectations } from '../options/expectations.js'
import { nestBrackets } from './bracket-form.js'
import { charsetOf, encodingOf, unescapeFor } from './charset.js'
import { LIMITS, resolveLimits } from './limits.js'
import type { Limits } from './limits.js'
import { readPairs } from './pairs.js'
import type { Input } from './records.js'

export interface ParseOptions {
  /** The charset of a body that declares none. Default UTF-8. */
  charset?: string
  /** The request's Content-Type header. Its `charset` wins over all else. */
  contentType?: string
  limits?: Partial<Limits>
}

/** For options that are read at start-up, when a wrong charset is the developer's mistake and not the client's. */
export const CHARSET: Expectation = [
  'a charset that TextDecoder knows, such as "shift_jis"',
  (value) => typeof value === 'string' && encodingOf(value) !== undefined,
]

const EXPECTED: Expectations<ParseOptions> = { charset: TEXT, contentType: TEXT, limits: LIMITS }

/**
 * Decodes an `application/x-www-form-urlencoded` body and nests its bracket names. A body that it refuses throws an
 * error with a `statusCode`: 400 for wrong bytes, 413 past a limit, 415 for an unknown charset.
 *
 * @example
 * parseForm('name=Ann&tags[]=a') // { name: 'Ann', tags: ['a'] }
 */
export function parseForm(body: string | Uint8Array, options?: ParseOptions): Input {
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    throw new TypeError(`parseForm takes text or bytes, not ${show(body)}.`)
  }
  if (options !== undefined) within('parseForm', () => checkOptions(options, EXPECTED))
  return decodeForm(body, options?.contentType, options?.charset, resolveLimits(options?.limits))
}

/** `parseForm` for callers that checked their options at start-up. */
export function decodeForm(
  body: string | Uint8Array,
  contentType: string | undefined,
  fallbackCharset: string | undefined,
  limits: Limits,
): Input {
  let text = typeof body === 'string' ? body : escapeBytes(body)
  let charset = charsetOf(contentType) ?? charsetField(text) ?? fallbackCharset
  if (text.charCodeAt(0) === 0xfeff) {
    text = text.slice(1)
    // Only UTF-8 has this mark, so it outranks what the body claims.
    if (typeof body !== 'string') charset = undefined
  }
  const unescape = unescapeFor(charset)
  const isUtf8 = unescape === unescapeFor(undefined)
  return nestBrackets((sink) => readPairs(text, unescape, isUtf8, limits, sink), limits)
}

/** Writes raw bytes as the escapes that a browser would have sent, so that one decoder serves text and bytes. */
function escapeBytes(bytes: Uint8Array): string {
  const text = latin1Of(bytes)
  // ISO-2022-JP is all ASCII, and switches character sets with ESC.
  // eslint-disable-next-line no-control-regex
  if (!/[\x1B\x80-\xFF]/.test(text)) return text
  const marked = text.replace(/^\xEF\xBB\xBF/, '\uFEFF')
  // eslint-disable-next-line no-control-regex
  return marked.replace(/[\x1B\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`)
}

/** Browsers fill a hidden input named `_charset_` with the charset they used (HTML, "constructing the entry list"). */
function charsetField(text: string): string | undefined {
  return text.includes('_charset_=') ? /(?:^\uFEFF?|&)_charset_=([^&]+)/.exec(text)?.[1] : undefined
}
