import fc from 'fast-check'
import { check, defineForm, parseForm } from 'formvet'
import { describe, expect, test } from 'vitest'
import { outcome, runs, summary } from '../support/forms.js'

const ORDER = [
  ['items', ['NOT_NULL', ['COUNT', 1, 3]]],
  ['items.*.sku', ['NOT_NULL']],
  ['items.*.qty', ['NOT_NULL', 'UINT']],
]

describe('rows', () => {
  test('errors keep the sent index, row by row, and values close the gaps', () => {
    const input = {
      'items[1700000000000][qty]': 'x',
      'items[10].sku': 'b',
      'items.9.sku': 'a',
      'items[9][qty]': '1',
    }
    const results = check(input, ORDER)
    expect(results.error()).toEqual(['items.10.qty', 'items.1700000000000.sku', 'items.1700000000000.qty'])
    expect(results.values).toEqual({ items: [{ sku: 'a', qty: 1 }, { sku: 'b' }, {}] })
  })

  test("the list's own failure takes its value and hides no row's error", () => {
    const row = { sku: 'a', qty: 1 }
    expect(outcome(ORDER, { items: [row, row, row, { sku: 'a' }] })).toEqual({
      errors: { items: ['COUNT'], 'items.3.qty': ['NOT_NULL'] },
      values: {},
    })
  })

  test.each([
    [{ items: 'a' }, { items: ['LIST'] }],
    [{ items: { a: {} } }, { items: ['LIST'] }],
    [{ items: '', 'items[0][sku]': 'a' }, { items: ['LIST'] }],
    [{ items: ['a', []] }, { 'items.0': ['OBJECT'], 'items.1': ['OBJECT'] }],
    [{ items: [] }, { items: ['NOT_NULL'] }],
    [{ items: [null] }, { 'items.0.sku': ['NOT_NULL'], 'items.0.qty': ['NOT_NULL'] }],
  ])('%j fails where it is wrong', (input, errors) => expect(outcome(ORDER, input).errors).toEqual(errors))

  test('an absent list has no key, and an empty one is []', () => {
    expect([{}, { a: [] }].map((input) => outcome([['a.*', ['UINT']]], input).values)).toEqual([
      {},
      { a: [] },
    ])
  })

  test('inside a row, names mean siblings, and then what is further out', () => {
    const spec = [
      ['gift', []],
      ['a.*.b.*.from', []],
      ['a.*.b.*.note', [['REQUIRED_IF', 'from']]],
      ['a.*.b.*.card', [['REQUIRED_IF', 'gift']]],
      [{ 'a.*.b.*.span': ['from', 'a.*.b.*.to'] }, ['ORDERED']],
    ]
    const input = { gift: 'y', from: 'x', a: { 2: { b: [{ card: 'c' }, { from: 2, to: 1 }] } } }
    expect(check(input, spec).error()).toEqual(['a.2.b.1.note', 'a.2.b.1.card', 'a.2.b.1.span'])
  })

  test('a field outside the rows is read once for all of them', () => {
    let reads = 0
    const spec = [
      ['gift', [['FILTER', (text) => (reads++, text)]]],
      ['a.*.card', [['REQUIRED_IF', 'gift']]],
    ]
    expect(check({ gift: 'y', a: Array(50).fill({}) }, spec).error()).toHaveLength(50)
    expect(reads).toBe(1)
  })

  test('DISTINCT compares rows by what they say', () => {
    const spec = [
      ['a', ['DISTINCT']],
      ['a.*.x', []],
      ['a.*.y', []],
    ]
    expect(
      outcome(spec, {
        a: [
          { x: 1, y: 2 },
          { y: '2', x: '1' },
        ],
      }).errors,
    ).toEqual({ a: ['DISTINCT'] })
    expect(
      outcome(spec, {
        a: [
          { x: 1, y: 2 },
          { x: 2, y: 1 },
        ],
      }).errors,
    ).toEqual({})
  })
})

describe('objects', () => {
  test('errors stay in spec order when keys are interleaved', () => {
    const spec = ['a.x', 'b', 'a.y'].map((key) => [key, ['NOT_NULL']])
    expect(check({}, spec).error()).toEqual(['a.x', 'b', 'a.y'])
  })

  test('a numbered key reads a list by position', () => {
    for (const input of [{ p: ['1', '2'] }, { 'p[1]': '2' }, parseForm('p[0]=1&p[1]=2')]) {
      expect(outcome([['p.1', ['UINT']]], input)).toEqual({ errors: {}, values: { p: { 1: 2 } } })
    }
  })

  test('a stray index beside named members reads alike from any parser', () => {
    for (const input of [parseForm('a[0]=x&a.b=1'), new URLSearchParams('a[0]=x&a.b=1')]) {
      expect(outcome([['a.b', ['UINT']]], input)).toEqual({ errors: {}, values: { a: { b: 1 } } })
    }
  })

  test('escapes make dots and stars part of a name', () => {
    const spec = [
      ['a\\.b', ['UINT']],
      ['a.b', []],
      ['c\\.d.\\*', ['UINT']],
    ]
    expect(outcome(spec, { 'a.b': '1', 'a[b]': 'x', 'c.d.*': '2' })).toEqual({
      errors: {},
      values: { 'a.b': 1, a: { b: 'x' }, 'c.d': { '*': 2 } },
    })
  })

  test("an object's own entry can require it, skip it, or see it cleared", () => {
    const spec = (rules, options) => [
      ['a', rules, options],
      ['a.b', ['UINT']],
    ]
    expect(outcome(spec(['NOT_NULL']), { a: { b: '' } }).errors).toEqual({ a: ['NOT_NULL'] })
    expect(outcome(spec([], { when: () => false }), { a: { b: 'x' } })).toEqual({ errors: {}, values: {} })
    expect(outcome(spec([]), { a: null }).values).toEqual({ a: null })
  })
})

describe('subforms', () => {
  const address = defineForm(
    [
      ['zip', ['NOT_NULL', 'JZIP']],
      ['city', ['NOT_NULL']],
    ],
    {
      normalize: true,
      strict: true,
      messages: [{ locale: 'en', param: { city: 'Town' } }],
      after: (results) => results.values.city === 'Atlantis' && results.setError('city', 'SUNK'),
    },
  )
  const form = defineForm([
    ['home', [['FORM', address]]],
    ['others.*', ['NOT_NULL', ['FORM', address]]],
    ['city', ['NOT_NULL']],
  ])

  test('run with their own options, and report under the joined path', () => {
    const results = form.check({
      'home[zip]': '５３００００１',
      'home.x': '1',
      'others[4][zip]': '530-0001',
      'others[4][city]': 'Atlantis',
      other: 1,
    })
    expect(summary(results)).toEqual({
      errors: {
        'home.city': ['NOT_NULL'],
        'home.x': ['UNKNOWN'],
        'others.4.city': ['SUNK'],
        city: ['NOT_NULL'],
      },
      values: { home: { zip: '530-0001' }, others: [{ zip: '530-0001' }] },
    })
    expect(results.getErrorMessages().filter((message) => message.endsWith('required'))).toEqual([
      'Town is required',
      'city is required',
    ])
    expect(results.raw('home.zip')).toBe('５３００００１')
  })

  test('are skipped when all of them is empty', () => {
    expect(summary(form.check({ home: { zip: ' ', city: '' }, others: [{}], city: 'a' }))).toEqual({
      errors: { 'others.0': ['NOT_NULL'] },
      values: { home: null, others: [], city: 'a' },
    })
    expect(form.check({ home: 'a', city: 'a' }).errors).toEqual({ home: { OBJECT: 1 } })
  })
})

test('one submission gives equal Results as JSON, as bracket names and as dotted names, from any parser', () => {
  const form = defineForm(
    [
      ...ORDER,
      ['items.*.tags', ['ASCII'], { multiple: true }],
      ['user.name', ['NOT_NULL']],
      ['user.home.zip', ['JZIP']],
    ],
    { strict: true },
  )
  const text = fc.oneof(
    fc.constantFrom('', '1', '530-0001', 'a b', '&=%'),
    fc.string({ unit: 'grapheme', maxLength: 3 }),
  )
  const some = (members) =>
    fc.record(members, { requiredKeys: [] }).filter((object) => Object.keys(object).length > 0)
  const row = some({
    sku: text,
    qty: text,
    tags: fc.array(text, { minLength: 1, maxLength: 25 }),
    stray: text,
  })
  const submission = some({
    items: fc.array(row, { minLength: 1, maxLength: 25 }),
    user: some({ name: text, home: some({ zip: text }) }),
  })
  const leaves = (value, path) =>
    typeof value === 'string'
      ? [[path, value]]
      : Object.entries(value).flatMap(([name, each]) => leaves(each, [...path, name]))
  const spellings = [
    (path) => path.join('.'),
    ([head, ...rest]) => head + rest.map((name) => `[${name}]`).join(''),
  ]
  const view = (results) =>
    JSON.stringify([results.issues, results.errors, results.values, results.raw('items.0.tags')])

  fc.assert(
    fc.property(submission, (json) => {
      for (const spell of spellings) {
        const params = new URLSearchParams(leaves(json, []).map(([path, value]) => [spell(path), value]))
        for (const input of [params, Object.fromEntries(params), parseForm(String(params))]) {
          expect(view(form.check(input))).toBe(view(form.check(json)))
        }
      }
    }),
    runs(100),
  )
})
