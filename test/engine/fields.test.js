import { check, createRegistry, defineForm } from 'formvet'
import { describe, expect, test, vi } from 'vitest'
import { outcome, summary } from '../support/forms.js'

const one = (rules, input, options) => outcome([['v', rules, options]], input)

describe('how a field is checked', () => {
  test('rules see JSON scalars as text', () => {
    expect([0, false, 1.5].map((v) => one(['NOT_NULL'], { v }).values.v)).toEqual(['0', 'false', '1.5'])
  })

  test.each([
    [{ v: [] }],
    [{ v: ['a'] }],
    [{ v: { $ne: 1 } }],
    [{ 'v[$ne]': 1 }],
    [{ 'v[]': 'a' }],
    [{ v: 'a', 'v.x': 'b' }],
    [{ v: new Date() }],
  ])('%j is no single value', (input) =>
    expect(one(['NOT_NULL', 'UINT'], input)).toEqual({ errors: { v: ['SCALAR'] }, values: {} }),
  )

  test('absent has no key, and sent empty is null', () => {
    expect(
      [{}, { v: undefined }, { v: '' }, { v: null }].map((input) => one(['UINT'], input).values),
    ).toStrictEqual([{}, {}, { v: null }, { v: null }])
  })

  test("a failed presence rule is the field's only error, wherever it stands", () => {
    expect(one(['UINT', 'NOT_BLANK', 'NOT_NULL'], { v: ' ' }).errors).toEqual({ v: ['NOT_BLANK'] })
    expect(one(['NOT_NULL', 'UINT', ['FILTER', 'trim']], { v: ' ' }).errors).toEqual({ v: ['NOT_NULL'] })
  })

  test('DEFINED takes a blank, and no null', () => {
    expect([{ v: '' }, { v: null }, {}].map((input) => one(['DEFINED'], input).errors)).toEqual([
      {},
      { v: ['DEFINED'] },
      { v: ['DEFINED'] },
    ])
  })

  test('all rules run in order, each on the text that the filters before it left', () => {
    const rules = ['ASCII', ['FILTER', 'trim'], 'UINT', ['LENGTH', 5]]
    expect(one(rules, { v: ' 12' }).errors).toEqual({ v: ['ASCII', 'LENGTH'] })
    expect(outcome([['v', rules]], { v: ' 12' }, { bail: true }).errors).toEqual({ v: ['ASCII'] })
  })

  test('a rule written twice is counted, and worded once', () => {
    const results = check({ v: 'c' }, [['v', [['REGEX', 'a'], 'UINT', ['REGEX', 'b']]]])
    expect(results.errors).toEqual({ v: { REGEX: 2, UINT: 1 } })
    expect(results.getErrorMessages()).toHaveLength(2)
  })

  test('any name is only a name', () => {
    const names = ['"]; throw 1; //', '`${x}`', 'a\u2028\n', '__proto__', 'constructor', 'length', '0', 'a*b']
    const input = JSON.parse(JSON.stringify(Object.fromEntries(names.map((name) => [name, '1']))))
    for (const spec of [
      names.map((name) => [name, ['UINT']]),
      [...names.map((name) => [name, ['UINT']]), ['absent', []]],
    ]) {
      const { values } = outcome(spec, input)
      expect(new Map(Object.entries(values))).toEqual(new Map(names.map((name) => [name, 1])))
      expect(Object.getPrototypeOf(values)).toBe(Object.prototype)
      expect(Object.keys(outcome(spec, {}).values)).toEqual([])
    }
  })
})

describe('input', () => {
  test.each([[[]], ['a'], [0], [new Map()], [Buffer.from('a')]])('%j is no form', (input) => {
    expect(one([], input)).toEqual({ errors: { '': ['FORMAT'] }, values: {} })
  })

  test('nothing at all is an empty form', () => {
    expect([null, undefined].map((input) => one(['NOT_NULL'], input).errors)).toEqual([
      { v: ['NOT_NULL'] },
      { v: ['NOT_NULL'] },
    ])
  })

  test('URLSearchParams keeps repeats', () => {
    expect(one(['UINT'], new URLSearchParams('v=1&v=2'), { multiple: true }).values).toEqual({ v: [1, 2] })
  })

  test('only own properties are read', () => {
    class WithGetter {
      get v() {
        return 'a'
      }
    }
    expect([Object.create({ v: 'a' }), new WithGetter()].map((input) => one([], input).values)).toEqual([
      {},
      {},
    ])
    const form = defineForm([['polluted', []]])
    Object.prototype.polluted = 'a'
    const { values } = form.check({})
    delete Object.prototype.polluted
    expect(Object.keys(values)).toEqual([])
  })
})

describe('groups and siblings', () => {
  test('a group sees its members as their own filters left them, and is in values only with a value type', () => {
    const spec = [
      ['a', [['FILTER', 'lower']]],
      [{ same: ['a', 'b'] }, ['DUPLICATION']],
      [{ at: ['h', 'm'] }, ['TIME']],
      [{ pair: ['a', 'h'] }, [], { adjust: (members) => members.join() }],
    ]
    expect(outcome(spec, { a: 'X', b: 'x', h: 9, m: 5 }, { strict: true })).toEqual({
      errors: {},
      values: { a: 'x', at: '09:05:00', pair: 'x,9' },
    })
    expect(outcome(spec, { b: ['x'], h: '' })).toEqual({
      errors: { same: ['SCALAR'] },
      values: { at: null, pair: null },
    })
  })

  test('EQUAL_TO fails when only one side is empty', () => {
    const spec = [
      ['a', []],
      ['b', [['EQUAL_TO', 'a']]],
    ]
    const inputs = [{}, { a: 'x' }, { b: 'x' }, { a: 1, b: '1' }]
    expect(inputs.map((input) => outcome(spec, input).errors)).toEqual([
      {},
      { b: ['EQUAL_TO'] },
      { b: ['EQUAL_TO'] },
      {},
    ])
  })

  test.each([
    [[], {}, [], 'x', true],
    [[], {}, [], '', false],
    [[], {}, ['a', 2], 2, true],
    [[], {}, ['a'], 'b', false],
    [[], { multiple: true }, ['other'], ['a', 'other'], true],
    [[], { default: 'a' }, ['a'], '', true],
    [['CHECKBOX'], {}, [true], ['0', 'on'], true],
    [['CHECKBOX'], {}, [true], '0', false],
    [['CHECKBOX'], {}, [false], undefined, true],
  ])('REQUIRED_IF, case %#', (rules, options, wanted, sent, isRequired) => {
    const results = check({ a: sent }, [
      ['a', rules, options],
      ['b', [['REQUIRED_IF', 'a', ...wanted]]],
    ])
    expect(results.missing('b')).toBe(isRequired)
  })
})

describe('field options', () => {
  test.each([
    [{}, []],
    [{ v: '' }, []],
    [{ v: '1' }, [1]],
    [{ v: ['', null, ' 1', 2] }, [1, 2]],
    [{ 'v[10]': '2', 'v[9]': '1' }, [1, 2]],
    [{ v: { 0: '1', 25: '2' } }, [1, 2]],
    [{ v: '1', 'v[]': ['2', '3'], 'v[0]': '4' }, [1, 2, 3, 4]],
  ])('multiple reads %j', (input, v) => {
    expect(one([['FILTER', 'trim'], 'UINT'], input, { multiple: true })).toEqual({
      errors: {},
      values: { v },
    })
  })

  test("a list's errors go under its key, and are counted", () => {
    const spec = [['v', ['UINT', ['COUNT', 1, 2], 'DISTINCT'], { multiple: true }]]
    expect(check({ v: ['a', 'b', 'a'] }, spec).errors).toEqual({ v: { UINT: 3, COUNT: 1, DISTINCT: 1 } })
    expect(check({ v: ['1', ['2']] }, spec).errors).toEqual({ v: { SCALAR: 1 } })
    expect(check({ v: [''] }, spec).errors).toEqual({ v: { COUNT: 1 } })
  })

  test('a default is used as it is, made only when needed, and satisfies presence', () => {
    const make = vi.fn((context) => context)
    const form = defineForm([['v', ['NOT_NULL', 'UINT'], { default: make, adjust: (n) => n + 1 }]])
    expect(form.check({ v: '1' }).values).toEqual({ v: 2 })
    expect(make).not.toHaveBeenCalled()
    expect(form.check({ v: '' }, { context: 'all' }).values).toEqual({ v: 'all' })
  })

  test("a checkbox's false does not satisfy presence, and goes through adjust", () => {
    expect(one(['NOT_NULL', 'CHECKBOX'], {}).errors).toEqual({ v: ['NOT_NULL'] })
    expect(one(['CHECKBOX'], {}, { adjust: Number }).values).toEqual({ v: 0 })
  })

  test('from reads another name, for a list or an object too', () => {
    const spec = [
      ['user.name', [], { from: 'user' }],
      ['lines', [], { from: 'cart[rows]' }],
      ['lines.*.count', ['UINT'], { from: 'n' }],
      ['tags[]', [], { multiple: true }],
    ]
    const results = check({ user: 'a', 'cart.rows.3.n': 'x', 'tags[]': 't' }, spec, { strict: true })
    expect(summary(results)).toEqual({
      errors: { 'lines.3.count': ['UINT'] },
      values: { user: { name: 'a' }, lines: [{}], 'tags[]': ['t'] },
    })
    expect(results.raw('lines.3.count')).toBe('x')
  })

  test('when gets the nested input, the context and the row', () => {
    const when = vi.fn((input, _context, row) => row.kind === input.wanted.kind)
    const input = {
      'wanted[kind]': 'a',
      'rows[0][kind]': 'a',
      'rows[1][kind]': 'b',
      'rows[1][n]': 'x',
      'rows[2]': '',
    }
    const results = check(input, [['rows.*.n', ['NOT_NULL'], { when }]], { context: 7 })
    expect(summary(results)).toEqual({ errors: { 'rows.0.n': ['NOT_NULL'] }, values: { rows: [{}, {}, {}] } })
    expect(when.mock.calls[0]).toEqual([
      { wanted: { kind: 'a' }, rows: [{ kind: 'a' }, { kind: 'b', n: 'x' }, ''] },
      7,
      { kind: 'a' },
    ])
  })

  test('adjust on a list runs only when every row has passed', () => {
    const spec = [
      ['rows', [], { adjust: (rows) => rows.map((row) => row.n.toFixed(1)) }],
      ['rows.*.n', ['NOT_NULL', 'UINT']],
    ]
    expect(outcome(spec, { rows: [{ n: 1 }] }).values).toEqual({ rows: ['1.0'] })
    expect(outcome(spec, { rows: [{ n: 1 }, {}] }).values).toEqual({})
  })
})

describe('form options', () => {
  test('strict reports each undeclared key under its path', () => {
    const input = {
      a: { b: 1, 'c[d]': 1 },
      rows: { 4: { n: 1, m: 1 } },
      _csrf: 't',
      _charset_: 'x',
      extra: { deep: 1 },
    }
    const { errors } = outcome(
      [
        ['a.b', []],
        ['rows.*.n', []],
      ],
      input,
      { strict: { allow: ['_csrf'] } },
    )
    expect(errors).toEqual({ 'a.c': ['UNKNOWN'], 'rows.4.m': ['UNKNOWN'], extra: ['UNKNOWN'] })
  })

  test("filters come before a field's own", () => {
    expect(
      outcome([['v', [['FILTER', (text) => `<${text}>`]]]], { v: ' a ' }, { filters: ['trim', 'upper'] })
        .values,
    ).toEqual({ v: '<A>' })
  })

  test('before gets a nested copy, and raw still gives what was sent', () => {
    const input = { a: { b: '1' } }
    const before = (nested) => void (nested.a.b = '2')
    const results = check(input, [['a.b', ['UINT']]], { before })
    expect([results.values, results.raw('a.b'), input]).toEqual([{ a: { b: 2 } }, '1', { a: { b: '1' } }])
    expect(outcome([['a.b', []]], { 'x[y]': 'z' }, { before: ({ x }) => ({ 'a[b]': x.y }) }).values).toEqual({
      a: { b: 'z' },
    })
  })

  test('after runs only on success, and onError hears of every error', () => {
    const onError = vi.fn()
    const after = (results, context) => results.setError('v', context)
    const form = defineForm([['v', ['UINT']]], { after, onError })
    expect(summary(form.check({ v: 1 }, { context: 'TAKEN' }))).toEqual({
      errors: { v: ['TAKEN'] },
      values: {},
    })
    expect(form.check({ v: 'a' }).error('v')).toEqual(['UINT'])
    expect(onError.mock.calls).toEqual([
      [{ key: 'v', rule: 'TAKEN', message: 'v is not valid' }, 'TAKEN'],
      [{ key: 'v', rule: 'UINT', message: 'v must be a whole number of 0 or more' }, undefined],
    ])
  })

  test('normalize leaves a password untouched inside a rule of rules too', () => {
    const spec = [['key', [['ANY_OF', 'STRONG_PASSWORD', ['STR_LENGTH', 20]]]]]
    expect(outcome(spec, { key: ' abcdefg1 ' }, { normalize: true }).values).toEqual({ key: ' abcdefg1 ' })
  })

  test('normalize leaves passwords, and what is compared with one, untouched', () => {
    const registry = createRegistry()
    registry.rule('SECRET', { parent: 'PASSWORD' })
    const spec = [
      ['pin', ['SECRET']],
      ['again', [['EQUAL_TO', 'pin']]],
      ['third', []],
      [{ g: ['again', 'third'] }, ['DUP']],
      ['oldPassword', []],
      ['kept', [], { normalize: false }],
      ['login', [['REQUIRED_IF', 'pin']]],
    ]
    const input = Object.fromEntries(
      ['pin', 'again', 'third', 'oldPassword', 'kept', 'login'].map((name) => [name, ' ab ']),
    )
    expect(outcome(spec, input, { normalize: true, registry })).toEqual({
      errors: {},
      values: { ...input, login: 'ab' },
    })
  })

  test('a confirmation is normalized as the field that it confirms, and a mere comparison is not', () => {
    const spec = [
      ['a', ['EMAIL']],
      ['b', [['EQUAL_TO', 'a']]],
      [{ g: ['a', 'c'] }, ['DUP']],
      ['nick', [['NOT', ['EQUAL_TO', 'a']]]],
    ]
    const input = { a: 'ａ@b.jp', b: 'ａ@b.jp', c: 'ａ@b.jp', nick: 'Ａ' }
    expect(outcome(spec, input, { normalize: true })).toEqual({
      errors: {},
      values: { a: 'a@b.jp', b: 'a@b.jp', nick: 'Ａ' },
    })
  })

  test("a group rule's normalize step reaches each member", () => {
    const { values } = outcome([[{ d: ['y', 'm', 'day'] }, ['DATE'], { normalize: true }]], {
      y: '２０２６ ',
      m: '１',
      day: '5',
    })
    expect(values).toEqual({ d: '2026-01-05' })
  })
})
