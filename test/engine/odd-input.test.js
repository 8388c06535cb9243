import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { check, defineForm, parseForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { expect, test } from 'vitest'
import { deepFreeze, outcome, runs } from '../support/forms.js'
import { NORMALIZED, TEXT_RULES } from '../support/rule-table.js'

const SPEC = [
  ['a', ['UINT']],
  ['b', ['BIGINT', 'DISTINCT'], { multiple: true }],
  ['c', ['CHECKBOX']],
  [
    'o.a',
    [
      ['REQUIRED_IF', 'b', 1],
      ['EQUAL_TO', 'a'],
    ],
  ],
  ['r', ['DISTINCT', ['COUNT', 0, 2]]],
  ['r.*.a', ['NOT_BLANK'], { when: (_input, _context, row) => row.b !== 'x' }],
  ['r.*.r.*', ['DATE']],
  [{ 'r.*.g': ['a', 'b'] }, ['ORDERED']],
  [
    's',
    [
      [
        'FORM',
        [
          ['a.b', ['NOT_NULL']],
          ['r.*', ['FILE']],
        ],
      ],
    ],
  ],
  ['constructor.prototype.a', []],
  ['__proto__.a', []],
]
const forms = [{}, { strict: true, normalize: true, filters: ['trim'], before: (input) => input }].map(
  (options) => defineForm(SPEC, { messages: [en, ja], ...options }),
)

function readAll(results) {
  const keys = [...results.error(), 'a', 'b', 'r.0.a', 's.a.b']
  return [
    results.getErrorMessages('ja'),
    results.errors,
    JSON.stringify(results),
    keys.map((key) => results.raw(key)),
  ]
}

test('check never throws, never changes its input, and touches no prototype', () => {
  const word = fc.constantFrom(
    'a',
    'b',
    'c',
    'o',
    'r',
    's',
    '0',
    '1',
    '7',
    '',
    '*',
    'length',
    '__proto__',
    'constructor',
    'prototype',
  )
  const name = fc
    .array(fc.tuple(word, fc.constantFrom('.$', '[$]', '[$]', '[$', '$]')), { maxLength: 4 })
    .chain((rest) =>
      word.map((first) => first + rest.map(([part, form]) => form.replace('$', part)).join('')),
    )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('1', '', undefined, 1n, NaN),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.oneof(word, name), tie('value'), { maxKeys: 4 }),
    ),
  }))
  const builtIn = Object.getOwnPropertyNames(Object.prototype)
  fc.assert(
    fc.property(
      fc.dictionary(fc.oneof(word, name), value),
      fc.array(fc.tuple(name, fc.constantFrom('', '1', 'x'))),
      (input, pairs) => {
        const params = new URLSearchParams(pairs)
        for (const form of forms) {
          // The input is frozen, so strict code that changed it would throw.
          const results = form.check(deepFreeze(input))
          expect(readAll(results)[0]).toHaveLength(results.issues.length)
          expect(Object.getPrototypeOf(results.values)).toBe(Object.prototype)
          const [parsed, flat] = [form.check(parseForm(String(params))), form.check(params)]
          expect([parsed.errors, parsed.success && parsed.values]).toEqual([
            flat.errors,
            flat.success && flat.values,
          ])
        }
        expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(builtIn)
      },
    ),
    runs(300),
  )
})

test('no rule throws, and normalizing twice changes nothing more', () => {
  const seeds = [
    ...TEXT_RULES.flatMap(([, passing, failing]) => [...passing, ...failing]),
    ...NORMALIZED.map(([, typed]) => typed),
  ]
    .map((each) => (Array.isArray(each) ? each[0] : each))
    .filter((text) => text.length < 50)
  const noise = fc.constantFrom(
    '',
    '',
    ' ',
    '\u3000',
    '\u200B',
    '\r\n',
    '\r',
    '(',
    ')',
    'ー',
    'ﾞ',
    '゛',
    '１',
    'İ',
    'ß',
    '\uD800',
  )
  const text = fc
    .tuple(fc.constantFrom(...seeds), noise, fc.nat(20), noise)
    .map(([seed, a, at, b]) => seed.slice(0, at) + a + seed.slice(at) + b)
  const checkers = TEXT_RULES.map(([rule]) => {
    // The first filter sees the text when it has been normalized.
    const seen = []
    return {
      seen,
      form: defineForm([['v', [['FILTER', (each) => (seen.push(each), each)], rule]]], { normalize: true }),
      plain: defineForm([['v', [rule]]]),
    }
  })
  fc.assert(
    fc.property(text, (typed) => {
      for (const { form, plain, seen } of checkers) {
        plain.check({ v: typed }).getErrorMessages()
        const first = form.check({ v: typed })
        const once = seen.pop() ?? ''
        const second = form.check({ v: once })
        if ((seen.pop() ?? '') !== once || first.success !== second.success)
          throw new Error(`${JSON.stringify(form.fields[0].rules[1])} on ${JSON.stringify(once)}`)
      }
    }),
    runs(500),
  )
})

test('a sparse array of length 100 million costs only its items', () => {
  const sparse = (item) => Object.assign([], { 99_999_999: item })
  const results = check(
    { b: sparse('1'), c: sparse('on'), r: sparse({ b: 'y' }), s: { r: sparse('x') } },
    SPEC,
    { strict: true },
  )
  expect(results.error()).toEqual(['o.a', 'r.99999999.a', 's.a.b', 's.r.99999999'])
  expect([results.values.b, results.values.c, results.raw('b')]).toEqual([[1n], true, ['1']])
})

test('JSON nested 100,000 deep is not followed', () => {
  const deep = (open, close) => JSON.parse(`${open.repeat(100_000)}1${close.repeat(100_000)}`)
  for (const value of [deep('{"a":', '}'), deep('[', ']')]) {
    const input = {
      a: value,
      b: value,
      o: value,
      r: [value, value],
      s: value,
      x: value,
      'x.a': value,
      [`y${'[a]'.repeat(100_000)}`]: 1,
      [`z${'.a'.repeat(100_000)}`]: 1,
    }
    for (const form of forms) {
      const results = form.check(input)
      expect(results.error('a')).toEqual(['SCALAR'])
      expect(readAll(results)[0]).toHaveLength(results.issues.length)
    }
  }
})

test('a list past the limit fails without being walked', () => {
  const spec = [
    ['list', ['UINT'], { multiple: true }],
    ['rows.*.a', ['NOT_NULL']],
    ['box', ['CHECKBOX']],
  ]
  const input = (count) => ({
    list: Array(count).fill('1'),
    rows: Array(count).fill({ a: 1 }),
    box: Array(count).fill('1'),
  })
  expect(outcome(spec, input(10_000)).errors).toEqual({})
  expect(outcome(spec, input(10_001), { strict: true }).errors).toEqual({
    list: ['TOO_MANY'],
    rows: ['TOO_MANY'],
    box: ['TOO_MANY'],
  })
  expect(
    check({ 'rows[1][a]': 1, 'rows[5][a]': 1 }, spec, { limits: { items: 1 } }).getErrorMessages(),
  ).toEqual(['rows must have at most 1 item'])
})

test('strict stops counting unknown keys at the limit', () => {
  const results = check({ a: 1, b: 1, c: 1 }, [], { strict: true, limits: { parameters: 2 } })
  expect(results.errors).toEqual({ a: { UNKNOWN: 1 }, b: { UNKNOWN: 1 }, '': { TOO_MANY: 1 } })
})

test('an object from another realm is plain data, and a before hook gets a copy of it', () => {
  const input = runInNewContext('({ free: { a: [1] }, other: { n: 1 } })')
  const form = defineForm([['free', ['JSON_VALUE']]], { before: (copy) => void copy.other.n++ })
  expect([form.check(input).values, input.other.n]).toEqual([{ free: { a: [1] } }, 1])
})
