import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { numberOf } from '../number-text.js'
import { NUMERALS } from './numbers.js'

const comparison = (
  kind: 'min' | 'max',
  facet: keyof Facets,
  create: (limit: number) => (text: string) => boolean,
): RuleDefinition => ({
  args: { limit: kind },
  create,
  ...NUMERALS,
  facets: (limit: number) => ({ type: 'number', [facet]: limit }),
})

function between(min: number, max = Infinity): (text: string) => boolean {
  checkBounds(min, max)
  return (text) => {
    const number = numberOf(text)
    return number >= min && number <= max
  }
}

export const comparisons = family({
  BETWEEN: {
    args: { min: 'min', max: 'max?' },
    create: between,
    ...NUMERALS,
    facets: (minimum: number, maximum?: number): Facets => ({ type: 'number', minimum, maximum }),
  },
  LESS_THAN: comparison('max', 'exclusiveMaximum', (limit) => (text) => numberOf(text) < limit),
  LESS_EQUAL: comparison('max', 'maximum', (limit) => (text) => numberOf(text) <= limit),
  MORE_THAN: comparison('min', 'exclusiveMinimum', (limit) => (text) => numberOf(text) > limit),
  MORE_EQUAL: comparison('min', 'minimum', (limit) => (text) => numberOf(text) >= limit),
})
