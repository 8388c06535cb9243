import { createRegistry, defineForm, parseForm } from 'formvet'
import { describe, expect, test } from 'vitest'
import { errorsOf, valuesOf } from '../support/both-paths.js'
import { summary } from '../support/forms.js'

const union = (n) => ['SWITCH', 'kind', { a: n, b: [['other', ['NOT_NULL']]] }]
const fields = (rules) => [
  ['n', rules],
  ['m', []],
]

function tree(rules) {
  const node = [...fields(rules), ['kids.*', [['FORM', () => node]]]]
  return node
}

/** Each shape holds the field `n` at `key`. `wrap` puts an object with that field in its place. */
const SHAPES = [
  {
    name: 'MAP',
    key: 'x.907.n',
    spec: (rules) => [
      ['x', ['MAP']],
      ['x.*.n', rules],
      ['x.*.m', []],
    ],
    wrap: (o) => ({ x: { 907: o } }),
  },
  {
    name: 'skipBlank',
    key: 'x.1.n',
    spec: (rules) => [
      ['x', [], { skipBlank: true }],
      ['x.*.n', rules],
      ['x.*.m', []],
    ],
    wrap: (o) => ({ x: [{ n: '' }, o] }),
    value: (o) => ({ x: [o] }),
  },
  {
    name: 'SWITCH',
    key: 'x.n',
    spec: (rules) => [['x', [union(fields(rules))]]],
    wrap: (o) => ({ x: { kind: 'a', ...o } }),
  },
  {
    name: 'SWITCH in rows',
    key: 'x.0.n',
    spec: (rules) => [['x.*', [union(fields(rules))]]],
    wrap: (o) => ({ x: [{ kind: 'a', ...o }] }),
  },
  {
    name: 'SWITCH at the top',
    key: 'n',
    spec: (rules) => [['', [union(fields(rules))]]],
    wrap: (o) => ({ kind: 'a', ...o }),
  },
  {
    name: 'SWITCH in SWITCH',
    key: 'x.y.n',
    spec: (rules) => [['x', [union([['y', [union(fields(rules))]]])]]],
    wrap: (o) => ({ x: { kind: 'a', y: { kind: 'a', ...o } } }),
  },
  {
    name: 'a tree',
    key: 'kids.0.kids.0.n',
    spec: tree,
    wrap: (o) => ({ n: 1, kids: [{ n: 1, kids: [o] }] }),
  },
  {
    name: 'TUPLE',
    key: 'x.1.n',
    spec: (rules) => [
      ['x', ['TUPLE']],
      ['x.0', []],
      ['x.1.n', rules],
      ['x.1.m', []],
    ],
    wrap: (o) => ({ x: ['a', o] }),
    isWhole: true,
  },
  {
    name: 'JSON text',
    key: 'x.n',
    spec: (rules) => [['x', ['JSON', ['FORM', fields(rules)]]]],
    wrap: (o) => ({ x: JSON.stringify(o) }),
    value: (o) => ({ x: o }),
  },
  {
    name: 'a list at the top',
    key: '0.n',
    spec: (rules) => [
      ['*.n', rules],
      ['*.m', []],
    ],
    wrap: (o) => [o],
  },
  {
    name: 'a column',
    key: 'x.1.n',
    spec: (rules) => [
      ['x.*.n', [...rules, 'DISTINCT']],
      ['x.*.m', []],
    ],
    wrap: (o) => ({ x: [{ n: 1 }, o] }),
  },
]

const pairsOf = (value, path = []) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([name, each]) => pairsOf(each, [...path, name]))
    : [[path, String(value)]]

describe.each(SHAPES)('$name', ({ key, spec: specWith, wrap, value = wrap, isWhole }) => {
  const spec = specWith(['NOT_NULL', 'UINT'])

  test('reads alike from JSON, bracket names, dotted names and FormData', () => {
    const input = wrap({ n: '7' })
    const spelt = (name) => pairsOf(input).map(([path, text]) => [name(path), text])
    const brackets = spelt(([head, ...rest]) => head + rest.map((name) => `[${name}]`).join(''))
    const formData = new FormData()
    for (const pair of brackets) formData.append(...pair)
    const bodies = [brackets, spelt((path) => path.join('.'))].map((pairs) => new URLSearchParams(pairs))
    for (const sent of [input, formData, ...bodies, ...bodies.map(String)])
      expect(valuesOf(spec, sent)).toEqual(value({ n: 7 }))
  })

  test('reports under the key that was sent, and raw gives the text', () => {
    const results = defineForm(spec).check(wrap({ n: 'seven' }))
    expect(summary(results).errors).toEqual({ [key]: ['UINT'] })
    expect(results.raw(key)).toBe('seven')
  })

  test('strict', () => {
    expect(errorsOf(spec, wrap({ n: '7', stray: '1' }), { strict: true })).toEqual({
      [key.replace(/n$/, 'stray')]: ['UNKNOWN'],
    })
  })

  test('normalize', () => {
    expect(valuesOf(spec, wrap({ n: ' ７ ' }), { normalize: true })).toEqual(value({ n: 7 }))
  })

  test('partial', () => {
    const patch = defineForm(spec).partial()
    expect(errorsOf(spec, wrap({ m: 'x' }))).toEqual({ [key]: ['NOT_NULL'] })
    expect(valuesOf(patch, wrap({ m: 'x' }))).toEqual(value({ m: 'x' }))
    expect(Object.keys(valuesOf(patch, {}))).toEqual([])
  })

  test('async rules', async () => {
    const registry = createRegistry()
    registry.rule('FREE', async (text) => text !== '8')
    const form = defineForm(specWith(['UINT', 'FREE']), { registry })
    expect(summary(await form.checkAsync(wrap({ n: '7' })))).toEqual({ errors: {}, values: value({ n: 7 }) })
    expect(summary(await form.checkAsync(wrap({ n: '8' }))).errors).toEqual({ [key]: ['FREE'] })
  })

  test('setError', () => {
    const results = defineForm(spec).check(wrap({ n: '7', m: 'x' }))
    results.setError(key, 'TAKEN')
    expect(summary(results)).toEqual({
      errors: { [key]: ['TAKEN'] },
      values: isWhole ? {} : value({ m: 'x' }),
    })
  })

  test('cyclic input', () => {
    const cycle = { m: 'x' }
    cycle.n = cycle
    const sent = key === 'x.n' && value !== wrap ? { x: cycle } : wrap(cycle)
    expect(defineForm(spec).check(sent).error(key)).toEqual(['SCALAR'])
    expect(
      defineForm(spec, { before: (input) => input, strict: true })
        .check(sent)
        .error(key),
    ).toEqual(['SCALAR'])
  })
})

test('a name with [] in the middle gets a hint to write indices', () => {
  const { issues } = defineForm([['items.*.sku', []]]).check(parseForm('items[][sku]=A&items[][sku]=B'))
  expect(issues).toEqual([
    { key: 'items.0.sku', rule: 'SCALAR', message: expect.stringContaining('Give each row an index') },
  ])
})
