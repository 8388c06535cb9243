import { MARKS, SPACES, TRUNK_ZERO } from '../input/typed-text.js'

/** What `normalize` can remove from a text, so that a message can name it when `normalize` is off. */
const TRACES = {
  space: new RegExp(`^[${SPACES}]|[${SPACES}]$`),
  line_break: /\r\n/,
  digits: /[０-９]/,
  width: /[！-，．／：-～]/,
  dashes: /[－ーｰ−‐‑–—―]/,
  kana: /[\uFF61-\uFF9F]/,
  direction_marks: new RegExp(`[${MARKS}]`),
  other_digits: /[^\P{Nd}\d０-９]/u,
  loose_accents: /[\u0300-\u036F]/,
  era_year: /^(?:明治|大正|昭和|平成|令和)/,
  trunk_zero: TRUNK_ZERO,
}

/** Two are no traces in the text: a JSON number that had too many digits, and rows that were sent with no index. */
export type Cause = keyof typeof TRACES | 'rounded' | 'indices'

/** The causes that show in the texts as sent, and no longer once they are normalized. */
export function causesOf(sent: readonly string[], normalized: readonly string[]): string[] {
  return Object.entries(TRACES)
    .filter(([, trace]) =>
      sent.some((text, index) => trace.test(text) && !trace.test(normalized[index] ?? '')),
    )
    .map(([cause]) => cause)
}

/** Printable ASCII with no space in it has none of the traces, and most text that fails is that. */
export function mayHaveCause(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code <= 0x20 || code > 0x7e) return true
  }
  return false
}
