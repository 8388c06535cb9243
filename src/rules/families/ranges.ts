import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { WrittenRule } from '../definition.js'
import { orderTo } from '../number-bounds.js'
import type { Bound } from '../number-bounds.js'
import { digitsValue } from '../number-text.js'
import type { Converts } from '../rule-types.js'

export type RangeRules = Converts<keyof typeof ranges, number>

function numberRange(
  min: Bound,
  max: Bound = Infinity,
  minExclusive = false,
  maxExclusive = false,
): WrittenRule[] {
  checkBounds(min, max)
  return [
    'NUMBER',
    [minExclusive ? 'MORE_THAN' : 'MORE_EQUAL', min],
    [maxExclusive ? 'LESS_THAN' : 'LESS_EQUAL', max],
  ]
}

/** `INT` and `BETWEEN` in one pass over the text: the bounds become the first and the last safe integer inside. */
function integerRange(min: Bound, max: Bound = Infinity): (text: string) => boolean {
  const low = Math.max(Math.ceil(Number(min)), Number.MIN_SAFE_INTEGER)
  const high = Math.min(Math.floor(Number(max)), Number.MAX_SAFE_INTEGER)
  const first = orderTo(min)(String(low)) < 0 ? low + 1 : low
  const last = orderTo(max)(String(high)) > 0 ? high - 1 : high
  return (text) => {
    const sign = text[0]
    const size = digitsValue(text, sign === '-' || sign === '+' ? 1 : 0, text.length)
    const number = sign === '-' ? -size : size
    return size >= 0 && number >= first && number <= last
  }
}

export const ranges = family({
  POSITIVE_NUM: { parent: ['NUMBER', ['MORE_THAN', 0]] },
  POSITIVE_OR_ZERO_NUM: { parent: ['NUMBER', ['MORE_EQUAL', 0]] },
  NEGATIVE_NUM: { parent: ['NUMBER', ['LESS_THAN', 0]] },
  NEGATIVE_OR_ZERO_NUM: { parent: ['NUMBER', ['LESS_EQUAL', 0]] },
  POSITIVE_INT: { parent: ['INT', ['MORE_EQUAL', 1]] },
  POSITIVE_OR_ZERO_INT: { parent: ['INT', ['MORE_EQUAL', 0]] },
  NEGATIVE_INT: { parent: ['INT', ['LESS_EQUAL', -1]] },
  NEGATIVE_OR_ZERO_INT: { parent: ['INT', ['LESS_EQUAL', 0]] },
  SINGLE_DIGIT: { parent: [['INT_RANGE', -9, 9]] },
  INT_RANGE: {
    args: { min: 'exactMin', max: 'exactMax?' },
    parent: (min: Bound, max?: Bound) => ['INT', ['BETWEEN', min, max]],
    coversParent: true,
    create: integerRange,
    // The parents' facets say all that the test checks.
    facets: {},
  },
  NUM_RANGE: {
    args: { min: 'exactMin', max: 'exactMax?', minExclusive: 'boolean?', maxExclusive: 'boolean?' },
    parent: numberRange,
  },
})
