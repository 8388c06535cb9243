import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { WrittenRule } from '../definition.js'
import type { Converts } from '../rule-types.js'

export type RangeRules = Converts<keyof typeof ranges, number>

function numberRange(min: number, max = Infinity, minExclusive = false, maxExclusive = false): WrittenRule[] {
  checkBounds(min, max)
  return [
    'NUMBER',
    [minExclusive ? 'MORE_THAN' : 'MORE_EQUAL', min],
    [maxExclusive ? 'LESS_THAN' : 'LESS_EQUAL', max],
  ]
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
    args: { min: 'min', max: 'max?' },
    parent: (min: number, max?: number) => ['INT', ['BETWEEN', min, max]],
  },
  NUM_RANGE: {
    args: { min: 'min', max: 'max?', minExclusive: 'boolean?', maxExclusive: 'boolean?' },
    parent: numberRange,
  },
})
