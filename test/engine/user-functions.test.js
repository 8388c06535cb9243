import { defineForm } from 'formvet'
import { describe, expect, test, vi } from 'vitest'
import { errorsOf, judged, registryOf, valuesOf } from '../support/both-paths.js'
import { deepFreeze, summary } from '../support/forms.js'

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

  test('the copy of a default keeps the members that a symbol names', () => {
    const notIn = Symbol('notIn')
    const states = ['deleted']
    const { where } = valuesOf([['where', ['JSON'], { default: { state: { [notIn]: states } } }]], {})
    expect(where.state[notIn]).toEqual(states)
    expect(where.state[notIn]).not.toBe(states)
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
