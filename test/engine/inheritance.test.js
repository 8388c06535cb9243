import { defineForm } from 'formvet'
import { describe, expect, test } from 'vitest'
import { errorsOf, times, valuesOf } from '../support/both-paths.js'

const inner = [
  ['code', ['UINT', ['LENGTH', 3]]],
  ['tags', [], { multiple: true }],
]

describe.each([
  ['a subform', ['FORM', inner], {}],
  ['a form as a subform', ['FORM', defineForm(inner)], {}],
  ['a subform from a function', ['FORM', () => inner], {}],
  ['a branch', ['SWITCH', 'kind', { a: inner }], { kind: 'a' }],
])('%s inherits', (_, rule, tag) => {
  const errors = (sent, options) => errorsOf([['in', [rule]]], { in: { ...tag, ...sent } }, options)

  test('strict, with what it allows', () => {
    expect(errors({ code: '123', x: '1' }, { strict: true })).toEqual({ 'in.x': ['UNKNOWN'] })
  })

  test('bail', () => {
    expect(errors({ code: 'x' })).toEqual({ 'in.code': ['UINT', 'LENGTH'] })
    expect(errors({ code: 'x' }, { bail: true })).toEqual({ 'in.code': ['UINT'] })
  })

  test('filters', () => {
    expect(errors({ code: ' 123 ' }, { filters: ['trim'] })).toEqual({})
  })

  test('limits', () => {
    expect(errors({ tags: ['a', 'b', 'c'] }, { limits: { items: 2 } })).toEqual({ 'in.tags': ['TOO_MANY'] })
  })

  test("the outer form's labels, which win over its own", () => {
    const own = defineForm(inner, { messages: [{ locale: 'en', param: { code: 'Inner' } }] })
    const given = rule[0] === 'FORM' ? ['FORM', own] : ['SWITCH', 'kind', { a: own }]
    const said = (param) =>
      defineForm([['in', [given]]], { messages: [{ locale: 'en', param }] }).check({
        in: { ...tag, code: 'abc' },
      }).issues[0].message
    expect(said({})).toMatch(/^Inner /)
    expect(said({ 'in.code': 'Outer' })).toMatch(/^Outer /)
  })
})

test('strict.allow reaches into a subform', () => {
  const options = { strict: { allow: ['in.token'] } }
  expect(errorsOf([['in', [['FORM', inner]]]], { in: { code: '123', token: 't', x: '1' } }, options)).toEqual(
    { 'in.x': ['UNKNOWN'] },
  )
})

test('a subform named password is not normalized', () => {
  const values = valuesOf(
    [['password', [['FORM', [['next', []]]]]]],
    { password: { next: ' a ' } },
    { normalize: true },
  )
  expect(values).toEqual({ password: { next: ' a ' } })
})

test('a row may have more than eight fields', () => {
  const names = times(20, (index) => `f${index}`)
  const row = Object.fromEntries(names.map((name, index) => [name, index]))
  const spec = names.map((name) => [`rows.*.${name}`, ['UINT']])
  expect(valuesOf(spec, { rows: [row, row] })).toEqual({ rows: [row, row] })
  expect(errorsOf(spec, { rows: [row, { ...row, f19: 'x' }] })).toEqual({ 'rows.1.f19': ['UINT'] })
})

test.each([
  [
    'rows',
    [
      ['a', [['COUNT', 3], 'DISTINCT']],
      ['a.*', []],
    ],
    { a: ['x', 'x'] },
    ['COUNT', 'DISTINCT'],
  ],
  [
    'rows of fields',
    [
      [
        'a',
        [
          ['COUNT', 3],
          ['COUNT', 0, 1],
        ],
      ],
      ['a.*.n', []],
    ],
    { a: [{}, {}] },
    ['COUNT', 'COUNT'],
  ],
  [
    'items',
    [['a', ['UINT', 'DISTINCT'], { multiple: true }]],
    { a: ['x', 'x'] },
    ['UINT', 'UINT', 'DISTINCT'],
  ],
  [
    'a group',
    [[{ a: ['b', 'c'] }, ['DUPLICATION', 'ORDERED']]],
    { b: '2', c: '1' },
    ['DUPLICATION', 'ORDERED'],
  ],
])('bail stops at the first failure of %s', (_, spec, input, failures) => {
  for (const bail of [false, true]) {
    const form = defineForm(spec, { bail })
    const failed = () =>
      Object.entries(form.check(input).errors.a).flatMap(([rule, count]) => times(count, () => rule))
    expect([failed(), failed()]).toEqual(times(2, () => (bail ? failures.slice(0, 1) : failures)))
  }
})
