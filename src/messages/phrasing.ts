// What the built-in packs share: the cases that a rule's arguments call for. Each pack brings only its words.

/** A bound as a spec may write it. */
export type Bound = number | string | undefined

/** What `TOO_MANY` counts, where that is not items. */
export type Limit = 'errors' | 'depth'

export const isOpen = (bound: Bound): bound is undefined =>
  bound === undefined || bound === '*' || Math.abs(Number(bound)) === Infinity

export interface RangeWords {
  between: (min: string, max: string) => string
  exactly: (count: string) => string
  atLeast: (min: string) => string
  atMost: (max: string) => string
}

/** Words a range by the bounds that it has; `''` if it has none. */
export function range(min: Bound, max: Bound, words: RangeWords): string {
  if (isOpen(min)) return isOpen(max) ? '' : words.atMost(String(max))
  if (isOpen(max)) return words.atLeast(String(min))
  return Number(min) === Number(max) ? words.exactly(String(min)) : words.between(String(min), String(max))
}

/** For lengths and counts, where a minimum of 0 is no limit worth stating. */
export const amount = (min: Bound, max: Bound, words: RangeWords): string =>
  range(Number(min) === 0 ? '*' : min, max, words)

/** A size in the largest unit that states it exactly. Megabytes and gigabytes may take two decimals for that. */
export function size(bytes: string, byteWord: string): string {
  const count = Number(bytes)
  const units = [
    ['GB', 3],
    ['MB', 2],
    ['KB', 1],
  ] as const
  for (const [unit, power] of units) {
    const divisors = [1000 ** power, 1024 ** power].filter((each) => count >= each)
    const divisor =
      divisors.find((each) => count % each === 0) ??
      divisors.find((each) => power > 1 && (count * 100) % each === 0)
    if (divisor !== undefined) return `${count / divisor} ${unit}`
  }
  return `${count} ${byteWord}`
}

/** More choices than this would bury the message. */
const MOST_LISTED = 8

/** The arguments as texts to list, or `undefined` where a list would not help the reader. */
export function listable(items: readonly unknown[]): string[] | undefined {
  return items.length <= MOST_LISTED && !items.some((item) => item instanceof RegExp)
    ? items.map(String)
    : undefined
}

/** A separator that cannot be seen between quotation marks needs a word, and one that has no word is left unsaid. */
export function separatorKind(separator: unknown): 'line' | 'tab' | 'space' | 'visible' | undefined {
  if (typeof separator !== 'string') return undefined
  if (/^[\r\n]+$/.test(separator)) return 'line'
  if (separator === '\t') return 'tab'
  if (separator === ' ') return 'space'
  return /\p{Cc}/u.test(separator) ? undefined : 'visible'
}
