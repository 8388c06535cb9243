import { defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { describe, expect, test, vi } from 'vitest'
import { errorsOf, judged } from '../support/both-paths.js'
import { summary } from '../support/forms.js'

describe('the field option check', () => {
  test.each([false, undefined, 1, '', 'No', {}, new Error('x')])(
    'only true passes, and not %s',
    (verdict) => {
      expect(judged([['a', [], { check: () => verdict }]], { a: 'x' })).toEqual({
        errors: { a: ['CHECK'] },
        values: {},
      })
    },
  )

  test('text is the message, by language too', () => {
    const spec = [
      ['a', [], { check: () => 'Taken' }],
      ['b', [], { check: () => ({ en: 'Closed', ja: '休業日です' }) }],
    ]
    const results = defineForm(spec, { messages: [en, ja] }).check({ a: 'x', b: 'x' })
    expect(results.getErrorMessages('ja')).toEqual(['Taken', '休業日です'])
  })

  test('it sees the value, the row, the context and all that passed', () => {
    const check = vi.fn(() => true)
    const form = defineForm([
      ['rows.*.n', ['UINT'], { check }],
      ['rows.*.sku', []],
      ['good', []],
      ['bad', ['UINT']],
    ])
    form.check({ rows: [{ n: '1', sku: 'A' }, { n: 'x' }, {}], good: 'g', bad: 'x' }, { context: 'ctx' })
    const row = { n: 1, sku: 'A' }
    expect(check.mock.calls).toEqual([
      [1, { row, context: 'ctx', values: { rows: [row, {}, {}], good: 'g' } }],
    ])
  })

  test('that of a list waits for those in it, and one that is empty has none', () => {
    const spec = [
      ['a', [], { check: () => false }],
      ['a.*', [], { check: (text) => text === 'ok' }],
    ]
    expect(judged(spec, { a: ['no', 'ok'] })).toEqual({ errors: { 'a.0': ['CHECK'] }, values: { a: ['ok'] } })
    expect(errorsOf(spec, { a: ['ok'] })).toEqual({ a: ['CHECK'] })
    expect(errorsOf(spec, { a: [] })).toEqual({})
  })

  test('it may be async, in a subform too, and keeps after from running', async () => {
    const after = vi.fn()
    const inner = [
      ['a', [], { check: async (text) => text === 'ok' }],
      ['b', []],
    ]
    const results = await defineForm([['in.*', [['FORM', inner]]]], { after }).checkAsync({
      in: [{ a: 'ok' }, { a: 'no', b: 'b' }],
    })
    expect(summary(results)).toEqual({
      errors: { 'in.1.a': ['CHECK'] },
      values: { in: [{ a: 'ok' }, { b: 'b' }] },
    })
    expect(after).not.toHaveBeenCalled()
  })

  test('a promise from a function that is not async is a mistake, and no pass', () => {
    expect(() => defineForm([['a', [], { check: () => Promise.resolve(true) }]]).check({ a: 'x' })).toThrow(
      /"check" of the field "a"/,
    )
  })
})

test('a failed list rule spares its rows their async work', async () => {
  const later = vi.fn(async () => true)
  const inner = defineForm(
    [
      ['n', [], { check: later }],
      ['m', [], { adjust: later }],
    ],
    { after: later },
  )
  const results = await defineForm([
    ['a', [['COUNT', 0, 1]]],
    ['a.*', [['FORM', inner]]],
  ]).checkAsync({ a: [{ n: 1, m: 1 }, { n: 2 }] })
  expect(summary(results)).toEqual({ errors: { a: ['COUNT'] }, values: {} })
  expect(later).not.toHaveBeenCalled()
})
