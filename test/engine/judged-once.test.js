import { defineForm } from 'formvet'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { errorsOf, registryOf, valuesOf } from '../support/both-paths.js'

describe('an object is filled by its declared fields', () => {
  const city = ['home.city', [['LENGTH', 1, 5]], { from: 'town' }]

  test('a patch keeps and checks a field that is read by from', () => {
    const patch = defineForm([['home', []], city]).partial()
    expect(valuesOf(patch, { town: 'Nara' })).toEqual({ home: { city: 'Nara' } })
    expect(errorsOf(patch, { town: 'Sapporo' })).toEqual({ 'home.city': ['LENGTH'] })
  })

  test.each([
    [['NOT_NULL'], {}],
    [[], { default: { city: 'Kobe' } }],
  ])('a field with from fills it: %j %j', (rules, options) => {
    expect(valuesOf([['home', rules, options], city], { town: 'Nara' })).toEqual({ home: { city: 'Nara' } })
  })

  test.each([
    [
      'an object',
      [
        ['home', ['NOT_NULL']],
        ['home.city', []],
      ],
    ],
    ['a subform', [['home', ['NOT_NULL', ['FORM', [['city', []]]]]]]],
  ])('an undeclared key does not fill %s', (_, spec) => {
    expect(errorsOf(spec, { home: { other: 'x' } })).toEqual({ home: ['NOT_NULL'] })
  })

  test('a bare [] or {} fills nothing, and any other wrong shape is reported', () => {
    const spec = [
      ['a', [], { default: { text: 'x' } }],
      ['a.text', []],
      ['a.rows.*', []],
      ['a.in.b', []],
      ['a.form', [['FORM', [['c', []]]]]],
    ]
    expect(valuesOf(spec, { a: { text: [], rows: {}, in: [], form: [] } })).toEqual({ a: { text: 'x' } })
    expect(errorsOf(spec, { a: { text: ['y', 'z'] } })).toEqual({ 'a.text': ['SCALAR'] })
    expect(errorsOf(spec, { a: { rows: 'y' } })).toEqual({ 'a.rows': ['LIST'] })
  })

  test('an id that a default makes does not tell rows apart', () => {
    let next = 0
    const spec = [
      ['rows', ['DISTINCT']],
      ['rows.*.id', ['UINT'], { default: () => ++next }],
      ['rows.*.n', []],
    ]
    expect(errorsOf(spec, { rows: [{ n: 'a' }, { n: 'a' }] })).toEqual({ rows: ['DISTINCT'] })
  })

  test('COUNT does not count a row that when dropped', () => {
    const spec = [
      ['rows', [['COUNT', 1]]],
      ['rows.*', [], { when: (_input, _context, row) => row.on }],
      ['rows.*.n', []],
    ]
    expect(errorsOf(spec, { rows: [{ n: 'a' }] })).toEqual({ rows: ['COUNT'] })
    expect(valuesOf(spec, { rows: [{ n: 'a' }, { n: 'b', on: '1' }] })).toEqual({ rows: [{ n: 'b' }] })
  })

  test("a user's rule sees the declared fields, as they were judged", () => {
    const test = vi.fn(() => true)
    const registry = registryOf({ LOOK: { takes: 'object', test } })
    const form = [['FORM', [['c', []]]]]
    const union = [['SWITCH', 'kind', { a: [['c', []]] }]]
    const off = { when: () => false }
    const kinds = { text: [], in: [], form, rows: [], union, pair: ['TUPLE'] }
    const entries = (suffix, options) => [
      ...Object.entries(kinds).map(([name, rules]) => [`o.${name}${suffix}`, rules, options]),
      [`o.in${suffix}.c`, []],
      [`o.rows${suffix}.*`, []],
      [`o.pair${suffix}.0`, []],
    ]
    const spec = [
      ['o', ['LOOK']],
      ...entries('', {}),
      ...entries('Off', off),
      ...entries('Default', { default: 'd' }),
      ...entries('Absent', {}),
      ['o.n', []],
    ]
    const sent = {
      text: ' a ',
      in: { c: 'b', x: 1 },
      form: { c: 'c', x: 1 },
      rows: ['d'],
      union: { kind: 'a', c: 'e' },
      pair: ['f'],
    }
    const turnedOff = Object.fromEntries(Object.entries(sent).map(([name, value]) => [`${name}Off`, value]))
    const defaults = Object.fromEntries(Object.keys(kinds).map((name) => [`${name}Default`, 'd']))
    valuesOf(spec, { o: { ...sent, ...turnedOff, n: 5, x: 1 } }, { registry, normalize: true })
    expect(test.mock.calls[0][0]).toEqual({
      ...sent,
      ...defaults,
      text: 'a',
      in: { c: 'b' },
      form: { c: 'c' },
      n: 5,
    })
  })

  test("a user's rule sees the members of a group, and no empty item of a list", () => {
    const test = vi.fn(() => true)
    const spec = [
      ['r', ['LOOK']],
      [{ 'r.*.date': ['year', 'month', 'day'] }, ['DATE']],
      ['r.*.tels', [], { multiple: true }],
    ]
    const date = { year: '1990', month: '1', day: '2' }
    const registry = registryOf({ LOOK: { takes: 'list', test } })
    valuesOf(spec, { r: [{ ...date, tels: '' }, { tels: ['', '1'] }] }, { registry })
    expect(test.mock.calls[0][0]).toEqual([{ ...date, date: '1990-01-02', tels: '' }, { tels: ['1'] }])
  })
})

describe('a rule that reads another field', () => {
  test.each([
    ['a value', 'post'],
    ['a function', () => 'post'],
  ])('REQUIRED_IF sees a default that is %s', (_, given) => {
    const spec = [
      ['by', [], { default: given }],
      ['zip', [['REQUIRED_IF', 'by', 'post']]],
    ]
    expect(errorsOf(spec, {})).toEqual({ zip: ['REQUIRED_IF'] })
    expect(errorsOf(spec, { by: 'hand' })).toEqual({})
  })

  test('a default is made once, however many ask', () => {
    const make = vi.fn(() => 9)
    const form = defineForm([
      ['to', ['UINT']],
      ['from', ['UINT'], { default: make }],
      [{ span: ['from', 'to'] }, ['ORDERED']],
    ])
    expect([1, 2].map(() => form.check({ to: '3' }).error())).toEqual([['span'], ['span']])
    expect(make).toHaveBeenCalledTimes(2)
  })

  test('it sees the default of a list, of a box, and of the object around the field', () => {
    const asks = (key, ...values) => ['why', [['REQUIRED_IF', key, ...values]]]
    const required = { why: ['REQUIRED_IF'] }
    expect(errorsOf([['tags', [], { multiple: true, default: ['a'] }], asks('tags', 'a')], {})).toEqual(
      required,
    )
    expect(errorsOf([['o', [], { default: { a: 'x' } }], ['o.a', []], asks('o.a', 'x')], {})).toEqual(
      required,
    )
    expect(errorsOf([['box', ['CHECKBOX'], { default: false }], asks('box')], {})).toEqual({})
  })

  test.each([false, true])('a field that when turns off is empty to it (multiple: %s)', (multiple) => {
    const spec = [
      ['a', [], { when: () => false, multiple }],
      ['b', [['REQUIRED_IF', 'a']]],
    ]
    expect(valuesOf(spec, { a: 'x' })).toEqual({})
  })

  test('REQUIRED_IF compares the value', () => {
    expect(
      errorsOf(
        [
          ['why', [['REQUIRED_IF', 'n', 7]]],
          ['n', ['UINT']],
        ],
        { n: '07' },
      ),
    ).toEqual({ why: ['REQUIRED_IF'] })
  })

  test('ORDERED skips a default that it cannot compare, and warns unless that is an open end', () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    onTestFinished(() => warning.mockRestore())
    const range = (rule, first, last) => [
      ['a', [rule], { default: first }],
      ['b', [rule]],
      ['c', [rule], { default: last }],
      [{ span: ['a', 'b', 'c'] }, ['ORDERED']],
    ]
    expect(valuesOf(range('UINT', 3, Infinity), { b: '5' })).toEqual({ a: 3, b: 5, c: Infinity })
    expect(errorsOf(range('UINT', 6, Infinity), { b: '5' })).toEqual({ span: ['ORDERED'] })
    expect(errorsOf(range('UINT', -Infinity, 4), { b: '5' })).toEqual({ span: ['ORDERED'] })
    expect(warning).not.toHaveBeenCalled()
    expect(errorsOf(range('DATE', '2000-01-01', new Date(0)), { b: '2020-01-01' })).toEqual({})
    expect(warning).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining('ORDERED skips'),
      'FormvetWarning',
    )
  })

  test('ORDERED compares converted dates, and adds nothing to a member that failed', () => {
    const dayFirst = {
      test: (text) => /^\d\d\/\d\d\/\d{4}$/.test(text),
      value: (text) => text.split('/').reverse().join('-'),
    }
    const spec = [
      ['a', ['DMY']],
      ['b', ['DMY']],
      [{ span: ['a', 'b'] }, ['ORDERED']],
    ]
    const errors = (a, b) => errorsOf(spec, { a, b }, { registry: registryOf({ DMY: dayFirst }) })
    expect(errors('31/01/2026', '01/02/2026')).toEqual({})
    expect(errors('01/02/2026', '31/01/2026')).toEqual({ span: ['ORDERED'] })
    expect(errors('soon', '31/01/2026')).toEqual({ a: ['DMY'] })
  })

  test('a group that is a row reads that row', () => {
    const spec = [[{ 'spans.*': ['a', 'b'] }, ['ORDERED']]]
    expect(errorsOf(spec, { spans: [{ a: 1, b: 2 }, { a: 2, b: 1 }, 'x'] })).toEqual({
      'spans.1': ['ORDERED'],
      'spans.2': ['OBJECT'],
    })
  })

  test('bounds are exact', () => {
    const spec = [
      ['n', ['BIGINT', ['LESS_EQUAL', 9007199254740992]]],
      [
        'd',
        [
          ['DECIMAL', 30, 20],
          ['LESS_EQUAL', 1],
        ],
      ],
    ]
    expect(errorsOf(spec, { n: '9007199254740993', d: '1.00000000000000001' })).toEqual({
      n: ['LESS_EQUAL'],
      d: ['LESS_EQUAL'],
    })
  })
})
