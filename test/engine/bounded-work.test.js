import { check, createRegistry, defineForm } from 'formvet'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { times } from '../support/both-paths.js'

const total = ({ errors }) =>
  Object.values(errors)
    .flatMap(Object.values)
    .reduce((sum, count) => sum + count)
const rows = (count, row = {}) => times(count, () => row)

describe('limits.errors', () => {
  test('is 10,000, and ends the check with TOO_MANY and no values', () => {
    const form = defineForm([
      ['name', []],
      ['a.*.b.*.c', ['NOT_NULL']],
    ])
    const input = { name: 'x', a: rows(300, { b: rows(1000) }) }
    for (const results of [form.check(input), form.check(input)]) {
      expect(results.issues).toHaveLength(10_001)
      expect(results.issues.at(-1)).toMatchObject({ key: '', rule: 'TOO_MANY' })
      expect(results.values).toEqual({})
      expect(JSON.stringify(results).length).toBeLessThan(5_000_000)
    }
  })

  const registry = createRegistry()
  registry.rule('LATER', async () => false)
  const file = new File(['x'], 'a.exe')

  test.each([
    ['subforms', [['a.*', [['FORM', [['n', ['UINT']]]]]]], { n: 'x' }],
    ['groups', [[{ 'a.*.span': ['m', 'n'] }, ['ORDERED']]], { m: 2, n: 1 }],
    [
      'list rules',
      [
        ['a.*', [['COUNT', 2]]],
        ['a.*.*', []],
      ],
      ['x'],
    ],
    ['items', [['a', ['UINT'], { multiple: true }]], 'x'],
    ['files', [['a', [['FILE_EXT', 'png']], { multiple: true }]], file],
    ['undeclared keys', [['a.*.n', []]], { x: 1 }],
    ['async rules', [['a.*', ['LATER']]], 'x'],
    ['check', [['a.*', [], { check: () => false }]], 'x'],
  ])('counts the errors of %s', async (_, spec, row) => {
    const form = defineForm(spec, { registry, strict: true, limits: { errors: 5 } })
    const [within, past] = [
      await form.checkAsync({ a: rows(5, row) }),
      await form.checkAsync({ a: rows(50, row) }),
    ]
    expect([total(within), within.error('')]).toEqual([5, []])
    expect([total(past), past.error('')]).toEqual([6, ['TOO_MANY']])
  })

  test('stops the work, and not just the report', async () => {
    const [now, later] = [vi.fn(() => false), vi.fn(async () => false)]
    registry.rule('SPY_NOW', now)
    registry.rule('SPY_LATER', later)
    for (const rule of ['SPY_NOW', 'SPY_LATER'])
      await defineForm([['a.*', [rule]]], { registry, limits: { errors: 5, concurrency: 2 } }).checkAsync({
        a: rows(1000, 'x'),
      })
    expect(now).toHaveBeenCalledTimes(6)
    expect(later.mock.calls.length).toBeLessThan(30)
  })

  test("counts a visitor's long keys for more", () => {
    const spec = [
      ['m', ['MAP']],
      ['m.*.*', ['UINT']],
    ]
    const results = check({ m: { ['\u0001'.repeat(256)]: rows(9000, 'x') } }, spec)
    expect(results.error('')).toEqual(['TOO_MANY'])
    expect(JSON.stringify(results).length).toBeLessThan(5_000_000)
  })
})

describe('a field that every row reads', () => {
  test.each([
    ['REQUIRED_IF', ['rows.*.why', [['REQUIRED_IF', 'tags', 'none']]]],
    ['a group', [{ 'rows.*.any': ['n'] }, [['REQUIRED_IF', 'tags', 'none']]]],
  ])('is filtered and converted once for %s', (_, entry) => {
    const [filter, value] = [vi.fn((text) => text), vi.fn((text) => text)]
    const registry = createRegistry()
    registry.rule('TAG', { value })
    const form = defineForm([entry, ['tags', [['FILTER', filter], 'TAG'], { multiple: true }]], { registry })
    for (const round of [1, 2]) {
      expect(form.check({ rows: rows(200), tags: rows(100, 'x') }).success).toBe(true)
      expect([filter.mock.calls.length, value.mock.calls.length]).toEqual([100 * round, 100 * round])
    }
  })

  test('is compared once', () => {
    const toString = vi.fn(() => 'x')
    const registry = createRegistry()
    registry.rule('TAG', { value: () => Object.defineProperty([], 0, { get: toString, enumerable: true }) })
    const form = defineForm(
      [
        ['tag', ['TAG']],
        ['rows.*.why', [['REQUIRED_IF', 'tag', 'none']]],
      ],
      { registry },
    )
    form.check({ tag: 'x', rows: rows(200) })
    expect(toString).toHaveBeenCalledTimes(1)
  })
})

describe('generated code', () => {
  afterEach(() => vi.unstubAllGlobals())
  const spec = [['a', ['UINT']]]

  test('is not made for a single check, and is tried only once where it is refused', () => {
    const refuse = vi.fn(function () {
      throw new EvalError('refused')
    })
    vi.stubGlobal('Function', refuse)
    const values = times(3, () => check({ a: '1' }, spec).values)
    const triesForSingleChecks = refuse.mock.calls.length
    for (const form of [defineForm(spec), defineForm(spec)])
      values.push(...times(3, () => form.check({ a: '1' }).values))
    vi.unstubAllGlobals()
    expect(values).toEqual(rows(9, { a: 1 }))
    expect(triesForSingleChecks).toBe(0)
    expect(refuse.mock.calls.length).toBeLessThanOrEqual(1)
  })
})
