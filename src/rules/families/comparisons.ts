import { textOfValue } from '../../input/text.js'
import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { BuiltInDefinition, Siblings } from '../definition.js'
import { exactTestOf, withExactTest } from '../exact-field.js'
import type { Facets } from '../facets.js'
import { FieldLimit } from '../field-limit.js'
import { judgedFor } from '../judged.js'
import type { Judged } from '../judged.js'
import { orderTo, readBound, roundingOf, tieOrderTo } from '../number-bounds.js'
import type { Bound } from '../number-bounds.js'
import { isNumberText, numberOf } from '../number-text.js'
import { NUMERALS } from './numbers.js'

type Test = (text: string) => boolean

/** No number is longer, and a field outside the rows must not be read again for each of them. */
const LONGEST_LIMIT = 10_001

function limitIn({ text, typed, isDefaulted }: Judged): Bound | undefined {
  if (isDefaulted && (typed === Infinity || typed === -Infinity)) return typed
  return [String(text), textOfValue(typed)]
    .map((each) => (each.length > LONGEST_LIMIT ? undefined : readBound(each)))
    .find((limit) => limit !== undefined)
}

/** A field that is empty or has failed sets no limit. One that holds no number lets nothing pass. */
function againstField({ field }: FieldLimit, create: (limit: Bound) => Test): BuiltInDefinition {
  const testBy = (choose: (test: Test) => Test) => (text: string, _context: unknown, siblings: Siblings) => {
    const other = judgedFor(siblings).other(field)
    if (!other || other.text === '' || !other.hasPassed) return isNumberText(text)
    const test = other.once(create, () => {
      const limit = limitIn(other)
      return limit === undefined ? undefined : create(limit)
    })
    return test !== undefined && choose(test)(text)
  }
  return {
    readsJudgement: true,
    create: () =>
      withExactTest(
        testBy((test) => test),
        testBy(exactTestOf),
      ),
    facets: { type: 'number', approximate: true },
  }
}

const comparison = (
  kind: 'minOrField' | 'maxOrField',
  facet: keyof Facets,
  create: (limit: Bound) => Test,
): BuiltInDefinition => ({
  args: { limit: kind },
  create,
  forUse: (limit: unknown) => (limit instanceof FieldLimit ? againstField(limit, create) : {}),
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
  LESS_THAN: comparison('maxOrField', 'exclusiveMaximum', lessThan),
  LESS_EQUAL: comparison('maxOrField', 'maximum', (limit) => between(-Infinity, limit)),
  MORE_THAN: comparison('minOrField', 'exclusiveMinimum', moreThan),
  MORE_EQUAL: comparison('minOrField', 'minimum', (limit) => between(limit)),
})
