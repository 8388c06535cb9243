import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compareNumbers } from '../../src/rules/number-text.js'
import { runs } from '../support/forms.js'

const order = (a, b) => Math.sign(compareNumbers(a, b))

test.each([
  ['9', '10'],
  ['9007199254740992', '9007199254740993'],
  ['-100.000000000000000001', '-100'],
  ['0', '1e-400'],
  ['-1e-400', '-0'],
  ['1e308', '9'.repeat(10_000)],
  [`-${'9'.repeat(400)}`, `-${'9'.repeat(399)}8`],
  [`1e-1${'0'.repeat(400)}`, `1e-${'9'.repeat(400)}`],
  [`1e-${'9'.repeat(400)}`, '1e-400'],
])('pair %# is in order', (low, high) => {
  expect([order(low, high), order(high, low), order(low, low)]).toEqual([-1, 1, 0])
})

test.each([
  ['7', '+007.0'],
  ['-0', '0e99'],
  ['-.5', '-50E-2'],
  [`10e-1${'0'.repeat(30)}`, `1e-${'9'.repeat(30)}`],
])('%s equals %s', (a, b) => expect(compareNumbers(a, b)).toBe(0))

test.each(['', 'x', '1.', '0x1', ' 1', '1e400', '9'.repeat(10_001)])('text %# is no number', (text) => {
  expect([order(text, '1'), order('1', text), order(text, text)]).toEqual([NaN, NaN, NaN])
})

test('the order is that of bigints', () => {
  const near = fc.bigInt(-20n, 20n)
  fc.assert(
    fc.property(fc.bigInt(), near, fc.integer({ min: -500, max: 100 }), (base, gap, power) => {
      expect(order(`${base + gap}e${power}`, `${base}.00e${power}`)).toBe(Math.sign(Number(gap)))
      expect(order(`${(base + gap) * 100n}e${power - 2}`, `${base}e${power}`)).toBe(Math.sign(Number(gap)))
    }),
    runs(500),
  )
})
