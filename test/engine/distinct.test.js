import { describe, expect, test } from 'vitest'
import { errorsOf, registryOf } from '../support/both-paths.js'

describe('DISTINCT compares values', () => {
  const list = ['a', ['DISTINCT']]
  const day = (text) => new Date(text)
  const registry = registryOf({
    AS_DATE: { value: day },
    BYTES: { value: (text) => Uint8Array.of(Number(text)) },
    OPAQUE: { value: (text) => ({ text, read: String }) },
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
      ['a.*.u', [['SWITCH', 'k', { p: [] }]], off],
    ]
    expect(errorsOf(spec, { a: [{ n: 1, t: 1, o: { x: 1 }, l: [1], u: { k: 'p' } }, { n: 1 }] })).toEqual({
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
