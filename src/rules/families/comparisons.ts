import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import { withExactTest } from '../exact-field.js'
import type { Facets } from '../facets.js'
import { orderTo, roundingOf, tieOrderTo } from '../number-bounds.js'
import type { Bound } from '../number-bounds.js'
import { numberOf } from '../number-text.js'
import { NUMERALS } from './numbers.js'

type Test = (text: string) => boolean

const comparison = (
  kind: 'exactMin' | 'exactMax',
  facet: keyof Facets,
  create: (limit: Bound) => Test,
): RuleDefinition => ({
  args: { limit: kind },
  create,
  ...NUMERALS,
  facets: (limit: Bound) => ({ type: 'number', [facet]: Number(limit), ...roundingOf(limit) }),
})

// Rounding never reverses an order. So a double strictly inside a bound proves that the text is inside too, and
// only a double on the bound needs the digits.

function between(min: Bound, max: Bound = Infinity): Test {
  checkBounds(min, max)
  const [low, high] = [Number(min), Number(max)]
  const [lowTie, highTie] = [tieOrderTo(min), tieOrderTo(max)]
  const [toMin, toMax] = [orderTo(min), orderTo(max)]
  return withExactTest(
    (text) => {
      const number = numberOf(text)
      return (
        (number > low || (number === low && lowTie(text) >= 0)) &&
        (number < high || (number === high && highTie(text) <= 0))
      )
    },
    (text) => toMin(text) >= 0 && toMax(text) <= 0,
  )
}

function lessThan(limit: Bound): Test {
  const [high, order] = [Number(limit), orderTo(limit)]
  return withExactTest(
    (text) => numberOf(text) < high,
    (text) => order(text) < 0,
  )
}

function moreThan(limit: Bound): Test {
  const [low, order] = [Number(limit), orderTo(limit)]
  return withExactTest(
    (text) => numberOf(text) > low,
    (text) => order(text) > 0,
  )
}

export const comparisons = family({
  BETWEEN: {
    args: { min: 'exactMin', max: 'exactMax?' },
    create: between,
    ...NUMERALS,
    facets: (min: Bound, max?: Bound): Facets => ({
      type: 'number',
      minimum: Number(min),
      maximum: Number(max ?? Infinity),
      ...roundingOf(min, max),
    }),
  },
  LESS_THAN: comparison('exactMax', 'exclusiveMaximum', lessThan),
  LESS_EQUAL: comparison('exactMax', 'maximum', (limit) => between(-Infinity, limit)),
  MORE_THAN: comparison('exactMin', 'exclusiveMinimum', moreThan),
  MORE_EQUAL: comparison('exactMin', 'minimum', (limit) => between(limit)),
})
