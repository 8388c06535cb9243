import fc from 'fast-check'
import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { expect, onTestFinished, test, vi } from 'vitest'
import { errorsOf, valuesOf } from '../support/both-paths.js'
import { runs } from '../support/forms.js'
import { randomForm } from '../support/random-forms.js'
import { CASES } from './cases.js'
import { bodyOf, expectSound, postedBack } from './pages.js'

test.each(CASES)('an untouched edit page gives its values: %s', (_, spec, arbitrary) => {
  const form = Array.isArray(spec) ? defineForm(spec) : spec
  fc.assert(
    fc.property(arbitrary, (values) => void expect(postedBack(form, values)).toEqual(values)),
    runs(20),
  )
})

function watchWarnings() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return () => spy.mock.calls.map(([message]) => message)
}

test('any post to any form gives a sound page, and the same one from its saved view', () => {
  watchWarnings()
  const property = fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
    const { spec, options, sample } = randomForm(seed)
    const form = defineForm(spec, options)
    const view = formView(form.check(sample(0).input))
    expectSound(view.html())
    expect(formView(form, { saved: JSON.stringify(view) }).html()).toBe(view.html())
  })
  fc.assert(property, runs(200))
})

const bodyFor = (spec, values) => bodyOf(formView(spec, { values }).html())

test('values may be a model with getters, a Map, a Set and objects that know their text', () => {
  class Money {
    toString = () => '1.50'
  }
  class Order {
    get price() {
      return new Money()
    }
    get qty() {
      return new Map([[907, 2]])
    }
    get tags() {
      return new Set(['a'])
    }
  }
  const spec = [
    ['price', [['DECIMAL', 5, 2]]],
    ['qty', ['MAP']],
    ['qty.*', ['UINT']],
    ['tags.*', []],
    ['constructor', []],
  ]
  expect(postedBack(spec, new Order())).toEqual({
    price: '1.50',
    qty: { 907: 2 },
    tags: ['a'],
    constructor: null,
  })
})

test('a row with no input of its own is still a row', () => {
  expect(postedBack([['v.*.tags.*', []]], { v: [{}, { tags: ['a'] }] }).v).toHaveLength(2)
})

test('the value of a group fills boxes that have entries', () => {
  const spec = [
    [{ v: ['y', 'm', 'd'] }, ['DATE']],
    ['y', ['UINT']],
    ['m', [['CHOICE', 1, 2]]],
    ['d', ['UINT']],
  ]
  expect(postedBack(spec, { v: '2000-02-09' })).toEqual({ v: '2000-02-09', y: 2000, m: 2, d: 9 })
})

test('what a page cannot hold fails the check, and is not changed', () => {
  const time = [[{ v: ['h', 'm'] }, ['TIME']]]
  expect(errorsOf(time, bodyFor(time, { v: '09:30:15' }))).toEqual({ v: ['TIME'] })
  const stale = [['v', [['CHOICE', 'a', 'b']], { default: 'a' }]]
  expect(errorsOf(stale, bodyFor(stale, { v: 'gone' }))).toEqual({ v: ['CHOICE'] })
})

test.each(['a]b', 'a[b', 'a\nb', ''])('the map key %j is refused, for no name can hold it', (key) => {
  expect(() =>
    bodyFor(
      [
        ['v', ['MAP']],
        ['v.*', []],
      ],
      { v: { [key]: 'x' } },
    ),
  ).toThrow(/no input's name can hold/)
})

test('a list that is given something else is refused', () => {
  expect(() => bodyFor([['v.*', []]], { v: 'a,b' })).toThrow('"v" needs a list')
})

test.each([5, false, [1], { a: 1 }])('the JSON_VALUE %j never comes back changed', (value) => {
  const spec = [
    ['free', ['JSON_VALUE']],
    ['b', []],
  ]
  watchWarnings()
  expect(postedBack(spec, { free: value, b: 'x' })).toEqual({ b: 'x' })
  expect(bodyOf(formView(defineForm(spec).check({ free: value })).html())).toBe('b=')
  expect(() => bodyFor([['free', ['JSON_VALUE'], { default: {} }]], { free: value })).toThrow(
    /default would replace/,
  )
})

test('a JSON_VALUE that is its default is left to it, and one in a row is refused', () => {
  expect(postedBack([['free', ['JSON_VALUE'], { default: { a: 1 } }]], { free: { a: 1 } })).toEqual({
    free: { a: 1 },
  })
  expect(() => bodyFor([['v.*', ['JSON_VALUE']]], { v: ['a', 5] })).toThrow(/its row would lose it/)
})

test('a value whose text is a guess gives a warning', () => {
  const warnings = watchWarnings()
  const spec = [
    ['cents', ['NUMBER'], { adjust: (n) => n * 100 }],
    ['odd', []],
    ['extra', ['JSON_VALUE']],
    ['fine', ['INT']],
  ]
  bodyFor(spec, { cents: 150, odd: {}, extra: [1], fine: 1 })
  expect(warnings().map((message) => /"(\w+)"/.exec(message)[1])).toEqual(['cents', 'odd', 'extra'])
})

const POINT = { adjust: ({ a, b }) => ({ x: a, y: b }), format: ({ x, y }) => ({ a: x, b: y }) }
const PAIR = { adjust: ([x, y]) => ({ x, y }), format: ({ x, y }) => [x, y] }
const inside = (...names) => names.map((name) => [name, ['INT']])

test.each([
  ['an object', [['v', [], POINT], ...inside('v.a', 'v.b')]],
  ['a map', [['v', ['MAP'], POINT], ...inside('v.*')]],
  ['a list', [['v', [], PAIR], ...inside('v.*')]],
  ['a tuple', [['v', ['TUPLE'], PAIR], ...inside('v.0', 'v.1')]],
  ['a subform', [['v', [['FORM', inside('a', 'b')]], POINT]]],
  [
    'a union',
    [
      [
        'v',
        [['SWITCH', 'k', { p: inside('a', 'b') }]],
        { ...POINT, format: (v) => ({ k: 'p', ...POINT.format(v) }) },
      ],
    ],
  ],
])('format undoes the adjust of %s', (_, spec) => {
  expect(postedBack(spec, { v: { x: 1, y: 2 } })).toEqual({ v: { x: 1, y: 2 } })
})

test('an adjusted object with no format gives a warning', () => {
  const warnings = watchWarnings()
  const spec = [['spot', [], { adjust: POINT.adjust }], ...inside('spot.a', 'spot.b')]
  bodyFor(spec, {})
  expect(warnings()).toEqual([])
  bodyFor(spec, { spot: { x: 1, y: 2 } })
  expect(warnings()).toEqual([expect.stringMatching(/"spot".*format/)])
})

test.each([
  ['converted', ['by', ['FLAG']], { by: true }, true],
  ['adjusted', ['by', [], { adjust: (text) => `#${text}`, format: (by) => by.slice(1) }], { by: '#1' }, '#1'],
  ['a default', ['by', [], { default: '1' }], {}, '1'],
])('a branch is filled in where its tag is %s', (_, tag, given, by) => {
  const union = ['', [['SWITCH', 'by', { 0: [['x', []]], 1: [['y', []]] }]]]
  for (const spec of [
    [tag, union],
    [union, tag],
  ])
    expect(postedBack(spec, { ...given, y: 'kept' })).toEqual({ by, y: 'kept' })
})

test.each(['', 'on.'])('the value of a group wins over the defaults of its boxes "%s"', (prefix) => {
  const boxes = Object.entries({ y: 1990, m: 1, d: 1 }).map(([name, first]) => [
    prefix + name,
    ['UINT'],
    { default: first },
  ])
  const spec = [...boxes, [{ born: boxes.map(([key]) => key) }, ['DATE']]]
  expect(postedBack(spec, { born: '2000-03-02' }).born).toBe('2000-03-02')
  expect(postedBack(spec, {}).born).toBe('1990-01-01')
})

test.each([
  [[['v.a', []]]],
  [[['v', ['JSON', ['FORM', [['a', []]]]]]]],
  [[['v', [['SWITCH', 'a', { 1: [] }]]]]],
])('text where fields are held is refused, and not drawn as empty inputs: %j', (spec) => {
  expect(() => bodyFor(spec, { v: '{"a":"1"}' })).toThrow('"v" needs an object, not a string.')
})

test('a text that no checkbox can show gives a warning', () => {
  const warnings = watchWarnings()
  const spec = [
    ['active', ['CHECKBOX'], { adjust: (isOn) => (isOn ? 'Y' : 'N') }],
    ['news', ['CHECKBOX']],
  ]
  bodyFor(spec, { active: 'Y', news: 'yes' })
  expect(warnings()).toEqual([expect.stringMatching(/"active".*format/)])
})

test('an instance gives its text whatever its tag, from format and in a query too', () => {
  class Decimal {
    [Symbol.toStringTag] = 'Decimal'
    toString = () => '1.5'
  }
  const spec = [
    ['price', [['DECIMAL', 5, 2]]],
    ['site', ['HTTP_URL']],
    ['cents', ['NUMBER'], { adjust: (n) => n * 100, format: () => new Decimal() }],
  ]
  const values = { price: new Decimal(), site: new URL('https://example.com/'), cents: 150 }
  expect(postedBack(spec, values)).toEqual({ price: '1.5', site: 'https://example.com/', cents: 150 })
  expect(formView([['q', []]]).query({ after: new Decimal() })).toBe('after=1.5')
})

test.each([
  ['map', new Map()],
  ['invalid', new Date(NaN)],
])('an instance with no text and no data gives a warning: %s', (key, value) => {
  const warnings = watchWarnings()
  expect(formView([[key, []]], { values: { [key]: value } }).field(key).value).toBe('')
  expect(warnings()).toHaveLength(1)
})

test.each([
  [['v', []], { a: 1 }],
  [['v', []], ['a']],
  [['v', []], Buffer.from('a')],
  [['v', ['UINT']], Promise.resolve(1)],
  [
    ['v', [], { multiple: true }],
    ['a', { id: 1 }],
  ],
  [['v', [], { format: (v) => ({ v }) }], 'a'],
  [[{ v: ['y', 'm', 'd'] }, ['DATE']], { year: 2030 }],
])('a value that would be drawn as an empty input is refused: %j, %j', (entry, v) => {
  expect(() => formView([entry], { values: { v } })).toThrow('"v" has no text')
})

test('a value that is empty, or only a default, may be drawn as an empty input', () => {
  watchWarnings()
  expect(formView([['v', [['DELIMITED', ',']]]], { values: { v: [] } }).field('v').value).toBe('')
  expect(postedBack([['v', [], { default: { a: 1 } }]], {})).toEqual({ v: { a: 1 } })
})

test.each([undefined, 'cash'])('a stored union with the tag %s keeps its fields, and fails', (kind) => {
  const spec = [['pay', [['SWITCH', 'kind', { card: [['holder', []]], bank: [['account', []]] }]]]]
  const values = { pay: { kind, account: '12' } }
  expect(formView(spec, { values }).field('pay.account').value).toBe('12')
  expect(errorsOf(spec, bodyFor(spec, values))).toEqual({ 'pay.kind': ['SWITCH'] })
})

test('a Map and a Set in a JSON field keep what they hold', () => {
  const meta = new Map([['tags', new Set(['a'])]])
  expect(postedBack([['meta', ['JSON']]], { meta })).toEqual({ meta: { tags: ['a'] } })
})

test('stored text gives a warning where adjust made it from a converted value', () => {
  const warnings = watchWarnings()
  const spec = [
    ['total', ['NUMBER'], { adjust: (n) => n * 100 }],
    ['settings', ['JSON'], { adjust: (json) => JSON.stringify(json) }],
    ['mail', ['EMAIL'], { adjust: (text) => text.toLowerCase() }],
  ]
  bodyFor(spec, { total: '1250', settings: '{"a":1}', mail: 'a@example.com' })
  expect(warnings().map((message) => /"(\w+)"/.exec(message)[1])).toEqual(['total', 'settings'])
})

const CITY = [['v.city', []]]

test.each([
  [[['city', []]], Promise.resolve({ city: 'a' }), '"values" needs an object, not a promise.'],
  [[['city', []]], [{ city: 'a' }], '"values" needs an object, not a list.'],
  [CITY, { v: Promise.resolve({ city: 'a' }) }, '"v" needs an object, not a promise.'],
  [CITY, { v: [{ city: 'a' }] }, '"v" needs an object, not a list.'],
  [CITY, { v: Buffer.from('{"city":"a"}') }, '"v" needs an object, not bytes.'],
  [[['v', [['FORM', [['city', []]]]]]], { v: [{ city: 'a' }] }, '"v" needs an object, not a list.'],
  [[['v', ['TUPLE']], ...inside('v.0', 'v.1')], { v: { x: 1, y: 2 } }, '"v" needs a list, not an object.'],
])('a value that holds none of the fields is refused: %j, %j', (spec, values, message) => {
  expect(() => bodyFor(spec, values)).toThrow(message)
})

test('a list still fills a form that reads one', () => {
  expect(postedBack([['*.n', ['INT']]], [{ n: 1 }])).toEqual([{ n: 1 }])
  expect(postedBack([['v', [['FORM', [['*.n', ['INT']]]]]]], { v: [{ n: 1 }] })).toEqual({ v: [{ n: 1 }] })
})

test('a blank page gives defaults, and brings no optional subform or spare row to life', () => {
  const inner = [
    ['n', ['UINT'], { default: 1 }],
    ['on', ['CHECKBOX'], { default: true }],
  ]
  const spec = [
    ...inner,
    ['sub', [['FORM', inner]]],
    ['rows', [], { skipBlank: true }],
    ['rows.*', [['FORM', inner]]],
  ]
  expect(valuesOf(spec, bodyFor(spec))).toEqual({ n: 1, on: true, sub: null, rows: [] })
})

test('the word "unticked" is false whatever the default, and yet empty', () => {
  const box = ['a', ['CHECKBOX'], { default: true }]
  expect(valuesOf([box], 'a=unticked')).toEqual({ a: false })
  expect(valuesOf([box], 'a=unticked&a=1')).toEqual({ a: true })
  expect(valuesOf([box], 'a=1&a=unticked')).toEqual({ a: false })
  expect(valuesOf(defineForm([box]).partial(), 'a=unticked')).toEqual({ a: false })
  expect(valuesOf([['s', [['FORM', [box]]]]], 's[a]=unticked')).toEqual({ s: null })
  expect(
    valuesOf(
      [
        ['r', [], { skipBlank: true }],
        ['r.*.a', ['CHECKBOX']],
      ],
      'r[0][a]=unticked',
    ),
  ).toEqual({ r: [] })
  expect(errorsOf([['a', ['ACCEPTED']]], 'a=unticked')).toEqual({ a: ['ACCEPTED'] })
  expect(
    errorsOf(
      [
        ['a', ['CHECKBOX']],
        [{ g: ['a', 'b'] }, ['ANY']],
      ],
      'a=unticked',
    ),
  ).toEqual({ g: ['ANY'] })
  expect(valuesOf([['a', []]], 'a=unticked')).toEqual({ a: 'unticked' })
  expect(errorsOf([['a', ['BOOL']]], 'a=unticked')).toEqual({ a: ['BOOL'] })
})

test("a name that is a file in one branch and text in another gets the chosen branch's control", () => {
  const [upload, link] = [[['image', ['FILE']]], [['image', ['HTTP_URL']]]]
  for (const branches of [
    { upload, link },
    { link, upload },
  ]) {
    const spec = [['', [['SWITCH', 'by', branches]]]]
    const values = { by: 'link', image: 'https://example.com/a.png' }
    expect(postedBack(spec, values)).toEqual(values)
    expect(formView(spec, { values: { by: 'upload' } }).html()).toContain('type="file"')
  }
})

test.each([
  ['\n', true],
  ['\r\n', true],
  [/\r?\n/, true],
  [/[,\n]+/g, true],
  [',', false],
  [/\s+/, false],
])('DELIMITED by %o has a textarea before it has two lines: %s', (separator, isTextarea) => {
  const spec = [['v', [['DELIMITED', separator]]]]
  expect(formView(spec).html().includes('<textarea')).toBe(isTextarea)
  expect(
    formView(spec, { values: { v: ['a'] } })
      .html()
      .includes('<textarea'),
  ).toBe(isTextarea)
})
