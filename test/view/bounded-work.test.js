import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { expect, test } from 'vitest'
import { times } from '../support/both-paths.js'
import { sum } from './cases.js'

const nested = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nested(depth - 1, wrap, inner)))
const TOO_LARGE = expect.objectContaining({ statusCode: 413 })

test('10,000 rows that fail are all drawn', () => {
  const view = formView(defineForm([['v.*.n', ['UINT']]]).check({ v: times(10_000, () => ({ n: 'x' })) }))
  expect(view.html().match(/<input/g)).toHaveLength(10_000)
  expect(new Set(view.summary.map(({ message }) => message)).size).toBe(10_000)
})

test('a short body cannot ask for more inputs than a post may have', () => {
  const wide = defineForm(times(50, (at) => [`v.*.f${at}`, []]))
  expect(() => formView(wide.check({ v: times(10_000, () => ({})) }))).toThrow(TOO_LARGE)
  const grid = defineForm([['v.*.*.*', []]])
  expect(() => formView(grid.check({ v: times(200, () => times(200, () => [])) }))).toThrow(TOO_LARGE)
})

test('nor can long keys around many rows', () => {
  const folder = defineForm([
    ['files.*', []],
    ['sub', ['MAP']],
    ['sub.*', [['FORM', () => folder]]],
  ])
  const input = nested(10, (inner) => ({ sub: { ['k'.repeat(250)]: inner } }), {
    files: times(5000, () => 'a'),
  })
  expect(() => formView(folder.check(input))).toThrow(TOO_LARGE)
})

test('branches that hold the same form are followed once at each level', () => {
  const input = nested(30, (left) => ({ op: 'add', left }), { op: 'n', n: 7 })
  for (const view of [formView(sum.check(input)), formView(sum, { values: input })])
    expect(view.html()).toContain(`name="left${'[left]'.repeat(29)}[n]" type="text" inputmode="numeric"`)
})

test('input that is too deep, or holds itself, gives a page that ends', () => {
  const chain = defineForm([
    ['n', []],
    ['next', [['FORM', () => chain]]],
  ])
  const loop = { n: 'a' }
  loop.next = loop
  expect(
    formView(chain.check(loop))
      .html()
      .match(/<input/g).length,
  ).toBeLessThan(100)
})

test('unknown keys in a tree do not add its rows again', () => {
  const tree = defineForm(
    [
      ['n', []],
      ['kids.*', [['FORM', () => tree]]],
    ],
    { strict: true },
  )
  const unknown = Object.fromEntries(times(3000, (at) => [`x${at}`, 'a']))
  const view = formView(tree.check({ kids: [{ ...unknown, kids: times(3000, () => ({ n: 'a' })) }] }))
  expect(view.summary).toHaveLength(3000)
})
