import { sValidator } from '@hono/standard-validator'
import { createRegistry, defineForm, SpecError } from 'formvet'
import { en, ja } from 'formvet/messages'
import { Hono } from 'hono'
import { describe, expect, test, vi } from 'vitest'
import { summary } from '../support/forms.js'

const form = defineForm(
  [
    ['a', ['NOT_NULL']],
    ['b.x', ['NOT_NULL']],
    ['b.y', []],
    ['c', ['CHECKBOX']],
  ],
  { strict: true },
)
const keys = (each) => each.fields.map(({ key }) => key).join(' ')

describe('deriving', () => {
  test.each([
    [
      form.extend([
        ['d', []],
        ['a', ['UINT']],
      ]),
      'a b.x b.y c d',
    ],
    [form.extend([['c', []]], { at: 0 }), 'c a b.x b.y'],
    [form.extend([['d', []]], { at: { after: 'b' } }), 'a b.x b.y d c'],
    [form.pick('c', 'b'), 'b.x b.y c'],
    [form.omit(['b.x', 'a']), 'b.y c'],
    [form.move('a', -1), 'b.x b.y c a'],
    [form.move('c', { before: 'b.y' }), 'a b.x c b.y'],
    [form, 'a b.x b.y c'],
  ])('case %#', (derived, expected) => expect(keys(derived)).toBe(expected))

  test('a derived form keeps its options, and a replaced entry has its new rules', () => {
    expect(
      summary(
        form
          .pick('a')
          .extend([['a', ['UINT']]])
          .check({ a: 'x', c: 1 }),
      ).errors,
    ).toEqual({ a: ['UINT'], c: ['UNKNOWN'] })
    expect(() => form.pick('aa')).toThrow(/no field "aa". Did you mean "a"/)
    expect(() => form.move('a', 'first')).toThrow(SpecError)
  })

  test('partial gives an absent field no error and no key', () => {
    const patch = form
      .extend([
        ['n', ['UINT'], { default: 1 }],
        ['l', [['COUNT', 1]], { multiple: true }],
        [{ d: ['y', 'm', 'day'] }, ['NOT_NULL', 'DATE']],
        ['s', [['FORM', form]]],
      ])
      .partial()
    expect(summary(patch.check({}))).toEqual({ errors: {}, values: {} })
    expect(summary(patch.check({ a: '', n: '', y: '', s: { c: 1 } }))).toEqual({
      errors: { a: ['NOT_NULL'], d: ['NOT_NULL'] },
      values: { n: 1, s: { c: true } },
    })
  })

  test('a patch that blanks one member of a subform does not clear the whole', () => {
    const patch = defineForm([
      [
        'home',
        [
          [
            'FORM',
            [
              ['city', ['NOT_NULL']],
              ['line', []],
            ],
          ],
        ],
      ],
    ]).partial()
    expect([{ line: '' }, { city: '' }, null].map((home) => summary(patch.check({ home })))).toEqual([
      { errors: {}, values: { home: { line: null } } },
      { errors: { 'home.city': ['NOT_NULL'] }, values: { home: {} } },
      { errors: {}, values: { home: null } },
    ])
  })

  test('a form does not change with its spec, and cannot be changed', () => {
    const spec = [['a', [['CHOICE', ['x']]], { label: 'A' }]]
    const fixed = defineForm(spec)
    spec[0][1][0][1].push('y')
    expect(fixed.pick('a').check({ a: 'y' }).success).toBe(false)
    expect([fixed.field('a'), fixed.field('z')]).toEqual([
      { key: 'a', rules: [['CHOICE', ['x']]], options: { label: 'A' } },
      undefined,
    ])
    expect(() => fixed.fields.pop()).toThrow(TypeError)
    expect(() => (fixed.field('a').options.label = 'B')).toThrow(TypeError)
  })
})

test('a dynamic form compiles each prepared spec once', () => {
  const registry = createRegistry()
  const create = vi.fn(() => () => false)
  registry.rule('NEVER', { create })
  const specs = { guest: [['a', ['NEVER']]], admin: defineForm([['a', ['NOT_NULL']]]) }
  const dynamic = defineForm((role) => specs[role], { registry })
  expect(['guest', 'admin', 'guest'].map((context) => dynamic.check({ a: 1 }, { context }).success)).toEqual([
    false,
    true,
    false,
  ])
  expect(create).toHaveBeenCalledTimes(1)
  expect(dynamic.partial().check({}, { context: 'admin' }).success).toBe(true)
  expect(() => dynamic.fields).toThrow(/dynamic form/)
  expect(() => dynamic.check({}, { context: 'nobody' })).toThrow(SpecError)
})

describe('as JSON', () => {
  const SAVED =
    '{"version":1,"spec":[["code",[["REGEX",{"$":"regexp","value":"^a/b$","flags":"i"}],["BETWEEN",1,{"$":"number","value":"Infinity"}]],{"partial":true}],' +
    '["home",[["FORM",{"$":"form","value":{"version":1,"spec":[["zip",["JZIP"]]],"options":{"normalize":true}}}]]],' +
    '[{"g":["a","b"]},["DUP"],{"data":{"$":"object","value":{"$":{"$":"undefined"}}}}],' +
    '["n",["BIGINT"],{"default":{"$":"bigint","value":"1"}}],["at",["EPOCH"],{"default":{"$":"date","value":"1970-01-01T00:00:00.000Z"}}]],' +
    '"options":{"strict":{"allow":["t"]},"messages":[{"$":"pack","value":"ja"},{"locale":"ja","param":{"g":"組"}}]}}'

  test('format 1 opens whole, and is written the same again', () => {
    for (const saved of [SAVED, JSON.parse(SAVED)]) {
      const loaded = defineForm(saved)
      expect(JSON.parse(JSON.stringify(loaded))).toEqual(JSON.parse(SAVED.replace('^a/b$', '^a\\\\/b$')))
      const results = loaded.check({ code: 'A/B', 'home.zip': '５３００００１', a: 1, t: 1 })
      expect(summary(results)).toEqual({
        errors: { code: ['BETWEEN'], g: ['DUP'] },
        values: { home: { zip: '530-0001' }, n: 1n, at: new Date(0) },
      })
      expect(results.getErrorMessages()[1]).toBe('組が一致していません')
    }
  })

  test('what cannot be saved is refused by name', () => {
    const save = (spec, options) => () => JSON.stringify(defineForm(spec, options))
    expect(save([['v', [['MATCH', () => true]]]])).toThrow(/Field "v": The rule MATCH holds a function/)
    expect(save([['v', [], { when: () => true }]])).toThrow(/Field "v": The option "when"/)
    expect(save([['v', [], { data: new Map() }]])).toThrow(/"data" holds a Map/)
    expect(save([], { after() {} })).toThrow(/"after"/)
  })

  test('a form with a registry is saved, and opens only with one', () => {
    const registry = createRegistry()
    registry.rule('EMAIL', () => false, { replace: true })
    const inner = defineForm([['mail', ['EMAIL']]], { registry })
    const saved = JSON.stringify(
      defineForm(
        [
          ['mail', ['EMAIL']],
          ['home', [['FORM', inner]]],
        ],
        { registry },
      ),
    )
    const input = { mail: 'a@b.jp', home: { mail: 'a@b.jp' } }
    expect(defineForm(saved, { registry }).check(input).error()).toEqual(['mail', 'home.mail'])
    expect(() => defineForm(saved)).toThrow(/defineForm\(saved, \{ registry \}\)/)
  })

  test('a subform with another registry than the form around it is refused', () => {
    const inner = defineForm([['mail', ['EMAIL']]], { registry: createRegistry() })
    for (const rule of [
      ['FORM', inner],
      ['FORM', [['in', [['FORM', inner]]]]],
      ['SWITCH', 'by', { mail: inner }],
    ])
      for (const options of [{}, { registry: createRegistry() }])
        expect(() => JSON.stringify(defineForm([['home', [rule]]], options))).toThrow(
          /"home".*another "registry"/,
        )
  })

  test('what cannot be loaded is refused', () => {
    expect(() => defineForm({ version: 2, spec: [] })).toThrow(/format 2/)
    expect(() => defineForm({ version: 1, spec: [['v', [{ $: 'code' }]]] })).toThrow(/unknown kind/)
    expect(() => defineForm('{')).toThrow(SpecError)
  })
})

describe('as a Standard Schema', () => {
  const order = defineForm([['rows.*.n', ['NOT_NULL', 'UINT']]], { messages: [en, ja] })

  test('gives the values or issues with paths, at once if it can', async () => {
    const { validate, version, vendor } = order['~standard']
    expect([version, vendor, validate({ rows: [{ n: '1' }] })]).toEqual([
      1,
      'formvet',
      { value: { rows: [{ n: 1 }] } },
    ])
    expect(validate({ rows: [{}] }, { libraryOptions: { locale: 'ja' } })).toEqual({
      issues: [{ message: 'rows.0.nを入力してください', path: ['rows', 0, 'n'] }],
    })
    await expect(
      order.extend([['v', [], { adjust: async () => 1 }]])['~standard'].validate({ v: 0 }),
    ).resolves.toEqual({ value: { v: 1 } })
  })

  test("runs inside Hono's standard validator", async () => {
    const app = new Hono().post('/', sValidator('form', order), (context) =>
      context.json(context.req.valid('form')),
    )
    const post = (body) => app.request('/', { method: 'POST', body: new URLSearchParams(body) })
    expect(await (await post('rows[0][n]=7')).json()).toEqual({ rows: [{ n: 7 }] })
    expect((await post('rows[0][n]=x')).status).toBe(400)
  })
})

test.each([
  ['MAP', 'qty.*'],
  ['TUPLE', 'qty.0'],
])('the fields of a %s cannot be picked without its entry', (rule, key) => {
  const form = defineForm([
    ['name', ['NOT_NULL']],
    ['qty', [rule]],
    [key, ['UINT']],
  ])
  expect(() => form.pick(key)).toThrow('Pick "qty"')
  expect(form.pick('qty').fields).toHaveLength(2)
  expect(form.omit('qty').fields).toHaveLength(1)
})
