import Ajv2020 from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import fc from 'fast-check'
import { createRegistry, defineForm, SpecError } from 'formvet'
import { describe, toJsonSchema } from 'formvet/schema'
import { expect, test } from 'vitest'
import { runs } from '../support/forms.js'
import { TEXT_RULES } from '../support/rule-table.js'

const ajv = addFormats(
  new Ajv2020({
    strictTypes: false,
    multipleOfPrecision: 9,
    keywords: ['x-formvet-rules', 'x-formvet-data'],
  }),
)

const text = fc.oneof(
  fc.constantFrom(
    '',
    ' ',
    'a',
    'ab',
    'b',
    '𠮷𠮷',
    'a@b.jp',
    'a..@b.jp',
    '530-0001',
    '2026-02-28',
    '2026-02-30',
    '12:30',
    'カナ',
    '1.50',
  ),
  fc.string({ maxLength: 5 }),
)
const number = fc.oneof(fc.integer({ min: -3, max: 12 }), fc.constantFrom(0.5, -0.5, 2 ** 53, 1e-7))

/** Rules, with the values of the type that a client would send them. */
const FIELDS = [
  ...[
    [],
    [['LENGTH', 2, 3]],
    ['EMAIL'],
    ['EMAIL_LOOSE'],
    ['JZIP'],
    ['DATE'],
    ['TIME'],
    ['KATAKANA'],
    ['SIMPLE_STR'],
    [['DECIMAL', 3, 2]],
    [['CHOICE', 'a', 'b']],
    [['NOT_IN', 'a']],
    [
      ['STARTS_WITH', 'a'],
      ['ENDS_WITH', 'b'],
    ],
    [['ANY_OF', 'JZIP', ['EQUAL', 'a']]],
    [
      ['NOT', 'ASCII'],
      ['STR_LENGTH', 2],
    ],
  ].map((rules) => [rules, text]),
  ...[
    ['UINT'],
    ['INT', ['BETWEEN', -1, 10]],
    [['NUM_RANGE', 0, 10, true, true]],
    [['CHOICE', 1, 2]],
    ['UINT', ['IN', '1', '02']],
    ['FLAG'],
    ['INT', ['NOT_IN', 0]],
    [['MULTIPLE_OF', 3], 'INT'],
  ].map((rules) => [rules, number]),
  ...[['BOOL'], ['CHECKBOX'], ['ACCEPTED']].map((rules) => [rules, fc.boolean()]),
]

test('Ajv on the exported schema and the form agree on typed JSON', () => {
  const field = fc.tuple(
    fc.constantFrom(...FIELDS),
    fc.constantFrom([], ['NOT_NULL'], ['NOT_BLANK'], ['DEFINED']),
    fc.constantFrom({}, {}, { default: null }, { partial: true }),
  )
  const formAndInputs = fc
    .tuple(field, fc.constantFrom('v', 'o.v', 'r.*.v', 'list'), fc.boolean())
    .chain(([[[rules, value], presence, options], key, strict]) => {
      const maybe = (name, member) =>
        fc.record({ [name]: fc.option(member), stray: fc.constant(1) }, { requiredKeys: [] })
      const rows = (item) => fc.array(item, { maxLength: 3 })
      const [spec, input] = {
        v: [[[key, [...presence, ...rules], options]], maybe('v', value)],
        'o.v': [[[key, [...presence, ...rules], options]], maybe('o', maybe('v', value))],
        'r.*.v': [
          [
            ['r', [['COUNT', 1, 2]], options],
            [key, [...presence, ...rules]],
          ],
          maybe('r', rows(maybe('v', value))),
        ],
        list: [
          [
            [
              key,
              [...rules.filter((rule) => rule !== 'ACCEPTED'), ['COUNT', 2], 'DISTINCT'],
              { ...options, multiple: true },
            ],
          ],
          maybe('list', rows(value.filter((each) => each !== ''))),
        ],
      }[key]
      return fc.tuple(
        fc.constant(spec),
        fc.constant(strict),
        fc.array(input, { minLength: 20, maxLength: 20 }),
      )
    })
  fc.assert(
    fc.property(formAndInputs, ([spec, strict, inputs]) => {
      // A list whose one rule was ACCEPTED is a list of text, and these items are not typed as that.
      fc.pre(
        !(
          spec[0][0] === 'list' &&
          spec[0][1].length === 2 &&
          inputs.some(({ list }) => list?.some((item) => typeof item === 'boolean'))
        ),
      )
      const form = defineForm(spec, { strict })
      const accepts = ajv.compile(toJsonSchema(form, { exact: true }))
      for (const input of inputs)
        expect(accepts(input), JSON.stringify(input)).toBe(form.check(input).success)
    }),
    runs(200),
  )
})

test('a schema that is exact for text refuses all that the rule refuses, and its patterns refuse nothing more', () => {
  // ajv-formats has no IRI, and is looser than the RFCs on URIs, times and durations.
  const isJudged = ({ format = '' }) => !/^(iri|uri|time|date-time)/.test(format)
  for (const [rule, passing, failing] of TEXT_RULES) {
    const spec = [['v', ['NOT_NULL', rule]]]
    const { v } = toJsonSchema(spec).properties
    if (v.type !== 'string' || !isJudged(v)) continue
    const { format, ...patterns } = v
    for (const sample of passing)
      expect(ajv.validate(patterns, [sample].flat()[0]), `${rule} ${sample} ${format}`).toBe(true)
    if (!v['x-formvet-rules'])
      for (const sample of failing) expect(ajv.validate(v, sample), `${rule} ${sample}`).toBe(false)
  }
})

test('a schema carries titles, descriptions, defaults and data, under the names that are read', () => {
  const spec = [
    [
      'page',
      ['NOT_NULL', ['INT_RANGE', 1, 9]],
      {
        from: 'p',
        default: 1,
        label: { en: 'Page', ja: 'ページ' },
        description: 'From 1',
        data: { wide: true },
      },
    ],
    ['key', ['NOT_NULL', 'BASE64']],
  ]
  expect(toJsonSchema(spec, { locale: 'ja' })).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    required: ['key'],
    properties: {
      p: {
        type: ['integer', 'null'],
        minimum: 1,
        maximum: 9,
        default: 1,
        title: 'ページ',
        description: 'From 1',
        'x-formvet-data': { wide: true },
      },
      key: { type: 'string', minLength: 1, contentEncoding: 'base64', pattern: expect.any(String) },
    },
  })
})

test('OpenAPI 3.0 has its own words for null and for open bounds', () => {
  expect(toJsonSchema([['v', ['POSITIVE_NUM']]], { target: 'openapi-3.0' })).toEqual({
    type: 'object',
    properties: { v: { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true } },
  })
})

test.each([
  [[['v', [['MATCH', () => true]]]], {}, { key: 'v', rule: 'MATCH', args: ['[function]'] }],
  [[['v', [['REGEX', /a/i]]]], {}, { key: 'v', rule: 'REGEX', args: [{ pattern: 'a', flags: 'i' }] }],
  [[['v', ['UINT', ['LENGTH', 3]]]], {}, { key: 'v', rule: 'LENGTH', args: [3] }],
  [[['v', [['NOT', 'UINT']]]], {}, { key: 'v', rule: 'NOT', args: ['UINT'] }],
  [[['v', [['FILTER', 'trim']]]], {}, { key: 'v', rule: 'FILTER', args: ['trim'] }],
  [[['v', ['NOT_NULL'], { when: () => true }]], {}, { key: 'v', option: 'when' }],
  [
    [
      ['v', ['NOT_NULL']],
      ['v.a', []],
    ],
    {},
    { key: 'v', rule: 'NOT_NULL', args: [] },
  ],
  [[[{ g: ['a', 'b'] }, ['DUP']]], {}, { key: 'g', rule: 'DUP', args: [], members: ['a', 'b'] }],
  [[], { after() {} }, { key: '', option: 'after' }],
])('what cannot be expressed is recorded, or throws: %#', (spec, options, note) => {
  const form = defineForm(spec, options)
  const schema = toJsonSchema(form)
  expect((schema.properties.v ?? schema)['x-formvet-rules']).toEqual([note])
  expect(() => toJsonSchema(form, { exact: true })).toThrow(SpecError)
})

test("a user's rule exports as a built-in does", () => {
  const registry = createRegistry()
  registry.rule('STEP', {
    parent: 'UINT',
    test: (digits, step) => digits % step === 0,
    facets: (step) => ({ multipleOf: step }),
  })
  const { v } = toJsonSchema(defineForm([['v', ['NOT_NULL', ['STEP', 5]]]], { registry }), {
    exact: true,
  }).properties
  expect(v).toEqual({ type: 'integer', minimum: 0, maximum: Number.MAX_SAFE_INTEGER, multipleOf: 5 })
})

test('describe gives plain data', () => {
  const description = describe([
    ['rows.*.home', [['FORM', [['zip', ['NOT_NULL', ['REGEX', /^\d+$/]], { label: 'Zip', data: [1] }]]]]],
  ])
  expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description)
  expect(description.fields[0]).toMatchObject({ key: 'rows.*.home', kind: 'form', required: false })
  expect(description.fields[0].fields).toEqual([
    {
      key: 'zip',
      name: 'rows[*][home][zip]',
      kind: 'text',
      label: 'Zip',
      required: true,
      multiple: false,
      conditional: false,
      normalize: false,
      data: [1],
      facets: { required: true, pattern: '^\\d+$' },
      rules: [
        { name: 'NOT_NULL', args: [], facets: { required: true } },
        { name: 'REGEX', args: [{ pattern: '^\\d+$', flags: '' }], facets: { pattern: '^\\d+$' } },
      ],
    },
  ])
})
