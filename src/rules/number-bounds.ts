// Bounds on numbers, compared in decimal.

import type { Facets } from './facets.js'
import { compareNumbers, decimalOf, isNumberText, numberOf, SAFE_DIGITS } from './number-text.js'

/** A number, infinite for no bound; or text, where a double would change what was written. */
export type Bound = number | string

export function readBound(written: unknown): Bound | undefined {
  if (typeof written === 'number') return Number.isFinite(written) ? written : undefined
  if (typeof written !== 'string' && typeof written !== 'bigint') return undefined
  const text = String(written)
  if (!isNumberText(text)) return undefined
  const number = numberOf(text)
  return spellingsOf(number).every((each) => compareNumbers(each, text) === 0) ? number : text
}

/** What a bound may stand for, the likeliest first: 0.1 is the decimal 0.1, and `2 ** 63` prints rounded. */
function spellingsOf(bound: Bound): string[] {
  const text = String(bound)
  const printsRounded =
    Number.isInteger(bound) && !Number.isSafeInteger(bound) && decimalOf(text).digits.length > SAFE_DIGITS
  return printsRounded ? [String(BigInt(bound)), text] : [text]
}

/** The order of a number's text and a bound; NaN for what is no number. */
export function orderTo(bound: Bound): (text: string) => number {
  if (bound === Infinity || bound === -Infinity) return (text) => (isNumberText(text) ? -bound : NaN)
  const [spelling = ''] = spellingsOf(bound)
  return (text) => compareNumbers(text, spelling)
}

/** The same, for a text whose double is the bound's. A JSON number arrives as it prints, and is at its own bound. */
export function tieOrderTo(bound: Bound): (text: string) => number {
  const [printed, order] = [String(bound), orderTo(bound)]
  return (text) => (text === printed ? 0 : order(text))
}

export function isAbove(min: Bound, max: Bound): boolean {
  return Number(min) > Number(max) || orderTo(max)(spellingsOf(min)[0] ?? '') > 0
}

/** The exports hold doubles, so they record a bound that no double is. */
export const roundingOf = (...bounds: (Bound | undefined)[]): Facets =>
  bounds.some((bound) => typeof bound === 'string') ? { approximate: true } : {}
