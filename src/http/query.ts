import { unescape } from 'node:querystring'
import { isDeepStrictEqual } from 'node:util'
import { RequestError } from '../errors/request-error.js'
import { encodingOf } from '../input/charset.js'
import { resolveLimits } from '../input/limits.js'
import { decodeForm } from '../input/parse-form.js'
import { append, createRecord, memberOf } from '../input/records.js'
import type { Input } from '../input/records.js'
import { GARBLED } from '../input/upload.js'
import { isObject } from '../language/kinds.js'

export interface Decoding {
  /** The charset of a query that is not UTF-8 and has no `_charset_`. */
  charset?: string | undefined
  allowReplacementCharacter?: boolean | undefined
}

/** The hand-made request of an app's unit test may have no URL. */
export function queryTextOf(url = ''): string {
  const start = url.indexOf('?')
  if (start === -1) return ''
  const end = url.indexOf('#', start)
  return url.slice(start + 1, end === -1 ? undefined : end)
}

/** The text without its escapes, or `undefined` where the frameworks' parsers give up or guess. */
export function strictlyDecoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text)
  } catch {
    return undefined
  }
}

export const needsDecoding = (text: string): boolean =>
  text.includes('%') && (text.includes('_charset_=') || strictlyDecoded(text) === undefined)

export function splitPair(pair: string): [name: string, value: string] {
  const equals = pair.indexOf('=')
  return equals === -1 ? [pair, ''] : [pair.slice(0, equals), pair.slice(equals + 1)]
}

/** One name or value at a time, so that wrong bytes fail only the field that reads them. */
function decode(text: string, charset: string): string | undefined {
  if (!/[%+]/.test(text)) return text
  try {
    return decodeForm(`v=${text}`, undefined, charset, resolveLimits(undefined)).v as string
  } catch (error) {
    if (error instanceof RequestError) return undefined
    throw error
  }
}

/** Scripts and address bars write UTF-8 whatever the page's charset, so the option comes last. */
function charsetOf(pairs: string[], fallback: string | undefined): string {
  const declared = pairs.map(splitPair).find(([name]) => name === '_charset_')?.[1]
  if (declared !== undefined && encodingOf(declared) !== undefined) return declared
  return fallback === undefined || pairs.every((pair) => decode(pair, 'utf-8') !== undefined)
    ? 'utf-8'
    : fallback
}

const WELL_FORMED = /^[^[\]]+(?:\[[^[\]]+\])*(?:\[\])?$/

/**
 * Reads a query from its text, where the framework's parser would lose something. `parse` is that parser: a key in
 * which `query` differs from its result is the app's own work, and stays as the app left it.
 */
export function rereadQuery(
  text: string,
  query: unknown,
  parse: (text: string) => Input,
  { charset: fallback, allowReplacementCharacter }: Decoding,
  isNesting = false,
): unknown {
  if (!isObject(query)) return query
  const parsed = parse(text)
  const changed = new Set(
    Object.keys({ ...parsed, ...query }).filter(
      (key) => !isDeepStrictEqual(memberOf(parsed, key), memberOf(query, key)),
    ),
  )
  // An app that takes keys out has had no say on those that the framework dropped.
  const isFiltered = [...changed].some((key) => !Object.hasOwn(query, key))
  const isUntouched = (pair: string): boolean =>
    Object.keys(parse(pair)).every((key) => !changed.has(key) && (!isFiltered || Object.hasOwn(parsed, key)))

  const pairs = text.split('&').filter((pair) => pair !== '')
  const charset = charsetOf(pairs, fallback)
  // qs reads `[v]` and `v[a]b` as `v`, where a handler will find them, so the form must find them there too.
  for (const pair of isNesting ? pairs : []) {
    if (WELL_FORMED.test(decode(splitPair(pair)[0], charset) ?? '')) continue
    for (const key of Object.keys(parse(pair))) if (Object.hasOwn(query, key)) changed.add(key)
  }
  const input = createRecord()
  for (const pair of changed.size === 0 ? pairs : pairs.filter(isUntouched)) {
    const [name, value] = splitPair(pair)
    const decoded =
      decode(value, charset) ?? (allowReplacementCharacter ? unescape(value.replaceAll('+', ' ')) : GARBLED)
    append(input, decode(name, charset) ?? name, decoded)
  }
  for (const key of changed) if (Object.hasOwn(query, key)) input[key] = query[key]
  return input
}
