import Ajv2020 from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { defineForm, SpecError } from 'formvet'
import { describe, toHtmlAttributes, toJsonSchema, toXsd } from 'formvet/schema'
import { expect, test } from 'vitest'
import { runs } from '../support/forms.js'
import { PAY, SHAPES, tree } from '../support/shapes.js'

const options = { strictTypes: false, strictTuples: false, keywords: ['x-formvet-rules', 'x-formvet-data'] }
const AJVS = [
  new Ajv2020({ ...options, discriminator: true }),
  new Ajv2020({ ...options, keywords: [...options.keywords, 'discriminator'] }),
]

const mostly = (usual, ...rare) => fc.oneof({ weight: 6, arbitrary: usual }, fc.constantFrom(...rare))
const number = mostly(fc.nat(3), -1)
const stray = fc.constantFrom({}, {}, {}, {}, { stray: 1 })
const object = (members, requiredKeys) =>
  fc.tuple(fc.record(members, { requiredKeys }), stray).map(([own, more]) => ({ ...own, ...more }))
const { node } = fc.letrec((tie) => ({
  node: object(
    { n: number, kids: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('node'), { maxLength: 2 })) },
    ['n'],
  ),
}))
const NODE = [
  ['n', ['NOT_NULL', 'UINT']],
  ['kids.*', ['NOT_NULL', ['FORM', () => NODE]]],
]

/** Each gives the entries for a key, and typed values for it. A subform is never sent all empty. */
function shapeAt(depth) {
  const presence = fc.constantFrom([], ['NOT_NULL'], ['DEFINED'])
  const leaf = (rules, value) => presence.map((first) => [(key) => [[key, [...first, ...rules]]], value])
  const leaves = [
    leaf(['UINT'], number),
    leaf(['JSON_VALUE'], fc.constantFrom(0, false, '', 'a', [], {}, [1], { a: null })),
    leaf([['FORM', () => NODE]], node),
    leaf(['JSON', ['FORM', NODE]], node),
  ]
  if (depth === 0) return fc.oneof(...leaves)
  const around = (make) =>
    fc.tuple(presence, shapeAt(depth - 1)).map(([first, [at, value]]) => make(first, at, mostly(value, null)))
  const keys = fc.constantFrom('a', 'b', 'ab', '7', 'long')
  return fc.oneof(
    around((first, at, value) => [
      (key) => [[key, [...first, ['MAP', ['LENGTH', 1, 2]], ['COUNT', 0, 2]]], ...at(`${key}.*`)],
      fc.dictionary(keys, value, { maxKeys: 3 }),
    ]),
    around((first, at, value) => [
      (key) => [[key, [...first, 'TUPLE']], [`${key}.0`, ['NOT_NULL', 'UINT']], ...at(`${key}.1`)],
      fc.tuple(number, value, number, mostly(fc.constant(2), 0, 1, 3)).map((all) => all.slice(0, all[3])),
    ]),
    around((first, at, value) => [
      (key) => [[key, [...first, ['SWITCH', 'kind', { a: at('x'), b: [['y', ['NOT_NULL', 'UINT']]] }]]]],
      object({ kind: mostly(fc.constantFrom('a', 'b'), 'c'), x: value, y: number }, ['kind']),
    ]),
    around((first, at, value) => [
      (key) => [[key, first], ...at(`${key}.*`)],
      fc.array(value, { maxLength: 2 }),
    ]),
  )
}

test('Ajv on the exported schema and the form agree on every shape', { timeout: 60_000 }, () => {
  const cases = fc
    .tuple(fc.oneof(shapeAt(0), shapeAt(1), shapeAt(2)), fc.nat(4), fc.boolean())
    .chain(([[at, value], top, strict]) => {
      const union = ['', [['SWITCH', 'kind', { a: at('v'), b: [] }]]]
      const tagged = object({ id: number, kind: fc.constantFrom('a', 'a', 'b', 'c'), v: value }, [])
      const [spec, input] = [
        [at('v'), object({ v: mostly(value, null) }, [])],
        [[['', [['COUNT', 1, 2]]], ...at('*')], fc.array(value, { maxLength: 3 })],
        [[['id', ['UINT']], union], tagged],
        [[['id', ['UINT']], ['kind', [], { default: 'b' }], union], tagged],
        [
          [
            ['id', ['UINT']],
            ['', [['SWITCH', 'kind', { a: [['v', ['UINT']]], b: [] }]], { partial: true }],
          ],
          object({ id: number, kind: fc.constantFrom('a', 'b', 'c'), v: number }, []),
        ],
      ][top]
      return fc.tuple(
        fc.constant(spec),
        fc.constant(strict),
        fc.array(input, { minLength: 15, maxLength: 15 }),
      )
    })
  const verdicts = { true: 0, false: 0 }
  fc.assert(
    fc.property(cases, ([spec, strict, inputs]) => {
      const form = defineForm(spec, { strict })
      const schema = toJsonSchema(form, { exact: true })
      for (const accepts of AJVS.map((ajv) => ajv.compile(schema)))
        for (const input of inputs) {
          const { success } = form.check(input)
          verdicts[success]++
          expect(accepts(input), JSON.stringify(input)).toBe(success)
        }
    }),
    runs(150),
  )
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500)
})

const recordedIn = (text) => [...text.matchAll(/"(?:rule|option)":"(\w+)"/g)].map(([, name]) => name)

test.each([
  ['map', ['MAP'], ['MAP'], ['MAP']],
  ['map of rows', [], [], ['MAP']],
  ['skipBlank', ['skipBlank'], ['skipBlank'], ['skipBlank']],
  ['union', [], [], ['SWITCH']],
  ['union at the top', [], [], ['SWITCH']],
  ['recursion', [], [], ['NOT_NULL', 'FORM']],
  ['tuple', [], ['TUPLE'], []],
  ['free JSON', [], [], ['NOT_NULL', 'JSON_VALUE']],
  ['JSON text', [], [], []],
  ['list at the top', [], [], []],
  ['map at the top', [], [], ['MAP']],
  ['column', ['DISTINCT'], ['DISTINCT'], ['DISTINCT']],
])('%s: each target records what it cannot express', (name, ...expected) => {
  const [spec] = SHAPES[name]
  const targets = [
    (exact) => JSON.stringify(toJsonSchema(spec, { exact })),
    (exact) => JSON.stringify(toJsonSchema(spec, { exact, target: 'openapi-3.0' })),
    (exact) => toXsd(spec, { exact }).replaceAll('&quot;', '"').replaceAll('&#34;', '"'),
  ]
  expect(targets.map((write) => recordedIn(write(false)))).toEqual(expected)
  for (const [at, write] of targets.entries())
    if (expected[at].length > 0) expect(() => write(true)).toThrow(SpecError)
})

test('a class and a check of your own are recorded', () => {
  const spec = [['at', [['INSTANCE_OF', Date]], { check: () => true }]]
  expect(recordedIn(JSON.stringify(toJsonSchema(spec)))).toEqual(['INSTANCE_OF', 'check'])
})

test.each(Object.entries(SHAPES))('%s is described as plain data', (_name, [spec]) => {
  const description = describe(spec)
  expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description)
})

test('describe gives the tag and the branches of a union', () => {
  expect(describe([['pay', ['NOT_NULL', PAY]]]).fields[0]).toMatchObject({
    kind: 'union',
    rules: [{}, { args: ['kind', { card: '[form]', bank: '[form]' }] }],
    tag: { key: 'pay.kind', name: 'pay[kind]', required: true, facets: { enum: ['card', 'bank'] } },
    branches: { card: [{ name: 'pay[number]' }], bank: [{ name: 'pay[iban]' }] },
  })
})

test('a form that holds itself is opened once, however many fields lead back', () => {
  expect(Object.keys(toHtmlAttributes(tree))).toEqual(['name', 'kids.*.name'])
  const wide = defineForm(Array.from({ length: 12 }, (_, at) => [`f${at}`, [['FORM', () => wide]]]))
  const [{ fields }] = describe(wide).fields
  expect(fields.map((field) => [field.recursive, field.fields])).toEqual(Array(12).fill([true, undefined]))
})

test('no hidden branch, spare row or map value makes a browser block', () => {
  expect(toHtmlAttributes([['pay', ['NOT_NULL', PAY]]])).toEqual({
    'pay.kind': { name: 'pay[kind]', type: 'text' },
    'pay.number': { name: 'pay[number]', type: 'text', inputmode: 'numeric' },
    'pay.iban': { name: 'pay[iban]', type: 'text' },
  })
  expect(toHtmlAttributes(SHAPES.skipBlank[0])['r.*.n']).not.toHaveProperty('required')
  expect(toHtmlAttributes(SHAPES['list at the top'][0])['*.n'].name).toBe('*[n]')
})
