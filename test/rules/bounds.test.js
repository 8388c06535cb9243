import fc from 'fast-check'
import { createRegistry, defineForm } from 'formvet'
import { en } from 'formvet/messages'
import { describe, expect, test } from 'vitest'
import { bindRule } from '../../src/rules/bind.js'
import { withExactBounds } from '../../src/rules/exact-field.js'
import { bookOf } from '../../src/rules/registry.js'
import { outcome, runs } from '../support/forms.js'

const passes = (rules, v) => defineForm([['v', rules]]).check({ v }).success
const DECIMAL = ['DECIMAL', 36, 18]
const [JUST_UNDER, JUST_OVER] = ['99.999999999999999999', '100.000000000000000001']

test.each([
  [[DECIMAL, ['LESS_EQUAL', 100]], '100.000', JUST_OVER],
  [[DECIMAL, ['MORE_EQUAL', 100]], JUST_OVER, JUST_UNDER],
  [[DECIMAL, ['BETWEEN', 0.1, 0.3]], '0.10', '0.300000000000000001'],
  [['BIGINT', ['LESS_EQUAL', '9007199254740992']], '9007199254740992', '9007199254740993'],
  [['BIGINT', ['MORE_EQUAL', 9007199254740993n]], '9007199254740993', '9007199254740992'],
  [['BIGINT', ['LESS_EQUAL', 1e23]], `1${'0'.repeat(23)}`, `1${'0'.repeat(22)}1`],
  [['NUMBER', ['LESS_EQUAL', 2 ** 63]], 2 ** 63, '9223372036854775809'],
  [['NUMBER', ['LESS_THAN', 100]], '99.9', JUST_UNDER],
  [['POSITIVE_NUM'], '5e-324', '1e-400'],
  [['POSITIVE_OR_ZERO_NUM'], '-0.0', '-1e-400'],
  [[['NUM_RANGE', 0, JUST_OVER]], JUST_OVER, `${JUST_OVER}1`],
  [[['INT_RANGE', JUST_OVER]], '101', '100'],
  [[['INT_RANGE', '*', JUST_UNDER]], '99', '100'],
  [[['INT_RANGE', '*', 2n ** 64n]], '-9007199254740991', '9007199254740992'],
  [[['MULTIPLE_OF', 2 ** 49]], '1e49', '1e48'],
])('bounds %#', (rules, inside, outside) => {
  expect([passes(rules, inside), passes(rules, outside)]).toEqual([true, false])
})

describe('withExactBounds', () => {
  const passesAll = (rules, text) =>
    withExactBounds(rules.map((each) => bindRule(each, bookOf()))).every((each) => each.test(text))

  test.each([
    [[DECIMAL, ['LESS_THAN', 100]], JUST_UNDER, '100.0'],
    [[['MORE_THAN', 100], DECIMAL], JUST_OVER, '100'],
    [['BIGINT', ['LESS_THAN', 2 ** 63]], '9223372036854775807', '9223372036854775808'],
    [['BIGINT', ['MORE_EQUAL', 0]], '9'.repeat(400), `-${'9'.repeat(400)}`],
    [['BIGINT', ['BETWEEN', '*', 10n ** 400n]], '9'.repeat(400), '9'.repeat(401)],
    [['NUMBER', DECIMAL, ['LESS_THAN', 100]], '99', JUST_UNDER],
    [
      [
        ['ANY_OF', 'NUMBER', DECIMAL],
        ['LESS_THAN', 100],
      ],
      '99',
      JUST_UNDER,
    ],
  ])('goes by the digits only where the value keeps them, %#', (rules, inside, outside) => {
    expect([passesAll(rules, inside), passesAll(rules, outside)]).toEqual([true, false])
  })
})

test('INT_RANGE is INT and BETWEEN', () => {
  const bound = fc.oneof(
    fc.integer({ min: -40, max: 40 }).map((n) => n / 4),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  )
  const text = fc.stringMatching(/^[+-]{0,2}(?:\d{0,2}|\d{15,18})(?:\.0|e1)?$/)
  fc.assert(
    fc.property(bound, bound, text, (a, b, v) => {
      const bounds = [Math.min(a, b), Math.max(a, b)]
      expect(passes([['INT_RANGE', ...bounds]], v)).toBe(passes(['INT', ['BETWEEN', ...bounds]], v))
    }),
    runs(300),
  )
})

test('bounds that cross by less than a double can tell are refused', () => {
  expect(() => defineForm([['v', [['BETWEEN', JUST_OVER, 100]]]])).toThrow(/above the maximum/)
})

test('a message shows a bigint bound in full', () => {
  const form = defineForm([['v', ['BIGINT', ['MORE_EQUAL', 9007199254740993n]]]], { messages: [en] })
  expect(form.check({ v: '1' }).getErrorMessages()[0]).toMatch(/9,?007,?199,?254,?740,?993/)
})

test("a user's rule gets numbers", () => {
  const registry = createRegistry()
  registry.rule('SEEN', {
    args: { a: 'number', b: 'min', c: 'max' },
    test: () => true,
    value: (_text, ...args) => args,
  })
  const { values } = outcome([['v', [['SEEN', '1', '9007199254740993', '*']]]], { v: 'x' }, { registry })
  expect(values.v).toEqual([1, 2 ** 53, Infinity])
})
