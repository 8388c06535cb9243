import { defineForm } from 'formvet'
import { describe, expect, test, vi } from 'vitest'
import { errorsOf, judged, times, valuesOf } from '../support/both-paths.js'

describe('a tree', () => {
  const node = [
    ['name', []],
    ['kids.*', [['FORM', () => node]]],
  ]
  const chain = (depth) => ({ name: 'x', ...(depth > 0 && { kids: [chain(depth - 1)] }) })

  test('ends at limits.depth', () => {
    expect(valuesOf(node, chain(2), { limits: { depth: 4 } })).toEqual(chain(2))
    expect(errorsOf(node, chain(3), { limits: { depth: 4 } })).toEqual({
      'kids.0.kids.0.kids.0': ['TOO_MANY'],
    })
  })

  test('that holds itself many times ends at limits.errors', () => {
    const cycle = { name: 'x' }
    cycle.kids = times(10, () => cycle)
    const { issues } = defineForm(node, { limits: { errors: 20 } }).check(cycle)
    expect(issues.map(({ rule }) => rule)).toEqual(times(21, () => 'TOO_MANY'))
  })
})

test('TUPLE has all its items or no value', () => {
  const spec = [
    ['p', ['TUPLE']],
    ['p.1', ['UINT']],
    ['p.0', ['INT']],
  ]
  expect(valuesOf(spec, 'p[1]=2')).toEqual({ p: [null, 2] })
  expect(judged(spec, { p: [1, 'x'] })).toEqual({ errors: { 'p.1': ['UINT'] }, values: {} })
  expect(errorsOf(spec, { p: [1, 2, 3] })).toEqual({ p: ['TUPLE'] })
  expect(errorsOf(spec, { p: '1' })).toEqual({ p: ['LIST'] })
  expect(
    errorsOf(
      defineForm([
        ['p', ['TUPLE']],
        ['p.0', []],
        ['p.1', ['NOT_NULL']],
      ]).partial(),
      { p: ['a'] },
    ),
  ).toEqual({ 'p.1': ['NOT_NULL'] })
})

describe('JSON_VALUE', () => {
  const spec = [['meta', ['JSON_VALUE']]]
  const cycle = {}
  cycle.a = cycle.b = cycle

  test.each(
    [0, false, '', null, ' １ ', [[], {}], JSON.parse('{"__proto__":{"a.b":1},"c[d]":[null]}')].map(
      (meta) => [meta],
    ),
  )('takes %j as it is', (meta) => {
    expect(JSON.stringify(valuesOf(spec, { meta }, { normalize: true, strict: true }))).toBe(
      JSON.stringify({ meta }),
    )
  })

  test('copies', () => {
    const meta = { list: [1] }
    expect(valuesOf(spec, { meta }).meta.list).not.toBe(meta.list)
  })

  test.each([
    ['NaN', NaN, 'JSON_VALUE'],
    ['a date', { at: new Date(0) }, 'JSON_VALUE'],
    ['a gap', [1, undefined], 'JSON_VALUE'],
    ['a long list', [1, 2, 3], 'TOO_MANY'],
    ['a wide object', { a: 1, b: 2, c: 3 }, 'TOO_MANY'],
    ['a cycle', cycle, 'TOO_MANY'],
  ])('refuses %s', (_, meta, rule) => {
    expect(errorsOf(spec, { meta }, { limits: { items: 2 } })).toEqual({ meta: [rule] })
  })
})

test('JSON text must parse, and hold what its form reads', () => {
  const spec = [
    ['meta', ['JSON', ['FORM', [['n', ['UINT']]]]]],
    ['list', ['JSON', ['FORM', [['*', ['UINT']]]]]],
  ]
  expect(valuesOf(spec, { meta: ' ', list: '[1]' })).toEqual({ meta: null, list: [1] })
  expect(errorsOf(spec, { meta: '{', list: '1' })).toEqual({ meta: ['JSON'], list: ['LIST'] })
  expect(errorsOf(spec, { meta: '[1]' })).toEqual({ meta: ['OBJECT'] })
})

test.each(['null', '""', ' '])('JSON text %j is empty to a patch too', (meta) => {
  const patchOf = (...rules) =>
    defineForm([['meta', [...rules, 'JSON', ['FORM', [['n', ['UINT']]]]]]]).partial()
  expect(patchOf().check({ meta }).values).toEqual({ meta: null })
  expect(patchOf('NOT_NULL').check({ meta }).error('meta')).toEqual(['NOT_NULL'])
  expect(patchOf('DEFINED').check({ meta }).success).toBe(meta !== 'null')
})

test("a branch that declares the tag does not replace the value of the tag's own entry", () => {
  const branch = [
    ['step', []],
    ['note', []],
  ]
  const specOf = (options) => [
    ['step', ['UINT'], options],
    ['', [['SWITCH', 'step', { 1: branch, 2: [] }]]],
  ]
  expect(valuesOf(specOf({}), { step: '1', note: 'a' })).toEqual({ step: 1, note: 'a' })
  expect(valuesOf(specOf({ from: 's' }), { s: '1', step: '2' })).toEqual({ step: 1 })
})

test('a recursive form that is used twice inherits the functions of each place', () => {
  const tree = defineForm([
    ['name', []],
    ['next', [['FORM', () => tree]]],
  ])
  const endingIn = (end) => defineForm([['top', [['FORM', tree]]]], { filters: [(text) => text + end] })
  const spec = [
    ['a', [['FORM', endingIn('a')]]],
    ['b', [['FORM', endingIn('b')]]],
  ]
  const treeOf = (name) => ({ top: { next: { name } } })
  expect(valuesOf(spec, { a: treeOf('x'), b: treeOf('x') })).toEqual({ a: treeOf('xa'), b: treeOf('xb') })
})

test('a list at the top takes rules under the empty key, and no object of names', () => {
  const spec = [
    ['', [['COUNT', 1, 2]]],
    ['*.sku', []],
  ]
  expect(valuesOf(spec, '0[sku]=A&_csrf=t')).toEqual([{ sku: 'A' }])
  expect(judged(spec, [])).toEqual({ errors: { '': ['COUNT'] }, values: [] })
  expect(errorsOf(spec, { sku: 'A' })).toEqual({ '': ['FORMAT'] })
})

test('DISTINCT on a column fails each later row of one list, and no empty one', () => {
  const spec = [['teams.*.users.*.id', ['UINT', 'DISTINCT']]]
  const users = (...ids) => ({ users: ids.map((id) => ({ id })) })
  expect(errorsOf(spec, { teams: [users('7', '', '07', '', 7), users('7', 'x', 'x')] })).toEqual({
    'teams.0.users.2.id': ['DISTINCT'],
    'teams.0.users.4.id': ['DISTINCT'],
    'teams.1.users.1.id': ['UINT'],
    'teams.1.users.2.id': ['UINT'],
  })
})

test('INSTANCE_OF takes an instance as it is', () => {
  const spec = [
    ['at', ['NOT_NULL', ['INSTANCE_OF', Date]]],
    ['then', [['INSTANCE_OF', Function]], { multiple: true }],
  ]
  const at = new Date(0)
  expect(valuesOf(spec, { at }).at).toBe(at)
  expect(valuesOf(spec, { at, then: [times] }).then).toEqual([times])
  expect(errorsOf(spec, { then: 'x' })).toEqual({ at: ['NOT_NULL'], then: ['INSTANCE_OF'] })
})

describe('lists of hooks', () => {
  test('before hooks run in order', () => {
    const before = [(input) => ({ a: `${input.a}1` }), (input) => void (input.a += '2')]
    expect(valuesOf([['a', []]], { a: '0' }, { before })).toEqual({ a: '012' })
    expect(errorsOf([['a', []]], {}, { before: [() => 'no form', before[0]] })).toEqual({ '': ['FORMAT'] })
  })

  test('after hooks run in order, until one fails the form', async () => {
    const last = vi.fn()
    const after = [
      async ({ values }) => void (values.b = await 'set'),
      (results) => results.setError('a', results.values.b),
      last,
    ]
    expect((await defineForm([['a', []]], { after }).checkAsync({})).error('a')).toEqual(['set'])
    expect(last).not.toHaveBeenCalled()
  })
})

describe('a subform is not taken for blank', () => {
  const inner = [['a.b', ['UINT']]]

  test('when its JSON holds flat names', () => {
    const spec = [['m', ['JSON', ['FORM', inner]]]]
    expect(judged(spec, { m: '{"a.b":"x"}' }).errors).toEqual({ 'm.a.b': ['UINT'] })
    expect(judged(spec, { m: '{"a[b]":"3"}' }).values).toEqual({ m: { a: { b: 3 } } })
  })

  test('when it holds itself, and is sent flat names', () => {
    const tree = defineForm([...inner, ['next', [['FORM', () => tree]]]])
    expect(tree.check({ next: { 'a.b': '3' } }).values).toEqual({ next: { a: { b: 3 } } })
  })

  test('under skipBlank, when only its before hook reads what was sent', () => {
    const renamed = defineForm([['x', []]], { before: ({ old }) => ({ x: old }) })
    const spec = [
      ['i', [], { skipBlank: true }],
      ['i.*.s', [['FORM', renamed]]],
    ]
    expect(judged(spec, { i: [{ s: { old: '1' } }, { s: { old: '' } }] }).values).toEqual({
      i: [{ s: { x: '1' } }],
    })
  })
})

test('rows keep their positions for keyAt while setError takes some out', () => {
  const results = defineForm([['in.r.*', ['UINT']]]).check({ in: { r: { 0: 1, 2: 2, 5: 3, 6: 4 } } })
  results.values.in.r.forEach((n, at) => n < 3 && results.setError(results.keyAt('in', 'r', at), 'LOW'))
  expect([results.error(), results.values]).toEqual([['in.r.0', 'in.r.2'], { in: { r: [3, 4] } }])
})

test('DISTINCT on a column speaks of rows', () => {
  const results = defineForm([['u.*.m', ['DISTINCT'], { label: 'Mail' }]]).check({
    u: [{ m: 'a' }, { m: 'a' }],
  })
  expect(results.getErrorMessages()).toEqual(['Mail must differ from that of every other row'])
})

test('where the last value counts, the earlier ones do not', () => {
  const last = (rule) => [['v', [rule], { multiple: 'last' }]]
  for (const v of [[], [null], ['1', null]]) {
    expect(errorsOf(last('DEFINED'), { v })).toEqual({ v: ['DEFINED'] })
    expect(errorsOf([['v', ['DEFINED', 'CHECKBOX']]], { v })).toEqual({ v: ['DEFINED'] })
  }
  expect(valuesOf(last('DEFINED'), { v: [null, ''] })).toEqual({ v: null })
  expect(valuesOf(last('BIGINT'), { v: [2 ** 53, '1'] })).toEqual({ v: 1n })
  expect(errorsOf(last('BIGINT'), { v: ['1', 2 ** 53] })).toEqual({ v: ['BIGINT'] })
})
