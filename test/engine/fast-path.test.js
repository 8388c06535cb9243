import fc from 'fast-check'
import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { runs } from '../support/forms.js'

const bound = fc.constantFrom(-3, 0, 1, 1.5, 5, 9.5, 10, 1e15, '9007199254740993')
const comparison = fc.tuple(fc.constantFrom('MORE_THAN', 'MORE_EQUAL', 'LESS_THAN', 'LESS_EQUAL'), bound)
const RULES = fc.oneof(
  fc.constantFrom(
    'NOT_NULL',
    'DEFINED',
    'UINT',
    'INT',
    'NUMBER',
    'POSITIVE_INT',
    'CHECKBOX',
    'ACCEPTED',
    'BOOL',
  ),
  fc.constantFrom(['BETWEEN', 1, 10], ['INT_RANGE', 2, 9], ['MULTIPLE_OF', 2], ['LENGTH', 1], ['NOT_IN', 5]),
  fc.constantFrom(['CHOICE', 1, 5, 'on'], ['NOT', ['BETWEEN', 4, 6]], ['COUNT', 2, 2], 'DISTINCT'),
  comparison,
)
const OPTIONS = fc.constantFrom(
  {},
  {},
  { multiple: true },
  { multiple: true, normalize: true },
  { multiple: 'last' },
  { default: 1 },
  { normalize: true },
)
const TEXTS = [
  '',
  ' ',
  '0',
  '1',
  '2',
  '05',
  '5',
  '9',
  '10',
  '+5',
  '５',
  ' 5',
  '1.5',
  '9'.repeat(15),
  '9'.repeat(16),
]
const item = fc.constantFrom(...TEXTS, 'on', 'unticked', 5, true, null, undefined)
const sent = fc.oneof({ weight: 2, arbitrary: item }, fc.array(item, { maxLength: 3 }))

/** So many fields are checked by closures, even where code may be generated. */
const PADDING = Array.from({ length: 251 }, (_, at) => [`unused${at}`, []])

const outcomeOf = (results) => ({ values: results.values, errors: results.errors, issues: results.issues })

test.each([
  ['generated code gives', [], 200],
  ['closures give', PADDING, 40],
])('%s what the walker does for numbers, boxes and lists', (_, padding, count) => {
  const property = (rules, options, items, inputs) => {
    const define = (more) => defineForm([['v', rules, options], ...more], { limits: { items } })
    try {
      define([])
    } catch {
      fc.pre(false)
    }
    const form = define(padding)
    // A form's first check is the walker's.
    form.check({})
    for (const v of inputs)
      expect(outcomeOf(form.check({ v }))).toStrictEqual(outcomeOf(define([]).check({ v })))
  }
  const inputs = fc.array(sent, { minLength: 15, maxLength: 15 })
  fc.assert(
    fc.property(fc.array(RULES, { maxLength: 3 }), OPTIONS, fc.constantFrom(1, 2, 9), inputs, property),
    runs(count),
  )
})

test('a flat form of any width gives what the walker does, whichever keys come and in whatever order', () => {
  const entry = fc.tuple(
    fc.constantFrom([], [], ['UINT'], ['CHECKBOX'], ['NOT_NULL'], ['DEFINED']),
    fc.constantFrom({}, {}, {}, { multiple: true }, { from: 'f0' }, { default: 'x' }),
  )
  const odd = ['_csrf', 'other', 'f0[]', 'f1.x', '0', 'constructor', '__proto__']
  const property = (entries, posts) => {
    const spec = entries.map((each, at) => [`f${at}`, ...each])
    try {
      defineForm(spec)
    } catch {
      fc.pre(false)
    }
    const form = defineForm(spec)
    form.check({})
    for (const pairs of posts) {
      const input = Object.fromEntries(
        pairs.map(([at, value]) => [odd[-at] ?? `f${at % spec.length}`, value]),
      )
      expect(outcomeOf(form.check(input))).toStrictEqual(outcomeOf(defineForm(spec).check(input)))
    }
  }
  const key = fc.oneof(
    { weight: 12, arbitrary: fc.integer({ min: 1, max: 60 }) },
    fc.integer({ min: -6, max: 0 }),
  )
  const posts = fc.array(fc.array(fc.tuple(key, sent), { maxLength: 20 }), { minLength: 5, maxLength: 5 })
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 26, size: 'max' }), posts, property),
    runs(60),
  )
})

test('a getter that a class gives its instances is not read where an optional field was left out', () => {
  class Account {
    name = 'Ann'
    get role() {
      return 'admin'
    }
  }
  for (const keys of [
    ['name', 'role'],
    ['name', 'role', 'third'],
  ]) {
    const form = defineForm(keys.map((key) => [key, []]))
    for (let use = 0; use < 3; use++) expect(form.check(new Account()).values).toEqual({ name: 'Ann' })
  }
})

test.each([
  [
    { a: '1', 'b[]': '2' },
    { a: ['1'], b: ['2'] },
  ],
  [
    { _csrf: 't', a: undefined, 'a[]': '1' },
    { a: ['1'], b: [] },
  ],
  [Object.assign(Object.create({ b: 'inherited' }), { a: '1' }), undefined],
  [new URLSearchParams('a=1'), { a: ['1'], b: [] }],
])('a look at the keys of %o hides no other spelling and reads nothing inherited', (input, values) => {
  const lists = ['a', 'b'].map((key) => [key, [], { multiple: true }])
  // A form with three optional fields reads its input in another way.
  for (const form of [defineForm(lists), defineForm([...lists, ['c', []]])])
    for (let use = 0; use < 3; use++) expect(form.check(input).values).toEqual(values ?? { a: ['1'], b: [] })
})
