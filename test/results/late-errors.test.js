import { check, parseForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { describe, expect, test } from 'vitest'

const body = () => parseForm('items[2][sku]=A&items[5][sku]=B&items[9][sku]=C')
const adjusted = (adjust) =>
  check(body(), [
    ['items', [], { adjust }],
    ['items.*.sku', []],
  ])

describe('setError', () => {
  test('follows a row through the adjust of its list', () => {
    const results = adjusted((rows) => rows.toReversed())
    results.setError('items.2', 'SOLD_OUT')
    expect(results.values).toEqual({ items: [{ sku: 'C' }, { sku: 'B' }] })
    expect(results.keyAt('items', 0, 'sku')).toBe('items.9.sku')
  })

  test('drops a list whose rows adjust has made anew', () => {
    const results = adjusted((rows) => rows.map((row) => ({ ...row })))
    expect(results.keyAt('items', 0, 'sku')).toBe('items')
    results.setError('items.2.sku', 'SOLD_OUT')
    expect(results.values).toEqual({})
  })

  test.each([0, null, false])('ignores %s in place of a message', (stray) => {
    const results = check({ a: 'x' }, [['a', []]])
    results.setError('a', 'TAKEN', stray)
    expect(results.getErrorMessages()).toEqual(['a is not valid'])
  })

  test('takes a message, and the empty key for the whole form', () => {
    const results = check({ a: 'x' }, [['a', []]], { messages: [en, ja] })
    results.setError('', 'CLOSED', { en: 'We are closed', ja: '休業中です' })
    expect([results.success, results.values]).toEqual([false, { a: 'x' }])
    results.setError('a', 'TAKEN', 'First')
    results.setError('a', 'TAKEN', '[_1] is taken')
    expect(results.errors.a).toEqual({ TAKEN: 2 })
    expect(results.fieldErrors).toEqual({ '': ['We are closed'], a: ['a is taken'] })
    expect(results.getErrorMessagesFromParam('', 'ja')).toEqual(['休業中です'])
  })

  test('copies a map once, however many of its keys fail', () => {
    const results = check({ m: { a: 1, b: 2, c: 3 } }, [
      ['m', ['MAP']],
      ['m.*', []],
    ])
    const maps = ['a', 'b'].map((name) => (results.setError(`m.${name}`, 'SOLD_OUT'), results.values.m))
    expect(maps[1]).toBe(maps[0])
    expect(maps[1]).toEqual({ c: '3' })
  })
})

test('keyAt gives the key as it was sent, also once a row is gone', () => {
  const results = adjusted(undefined)
  expect(results.keyAt('items', 1, 'sku')).toBe('items.5.sku')
  results.setError('items.5', 'SOLD_OUT')
  expect(results.keyAt('items', 1, 'sku')).toBe('items.5.sku')
  expect(results.keyAt('items', 2, 'sku')).toBe('items.9.sku')
})

test('fieldErrors has each text once, and isInvalid is a boolean', () => {
  const results = check({ a: 'é' }, [
    ['a', ['UINT', 'ASCII'], { message: 'Digits only' }],
    ['b', ['NOT_NULL'], { message: 'Enter it' }],
    ['c', []],
  ])
  expect(results.fieldErrors).toEqual({ a: ['Digits only'], b: ['Enter it'] })
  expect(['a', 'b', 'c'].map((key) => results.isInvalid(key))).toEqual([true, false, false])
})

test('[_row] is the place among the rows that were sent', () => {
  const spec = [
    ['items', [], { skipBlank: true }],
    ['items.*.n', ['UINT'], { label: 'Row [_row]', message: '[_1] ([_row])' }],
  ]
  const results = check(parseForm('items[2][n]=&items[5][n]=x&items[9][n]=1'), spec)
  results.setError('items.9.n', 'SOLD_OUT')
  expect(results.getErrorMessages()).toEqual(['Row 2 (2)', 'Row 3 (3)'])
})
