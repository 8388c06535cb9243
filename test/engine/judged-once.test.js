import { createRegistry, defineForm } from 'formvet'
import { describe, expect, test, vi } from 'vitest'
import { errorsOf, judged, valuesOf } from '../support/both-paths.js'
import { deepFreeze, summary } from '../support/forms.js'

function registryOf(rules) {
  const registry = createRegistry()
  for (const [name, definition] of Object.entries(rules)) registry.rule(name, definition)
  return registry
}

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
      ['d', ['DECIMAL', ['LESS_EQUAL', 1]]],
    ]
    expect(errorsOf(spec, { n: '9007199254740993', d: '1.00000000000000001' })).toEqual({
      n: ['LESS_EQUAL'],
      d: ['LESS_EQUAL'],
    })
  })
})

describe('DISTINCT compares values', () => {
  const list = ['a', ['DISTINCT']]
  const day = (text) => new Date(text)
  const registry = registryOf({
    AS_DATE: { value: day },
    BYTES: { value: (text) => Uint8Array.of(Number(text)) },
    OPAQUE: { value: (text) => ({ read: () => text }) },
    URL_OBJECT: { value: (text) => new URL(text, 'https://example.com') },
  })

  test.each([
    ['items', [['a', ['UINT', 'DISTINCT'], { multiple: true }]], ['7', '07'], ['7', '8']],
    ['rows of texts', [list, ['a.*', ['UINT']]], ['7', '07'], ['7', '8']],
    ['rows of fields', [list, ['a.*.n', ['UINT']]], [{ n: 7, x: 1 }, { n: '07' }], [{ n: 7 }, {}]],
    ['defaults', [list, ['a.*.n', ['UINT'], { default: 7 }]], [{ n: 7 }, {}], [{ n: 8 }, {}]],
    ['subforms', [list, ['a.*', [['FORM', [['n', ['UINT']]]]]]], [{ n: 7 }, { n: '07' }], [{ n: 7 }, {}]],
    [
      'lists',
      [list, ['a.*.*', ['UINT']]],
      [
        [1, 2],
        ['01', 2],
      ],
      [
        [1, 2],
        [2, 1],
      ],
    ],
    [
      'maps',
      [list, ['a.*', ['MAP']], ['a.*.*', []]],
      [
        { x: 1, y: 2 },
        { y: 2, x: 1 },
      ],
      [{ x: 1 }, { y: 1 }],
    ],
    [
      'unions',
      [list, ['a.*', [['SWITCH', 'k', { p: [], q: [] }]]]],
      [{ k: 'p' }, { k: 'p' }],
      [{ k: 'p' }, { k: 'q' }],
    ],
    [
      'free JSON',
      [list, ['a.*', ['JSON_VALUE']]],
      [
        { x: [1], y: null },
        { y: null, x: [1] },
      ],
      [{ x: 1 }, { x: '1' }],
    ],
    [
      'dates',
      [list, ['a.*', ['AS_DATE']]],
      ['2026-01-01', '2026-01-01T00:00Z'],
      ['2026-01-01', '2026-01-02'],
    ],
    ['bytes', [list, ['a.*', ['BYTES']]], ['1', '01'], ['1', '2']],
    ['values that hold functions', [list, ['a.*', ['OPAQUE']]], ['x', 'x'], ['x', 'y']],
    [
      'instances that a rule makes',
      [['a', ['URL_OBJECT', 'DISTINCT'], { multiple: true }]],
      ['x', 'x'],
      ['x', 'y'],
    ],
    ['instances', [list, ['a.*', [['INSTANCE_OF', Function]]]], [day, day], [day, registryOf]],
  ])('of %s', (_, spec, same, different) => {
    expect(errorsOf(spec, { a: same }, { registry })).toEqual({ a: ['DISTINCT'] })
    expect(errorsOf(spec, { a: different }, { registry })).toEqual({})
  })

  test('and leaves out what when turned off', () => {
    const off = { when: () => false }
    const spec = [
      list,
      ['a.*.n', []],
      ['a.*.t', [], off],
      ['a.*.o', [], off],
      ['a.*.o.x', []],
      ['a.*.l', [], off],
      ['a.*.l.*', []],
    ]
    expect(errorsOf(spec, { a: [{ n: 1, t: 1, o: { x: 1 }, l: [1] }, { n: 1 }] })).toEqual({
      a: ['DISTINCT'],
    })
  })

  test.each([[['a.*.n', []]], [['a.*.*', []]], [['a.*', [['FORM', [['n', []]]]]]]])(
    'rows of a wrong shape are not all alike: %j',
    (row) => {
      expect(Object.keys(errorsOf([list, row], { a: ['x', 'y'] }))).toEqual(['a.0', 'a.1'])
    },
  )
})

describe("a user's function runs once", () => {
  test('an async rule in ANY_OF may spend a code', async () => {
    const codes = new Set(['abc'])
    const registry = registryOf({ CODE: async (text) => codes.delete(text) })
    const form = defineForm([['code', [['ANY_OF', 'UINT', 'CODE']]]], { registry })
    expect(summary(await form.checkAsync({ code: 'abc' }))).toEqual({ errors: {}, values: { code: 'abc' } })
    expect((await form.checkAsync({ code: 'abc' })).error('code')).toEqual(['ANY_OF'])
  })

  test('an async converter that another field reads', async () => {
    const value = vi.fn(async (text) => Number(text))
    const spec = [
      ['why', [['REQUIRED_IF', 'id', '7']]],
      ['id', ['LOAD']],
      ['ids', ['LOAD', 'DISTINCT'], { multiple: true }],
    ]
    const results = await defineForm(spec, { registry: registryOf({ LOAD: { value } }) }).checkAsync({
      id: '7',
      ids: ['1', '2'],
    })
    expect(summary(results)).toEqual({ errors: { why: ['REQUIRED_IF'] }, values: { id: 7, ids: [1, 2] } })
    expect(value).toHaveBeenCalledTimes(3)
  })

  test('a built-in converter serves DISTINCT before its async test has run', async () => {
    const known = vi.fn(async () => true)
    const registry = registryOf({ ID: { parent: 'UINT', test: known } })
    const form = defineForm(
      [
        ['ids', ['ID', 'DISTINCT'], { multiple: true }],
        ['rows.*', ['ID', 'DISTINCT']],
      ],
      { registry },
    )
    expect((await form.checkAsync({ ids: ['7', '07'], rows: ['7', '07'] })).error()).toEqual([
      'ids',
      'rows.1',
    ])
    expect((await form.checkAsync({ ids: ['x'], rows: ['y'] })).error()).toEqual(['ids', 'rows.0'])
    expect(known).toHaveBeenCalledTimes(1)
  })

  test.each([false, true])('reading messages runs no rule (normalize: %s)', (normalize) => {
    const never = vi.fn(() => false)
    const form = defineForm(
      [
        ['a', ['NEVER']],
        ['b', [['ANY_OF', 'UINT', 'NEVER']]],
      ],
      { registry: registryOf({ NEVER: never }), normalize },
    )
    const results = form.check({ a: ' １ ', b: 'x' })
    expect(results.getErrorMessages()).toHaveLength(2)
    expect(never).toHaveBeenCalledTimes(2)
  })

  test.each([false, true])('with bail, LENGTH shields the rules in ANY_OF (normalize: %s)', (normalize) => {
    const dear = vi.fn(() => true)
    const options = { registry: registryOf({ DEAR: dear }), bail: true, normalize }
    expect(
      errorsOf(
        [
          [
            'a',
            [
              ['LENGTH', 1, 3],
              ['ANY_OF', 'UINT', 'DEAR'],
            ],
          ],
        ],
        { a: '１'.repeat(50) },
        options,
      ),
    ).toEqual({ a: ['LENGTH'] })
    expect(dear).not.toHaveBeenCalled()
  })
})

describe('checks share nothing', () => {
  test('a message function is asked for each', () => {
    let count = 0
    const form = defineForm([['a', ['NOT_NULL'], { message: () => `Try ${++count}` }]])
    expect([1, 2, 3].flatMap(() => form.check({}).getErrorMessages())).toEqual(['Try 1', 'Try 2', 'Try 3'])
  })

  test("before cannot change the caller's input", () => {
    const before = (input) => void input.extra.list.push('b')
    expect(valuesOf([['extra', ['JSON_VALUE']]], deepFreeze({ extra: { list: ['a'] } }), { before })).toEqual(
      { extra: { list: ['a', 'b'] } },
    )
  })

  test('each gets its own copy of a default', () => {
    const form = defineForm([
      ['tags', [], { multiple: true, default: ['a'] }],
      ['o', [], { default: { in: [] } }],
      ['o.in.*', []],
      ['text', [], { default: [] }],
    ])
    for (const { values } of [form.check({}), form.check({})])
      for (const list of [values.tags, values.o.in, values.text]) list.push('x')
    expect(judged(form, {}).values).toEqual({ tags: ['a'], o: { in: [] }, text: [] })
  })
})

test('a patch calls after and adjust with just what was sent', () => {
  const [after, adjust] = [vi.fn(), vi.fn((value) => value)]
  const spec = [
    ['name', ['NOT_NULL']],
    [
      'home',
      [
        [
          'FORM',
          [
            ['city', ['NOT_NULL']],
            ['zip', ['NOT_NULL']],
          ],
        ],
      ],
      { adjust },
    ],
  ]
  defineForm(spec, { after })
    .partial()
    .check({ home: { zip: '1' } })
  expect(adjust.mock.calls[0][0]).toEqual({ zip: '1' })
  expect(after.mock.calls[0][0].values).toEqual({ home: { zip: '1' } })
})
