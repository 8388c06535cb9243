import { parseOptions, withArgs, withPositionalArgs } from 'formvet/args'
import { expect, test } from 'vitest'
import { SHAPES } from '../support/shapes.js'

const parse = (spec, line, options) => parseOptions(spec, { argv: line.split(' '), ...options })

const mapAt = (key) => [
  [key, ['MAP']],
  [`${key}.*`, []],
]

function usageOf(spec) {
  let usage
  parse(spec, '--help', { onHelp: (text) => (usage = text) })
  return usage
}

test.each(['a', '0', '007', 'a.b', 'a[b]', 'a[]', '[', '.', '*', '__proto__'])(
  'the key %s stays as typed',
  (key) => {
    const entries = (map) => Object.entries(map).sort()
    const expected = entries({ [key]: 'x=y', z: '2' })
    expect(entries(parse(mapAt('define'), `--define ${key}=x=y --define z=2`).values.define)).toEqual(
      expected,
    )
    expect(entries(parse(mapAt('c.env'), `--c env.${key}=x=y --c env.z=2`).values.c.env)).toEqual(expected)
  },
)

test.each(['--d a', '--d a=1 --d b', '--d b --d a=1', '--d a=1 --d a=2', '--d =1', '--d'])(
  '%s fails',
  (line) => {
    expect(parse(mapAt('d'), line).success).toBe(false)
  },
)

test.each([
  ['map of rows', '--m x.n=1', { m: { x: { n: 1 } } }],
  ['union', '--pay kind=card --pay number=4', { pay: { kind: 'card', number: 4 } }],
  ['union at the top', '--kind card --number 4', { kind: 'card', number: 4 }],
  ['tuple', '--p 0=1 --p 1=a', { p: [1, 'a'] }],
  ['recursion', '--top name=a --top kids.0.name=b', { top: { name: 'a', kids: [{ name: 'b' }] } }],
  ['JSON text', '--meta {"n":1}', { meta: { n: 1 } }],
])('%s: %s', (name, line, values) => {
  const results = parse(SHAPES[name][0], line)
  expect([results.error(), results.values]).toEqual([[], values])
})

test('JSON text may hold an equals sign', () => {
  expect(parse([['m', ['JSON', ['FORM', [['a', []]]]]]], '--m {"a":"b=c"}').values).toEqual({
    m: { a: 'b=c' },
  })
})

test('the usage shows keys and tags', () => {
  expect(usageOf(mapAt('define'))).toContain('--define <key>=<value>')
  expect(usageOf(SHAPES['union at the top'][0])).toMatch(
    /--kind <card\|bank> +\(required\)\n +--number <integer>\n/,
  )
})

test('what arguments cannot be is refused by name', () => {
  const mixed = [['', [['SWITCH', 'k', { a: [['x', ['CHECKBOX']]], b: [['x', []]] }]]]]
  expect(() => parse(mixed, '--k a')).toThrow(/--x is a flag/)
  expect(() => parse(SHAPES['free JSON'][0], '--meta 1')).toThrow(/"meta".*JSON_VALUE/)
  expect(() => withArgs(SHAPES['list at the top'][0], () => 1)).toThrow(/list or a MAP at the top/)
  expect(() => withPositionalArgs(SHAPES['union at the top'][0], () => 1)).toThrow(/SWITCH at the top/)
})

test('an instance reaches the function as it is', () => {
  const spec = [
    ['at', ['NOT_NULL', ['INSTANCE_OF', Date]]],
    ['then', [['INSTANCE_OF', Function]]],
  ]
  const [at, then] = [new Date(), () => 1]
  expect(withArgs(spec, (values) => values.at)({ at })).toBe(at)
  expect(withPositionalArgs(spec, (values) => values.then)(at, then)).toBe(then)
  expect(() => withArgs(spec, () => 1)({ at: '2026-01-01' })).toThrow(TypeError)
})

test('an argument for a branch that was not picked is not dropped', () => {
  const union = [
    'SWITCH',
    'k',
    {
      a: [
        ['x', []],
        ['both', []],
      ],
      b: [
        ['y', [], { from: 'why' }],
        ['both', []],
      ],
    },
  ]
  const top = [
    ['n', []],
    ['', [union]],
  ]
  expect(parse(top, '--k a --why 1').getErrorMessages()).toEqual(['why is not expected'])
  expect(parse(top, '--n 0 --k b --why 1 --both 2').values).toEqual({ n: '0', k: 'b', y: '1', both: '2' })
  expect(parse([['p', [union]]], '--p k=b --p x=1').errors).toEqual({ 'p.x': { UNKNOWN: 1 } })
  const call = withArgs([['p', [union]]], ({ p }) => p)
  expect(() => call({ p: { k: 'b', x: 1 } })).toThrow(/p\.x is not expected/)
  expect(call({ p: { k: 'a', x: 1, why: undefined } })).toEqual({ k: 'a', x: '1' })
})
