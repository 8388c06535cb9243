import { alias, createRegistry, defineForm, rule, SpecError, variants } from 'formvet'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { messagesOf, outcome, summary } from '../support/forms.js'

let registry
beforeEach(() => {
  registry = createRegistry()
})
const run = (rules, v, options) => outcome([['v', rules]], { v }, { registry, ...options })

test('the short form and an alias, in the default registry', () => {
  rule('IS_GREATER_THAN', (value, min = 5) => Number(value) > min)
  alias('IS_GREATER_THAN', 'IS_BIGGER_THAN')
  expect(outcome([['v', [['IS_BIGGER_THAN', 17]]]], { v: '17' }).errors).toEqual({ v: ['IS_BIGGER_THAN'] })
  expect(defineForm([['v', ['IS_GREATER_THAN']]]).check({ v: '6' }, { context: 9 }).success).toBe(true)
  expect(() => defineForm([['v', ['IS_GREATER_THAN']]], { registry: createRegistry() })).toThrow(
    /Unknown rule/,
  )
})

test('a short rule on a group gets the members', () => {
  registry.rule('SUMS_TO', (members, sum) => Number(members[0]) + Number(members[1]) === sum)
  expect(outcome([[{ g: ['a', 'b'] }, [['SUMS_TO', 3]]]], { a: 1, b: 1 }, { registry }).errors).toEqual({
    g: ['SUMS_TO'],
  })
})

test('a name is registered once, unless it is replaced', () => {
  expect(() => registry.rule('EMAIL', () => true)).toThrow(/replace: true/)
  expect(() => registry.alias('INT', 'UINT')).toThrow(SpecError)
  registry.rule('EMAIL', () => true, { replace: true })
  expect(run(['EMAIL'], 'a').errors).toEqual({})
  expect(outcome([['v', ['EMAIL']]], { v: 'a' }).errors).toEqual({ v: ['EMAIL'] })
})

test.each([
  [() => registry.rule('', () => true), /name must be text/],
  [() => registry.rule('A', {}), /test, a create or a parent/],
  [() => registry.rule('A', { tset: () => true }), /Did you mean "test"/],
  [() => registry.rule('A', { parent: 'INT', args: { n: 'numbr' } }), /"args" must be/],
  [() => registry.alias('UINTT', 'A'), /Did you mean "UINT"/],
  [() => registry.alias('IN', 'CHOICE', { replace: true }), /alias of itself/],
  [
    () => (registry.rule('A', { parent: 'B' }), registry.rule('B', { parent: 'A' }), run(['A'])),
    /own parent/,
  ],
  [() => (registry.rule('A', { create: () => 5 }), run(['A'])), /create must return/],
  [() => (registry.rule('A', { create: () => JSON.parse('{') }), run(['A'])), /Field "v": rule A/],
  [() => (registry.rule('A', { presence: true, test: async () => true }), run(['A'])), /cannot be async/],
])('a mistaken rule is refused: %#', (register, message) => {
  expect(register).toThrow(SpecError)
  registry = createRegistry()
  expect(register).toThrow(message)
})

test('a rule inherits its value, its normalizing and its presence, and fails under its own name', () => {
  const own = vi.fn((text) => Number(text) % 2 === 0)
  registry.rule('EVEN', { parent: ['NOT_NULL', 'INT'], test: own })
  expect(run(['EVEN'], '４', { normalize: true }).values).toEqual({ v: 4 })
  own.mockClear()
  expect(run(['EVEN'], 'a').errors).toEqual({ v: ['EVEN'] })
  expect(own).not.toHaveBeenCalled()
  const form = defineForm([['v', ['EVEN']]], { registry })
  expect([form.check({}).hasMissing, form.check({ v: 1 }).hasMissing]).toEqual([true, false])
})

test('create runs once, with checked arguments, and value gets them too', () => {
  const create = vi.fn((unit) => (text) => Number(text) % unit === 0)
  registry.rule('UNITS', {
    args: { unit: 'number' },
    parent: 'UINT',
    create,
    value: (text, unit) => text / unit,
  })
  const form = defineForm([['v', [['UNITS', '50']]]], { registry })
  expect([form.check({ v: 150 }).values, form.check({ v: 7 }).error()]).toEqual([{ v: 3 }, ['v']])
  expect(create.mock.calls).toEqual([[50]])
  expect(() => run([['UNITS', 'a']])).toThrow(`"unit" must be a number, not "a". Write ['UNITS', unit].`)
})

test('own rules can filter, read siblings, run on empty fields and imply options', () => {
  registry.rule('DIGITS_ONLY', { create: () => ({ filter: (text) => text.replace(/\D/g, '') }) })
  registry.rule('UNLESS', {
    presence: true,
    args: { other: 'field' },
    create: (other) => (text, _, siblings) => text !== '' || siblings[other] !== '',
  })
  registry.rule('LEVEL', { parent: 'UINT', implies: { multiple: 'last', empty: 0 } })
  const spec = [
    ['a', ['DIGITS_ONLY']],
    ['b', [['UNLESS', 'a']]],
    ['c', ['LEVEL']],
    ['d', [['NOT', ['EQUAL_TO', 'a']]]],
  ]
  expect(outcome(spec, { a: 'x' }, { registry })).toEqual({
    errors: { b: ['UNLESS'] },
    values: { a: null, c: 0 },
  })
  expect(outcome(spec, { a: '1-2', c: ['1', '2'], d: '12' }, { registry })).toEqual({
    errors: { d: ['NOT'] },
    values: { a: '12', c: 2 },
  })
})

test('combinators take what their rules take', () => {
  const spec = [
    [{ g: ['a', 'b'] }, [['NOT', 'DUP']]],
    ['f', ['FILE', ['NOT', ['FILE_EXT', 'exe']]]],
  ]
  expect(outcome(spec, { a: 1, b: 1, f: new File(['x'], 'a.exe') }).errors).toEqual({
    g: ['NOT'],
    f: ['NOT'],
  })
})

test('async rules work inside combinators', async () => {
  registry.rule('KNOWN', async (text, ...known) => known.includes(text))
  const form = defineForm(
    [
      ['a', [['ANY_OF', ['KNOWN', '1'], 'UINT']], { multiple: true }],
      ['b', [['NOT', ['KNOWN', 'x']]]],
      ['c', [['DELIMITED', ',', ['ALL_OF', 'UINT', ['KNOWN', '1', '2']]]]],
    ],
    { registry },
  )
  expect(summary(await form.checkAsync({ a: ['1', '2'], b: 'y', c: '2,1' }))).toEqual({
    errors: {},
    values: { a: ['1', 2], b: 'y', c: [2, 1] },
  })
  expect((await form.checkAsync({ a: 'z', b: 'x', c: '1,3' })).error()).toEqual(['a', 'b', 'c'])
})

test('a module of rules loads into any registry, with its messages', () => {
  const shopRules = ({ rule, alias }) => {
    rule('SKU', {
      parent: [['REGEX', /^[A-Z]{3}$/]],
      message: { en: '[_1] is no SKU', ja: '[_1]は品番ではありません' },
    })
    alias('SKU', 'PRODUCT_CODE')
  }
  shopRules(registry)
  expect(messagesOf([['v', ['PRODUCT_CODE']]], { v: 'a' }, 'ja', { registry })).toEqual([
    'vは品番ではありません',
  ])
})

describe('variants', () => {
  const list = [
    [['NUMBER'], 'number'],
    [['INT'], 'whole'],
    ['POSITIVE_INT', 'positive'],
    [[], 'anything'],
  ]

  test.each([[list], [list.toReversed()]])('the most specific match wins in any order', (ordered) => {
    expect(['1.5', -1, '1', 'a', {}].map(variants(ordered).find)).toEqual([
      'number',
      'whole',
      'positive',
      'anything',
      undefined,
    ])
  })

  test('unrelated matches throw', () => {
    const chooser = variants([
      [['UINT'], 1],
      [[['LENGTH', 1]], 2],
    ])
    expect(chooser.find('12')).toBe(1)
    expect(() => chooser.find('1')).toThrow(/matches UINT and LENGTH/)
  })

  test('dispatch calls the payload', () => {
    const chooser = variants([[['INT'], (value, more) => value + more]])
    expect(chooser.dispatch(1, 2)).toBe(3)
    expect(() => chooser.dispatch('a')).toThrow(/no variant/)
    expect(() => variants([[['DISTINCT'], 1]])).toThrow(SpecError)
  })
})
