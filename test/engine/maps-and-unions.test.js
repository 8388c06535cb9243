import { createRegistry, defineForm, parseForm } from 'formvet'
import { describe, expect, test } from 'vitest'
import { errorsOf, judged, valuesOf } from '../support/both-paths.js'

describe('MAP', () => {
  const map = (rules = ['MAP'], options = {}) => [
    ['qty', rules, options],
    ['qty.*', ['UINT']],
  ]

  test.each([
    ['__proto__', 'qty.__proto__'],
    ['constructor', 'qty.constructor'],
    ['a.b', 'qty.a\\.b'],
    ['a[b]', 'qty.a[b]'],
    ['*', 'qty.\\*'],
    ['0', 'qty.0'],
  ])('%s is a key like any other', (name, key) => {
    for (const send of [
      (text) => ({ qty: { [name]: text } }),
      (text) => parseForm(`qty[${name}]=${text}`),
      (text) => ({ [`qty[${name}]`]: text }),
    ]) {
      const results = defineForm(map()).check(send('1'))
      expect(Object.entries(results.values.qty)).toEqual([[name, 1]])
      expect([results.keyAt('qty', name), results.raw(key)]).toEqual([key, '1'])
      results.setError(key, 'SOLD_OUT')
      expect(Object.entries(results.values.qty)).toEqual([])
      expect(errorsOf(map(), send('x'))).toEqual({ [key]: ['UINT'] })
    }
  })

  test('a key fails by its rule, or if it is empty or over 256 characters', () => {
    expect(judged(map([['MAP', 'UINT']]), { qty: { 1: '1', x: '2' } })).toEqual({
      errors: { qty: ['MAP'] },
      values: {},
    })
    for (const name of ['', 'k'.repeat(257), 'k'.repeat(600)])
      expect(errorsOf(map(['MAP'], { default: {} }), { qty: { [name]: '1' } })).toEqual({ qty: ['MAP'] })
    expect(errorsOf(map(), { qty: { ['🍵'.repeat(256)]: '1' } })).toEqual({})
  })

  test('a bad key fills the object around the map', () => {
    const spec = [
      ['o', [], { default: {} }],
      ['o.qty', [['MAP', 'UINT']]],
      ['o.qty.*', []],
    ]
    expect(errorsOf(spec, { o: { qty: { x: '1' } } })).toEqual({ 'o.qty': ['MAP'] })
  })

  test('COUNT, NOT_NULL and limits.items apply, and it is no text or list', () => {
    const two = { qty: { a: 1, b: 2 } }
    expect(errorsOf(map(['MAP', ['COUNT', 0, 1]]), two)).toEqual({ qty: ['COUNT'] })
    expect(errorsOf(map(['MAP', 'NOT_NULL']), { qty: {} })).toEqual({ qty: ['NOT_NULL'] })
    expect(errorsOf(map(), two, { limits: { items: 1 } })).toEqual({ qty: ['TOO_MANY'] })
    for (const qty of ['1', [1, 2]]) expect(errorsOf(map(), { qty })).toEqual({ qty: ['OBJECT'] })
  })

  test("a user's own rule of that name wins", () => {
    const registry = createRegistry()
    registry.rule('MAP', (text) => text.startsWith('geo:'))
    expect(valuesOf([['place', ['MAP']]], { place: 'geo:1,2' }, { registry })).toEqual({ place: 'geo:1,2' })
    expect(errorsOf([['place', ['MAP']]], { place: 'x' }, { registry })).toEqual({ place: ['MAP'] })
  })
})

test('skipBlank drops empty and unticked rows before NOT_NULL and COUNT', () => {
  const spec = [
    ['a', ['NOT_NULL', ['COUNT', 1, 1]], { skipBlank: true }],
    ['a.*.sku', ['NOT_NULL']],
    ['a.*.gift', ['CHECKBOX']],
    ['a.*.n', [], { default: '1' }],
  ]
  expect(valuesOf(spec, 'a[0][gift]=0&a[1][sku]=A&a[2][sku]=&a[2][x]=1')).toEqual({
    a: [{ sku: 'A', gift: false, n: '1' }],
  })
  expect(errorsOf(spec, 'a[0][sku]=+', { normalize: true })).toEqual({ a: ['NOT_NULL'] })
  expect(errorsOf(spec, 'a[0][sku]=&a[3][gift]=on')).toEqual({ 'a.3.sku': ['NOT_NULL'] })
})

describe('SWITCH', () => {
  const rule = [
    'SWITCH',
    'kind',
    {
      card: [
        ['number', ['NOT_NULL']],
        ['save', ['CHECKBOX']],
      ],
      bank: [['holder', ['NOT_NULL']]],
    },
  ]
  const pay = [['pay', [rule]]]

  test("it ignores the other branches' fields, under strict too", () => {
    expect(valuesOf(pay, 'pay[kind]=bank&pay[holder]=A&pay[number]=1', { strict: true })).toEqual({
      pay: { kind: 'bank', holder: 'A' },
    })
    expect(valuesOf([['', [rule]]], 'kind=bank&holder=A&number=1', { strict: true })).toEqual({
      kind: 'bank',
      holder: 'A',
    })
  })

  test.each([
    'pay[kind]=cash',
    'pay[kind]=constructor',
    'pay[number]=1',
    'pay[kind][]=card&pay[kind][]=bank',
  ])('%s fails under the tag', (body) => {
    expect(judged(pay, body)).toEqual({ errors: { 'pay.kind': ['SWITCH'] }, values: {} })
  })

  test('one that is all empty is empty, and text is no object', () => {
    expect(valuesOf(pay, 'pay[kind]=&pay[number]=+', { normalize: true })).toEqual({ pay: null })
    expect(errorsOf([['pay', ['NOT_NULL', rule]]], 'pay[kind]=')).toEqual({ pay: ['NOT_NULL'] })
    expect(
      valuesOf(
        [
          ['a', [], { skipBlank: true }],
          ['a.*', [rule]],
        ],
        'a[0][save]=0',
      ),
    ).toEqual({ a: [] })
    expect(errorsOf(pay, 'pay=card')).toEqual({ pay: ['OBJECT'] })
  })

  test('under strict, an undeclared key does not pass for emptiness', () => {
    expect(errorsOf(pay, 'pay[x]=1')).toEqual({})
    expect(errorsOf(pay, 'pay[x]=1', { strict: true })).toEqual({ 'pay.kind': ['SWITCH'] })
  })

  test('at the top the tag is required, and may have an entry of its own', () => {
    const top = (rules, options = {}) => [
      ['', [rule]],
      ['kind', rules, options],
    ]
    expect(errorsOf([['', [rule]]], {})).toEqual({ kind: ['SWITCH'] })
    expect(errorsOf(top(['NOT_NULL']), {})).toEqual({ kind: ['NOT_NULL'] })
    expect(errorsOf(top([['LENGTH', 4]]), { kind: 'x' })).toEqual({ kind: ['LENGTH'] })
    expect(valuesOf(top([], { default: 'bank' }), { holder: 'A' })).toEqual({ kind: 'bank', holder: 'A' })
  })

  test('a tag whose rule only claims to require it is still required', () => {
    const registry = createRegistry()
    registry.rule('CLAIMS', { test: () => true, facets: { required: true } })
    expect(
      errorsOf(
        [
          ['kind', ['CLAIMS']],
          ['', [rule]],
        ],
        { holder: 'A' },
        { registry },
      ),
    ).toEqual({ kind: ['SWITCH'] })
  })
})
