// A small whole number is read once, and not once for each rule and again for its value.
import { digitsValue, SAFE_DIGITS } from '../../rules/number-text.js'
import { stepsOf } from '../../spec/field.js'
import { isSelfContained } from '../walker/schedule.js'
import type { Routine } from '../walker/scope.js'

/** Of the texts of plain digits, each of these passes those in one unbroken range, and normalizes none. */
const RANGES = /^(?:NUMBER|U?INT|INT_RANGE|BETWEEN|(?:MORE|LESS)_(?:THAN|EQUAL))$/

/** The number that a text of plain digits writes; otherwise -1. */
export const digitsOf = (sent: unknown): number =>
  typeof sent === 'string' && sent.length <= SAFE_DIGITS ? digitsValue(sent, 0, sent.length) : -1

/** The least and the most that `digitsOf` may give for the field to pass, with that number as its value. */
export function passingDigits({ field, schedule }: Routine): readonly [number, number] | undefined {
  const steps = stepsOf(field.rules, 'normalize', 'presence', 'test', 'value').filter(
    (step) => !step.passesIfFilled,
  )
  if (schedule.filters.length > 0 || schedule.converter?.step.origin?.name !== 'NUMBER') return undefined
  if (!steps.every((step) => isSelfContained(step) && RANGES.test(step.origin?.name ?? ''))) return undefined
  const passes = (number: number): boolean =>
    steps.every(({ role, run }) => role !== 'test' || run(String(number)) === true)
  const facets = field.rules.map((rule) => rule.facets)
  const lows = facets.flatMap(({ minimum, exclusiveMinimum }) => [minimum ?? 0, (exclusiveMinimum ?? -1) + 1])
  const highs = facets.flatMap(({ maximum, exclusiveMaximum }) => [
    maximum,
    (exclusiveMaximum ?? Infinity) - 1,
  ])
  const low = Math.ceil(Math.max(0, ...lows))
  const high = Math.floor(Math.min(10 ** SAFE_DIGITS - 1, ...highs.map((each) => each ?? Infinity)))
  // The facets only suggest the ends. The rules themselves have the last word.
  return low <= high && passes(low) && passes(high) ? [low, high] : undefined
}
