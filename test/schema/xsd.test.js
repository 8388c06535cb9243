import { defineForm, SpecError } from 'formvet'
import { toXsd } from 'formvet/schema'
import { expect, test } from 'vitest'
import { validateXML } from 'xmllint-wasm'
import { TEXT_RULES } from '../support/rule-table.js'
import { SHAPES } from '../support/shapes.js'

const escape = (text) => text.replace(/[<>&\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)

const xmlOf = (name, value) => {
  if (Array.isArray(value)) return value.map((item) => xmlOf(name, item)).join('')
  const content =
    typeof value === 'object'
      ? Object.entries(value)
          .map((member) => xmlOf(...member))
          .join('')
      : escape(String(value))
  return `<${name}>${content}</${name}>`
}

/** One verdict for each document. It throws if libxml2 cannot compile the schema. */
async function verdicts(schema, documents) {
  const xml = documents.map((contents, index) => ({ fileName: `d${index}.xml`, contents }))
  const { rawOutput } = await validateXML({ xml, schema, maxMemoryPages: 4096 })
  return xml.map(({ fileName }) => rawOutput.includes(`${fileName} validates`))
}

test('documents pass and fail as they do in the form', async () => {
  const odd = '<a> & "b" ]]>'
  const form = defineForm([
    ['name', ['NOT_NULL', ['LENGTH', 2, 3]], { label: odd, description: odd, data: odd }],
    ['age', ['UINT', ['LESS_THAN', 130], ['LENGTH', 1, 2]]],
    ['plan', [['CHOICE', odd, 'a\tb']]],
    ['terms', ['ACCEPTED']],
    ['tags', ['ASCII', 'DISTINCT', ['COUNT', 0, 2]], { multiple: true }],
    ['home', [['FORM', [['zip', ['NOT_NULL', 'JZIP']]]]]],
    ['items.*.price', ['NOT_NULL', ['DECIMAL', 4, 2], ['MORE_THAN', 0]]],
  ])
  const good = {
    name: '𠮷𠮷𠮷',
    age: '20',
    plan: odd,
    terms: 'true',
    tags: ['a', 'b'],
    home: { zip: '530-0001' },
    items: [{ price: '1.50' }],
  }
  const changes = [
    {},
    { age: '' },
    { plan: 'a\tb' },
    { tags: [] },
    { home: {} },
    { items: [] },
    { name: '' },
    { name: 'abcd' },
    { age: '+1' },
    { age: '100' },
    { plan: 'a b' },
    { terms: 'false' },
    { tags: ['a', 'a'] },
    { tags: ['a', 'b', 'c'] },
    { tags: ['é'] },
    { home: { zip: '５３０-０００１' } },
    { items: [{ price: '0' }] },
    { items: [{ price: '100' }] },
    { items: [{}] },
  ]
  const inputs = changes.map((change) => ({ ...good, ...change }))
  const expected = inputs.map((input) => form.check(input).success)
  expect(expected.filter(Boolean)).toHaveLength(6)
  expect(
    await verdicts(
      toXsd(form, { root: 'order', exact: true }),
      inputs.map((input) => xmlOf('order', input)),
    ),
  ).toEqual(expected)
})

test("every rule's type compiles, and one that is exact refuses what the rule refuses", async () => {
  const spec = TEXT_RULES.map(([rule], index) => [`f${index}`, [rule], { partial: true }])
  const isExact = (entry) => !toXsd([entry]).includes('x-formvet-rules')
  // XML cannot hold most control characters, and it trims what is not of a string type before it looks.
  const isComparable = (entry, text) =>
    // eslint-disable-next-line no-control-regex
    !/[\0-\x08\x0B-\x1F\uD800-\uDFFF\uFFFE]/u.test(text) &&
    (text === text.trim() || /base="xs:string"/.test(toXsd([[entry[0], ['NOT_NULL', ...entry[1]]]])))
  const samples = TEXT_RULES.flatMap(([rule, passing, failing], index) => {
    const entry = spec[index]
    // The built-in types take one spelling of a date or a boolean, where the rules take several.
    const isCanonical = (text) =>
      !/xs:(date|time|boolean|duration|gYear)/.test(toXsd([entry])) ||
      /^(1|0|P1Y2M|0001-01-01|23:59:59.250|2026-01|0987)$/.test(text)
    const texts = [
      ...passing.map((each) => [[each].flat()[0], true]).filter(([text]) => isCanonical(text)),
      ...(isExact(entry) ? failing.map((text) => [text, false]) : []),
    ]
    return texts
      .filter(([text]) => text.length < 300 && isComparable(entry, text))
      .map(([text, passes]) => ({ rule, text, passes, xml: xmlOf('form', { [entry[0]]: text }) }))
  })
  const found = await verdicts(
    toXsd(spec),
    samples.map(({ xml }) => xml),
  )
  expect(samples.length).toBeGreaterThan(400)
  expect(
    samples.filter(({ passes }, index) => passes !== found[index]).map(({ rule, text }) => `${rule} ${text}`),
  ).toEqual([])
})

test('any name gives a valid element', async () => {
  const schema = toXsd(
    defineForm(
      [
        ['1 st', ['NOT_NULL']],
        ['氏名', []],
        ['a.*.*', ['INT']],
      ],
      { strict: { allow: ['_csrf'] } },
    ),
  )
  const document =
    '<form><_x0031__x0020_st>a</_x0031__x0020_st><氏名/><a><item>1</item><item>2</item></a><_csrf>t</_csrf></form>'
  expect(await verdicts(schema, [document, document.replace('2<', 'x<')])).toEqual([true, false])
  expect(await verdicts(toXsd([]), ['<form/>'])).toEqual([true])
})

test.each([[['REGEX', /^(?!a)/]], [['MULTIPLE_OF', 3]], [['NOT_IN', 'a']], ['IPV6'], ['URI']])(
  '%j is recorded, or throws',
  (rule) => {
    expect(toXsd([['v', [rule]]])).toContain(
      `<xs:appinfo source="x-formvet-rules">[{&quot;key&quot;:&quot;v&quot;,&quot;rule&quot;:&quot;${[rule].flat()[0]}`,
    )
    expect(() => toXsd([['v', [rule]]], { exact: true })).toThrow(SpecError)
  },
)

test.each([
  ['map', '<qty><any>1</any></qty>', '<other/>'],
  ['union', '<pay><kind>card</kind><number>4</number></pay>', '<pay><other/></pay>'],
  ['union at the top', '<id>a</id><kind>bank</kind><iban>a</iban>', '<other/>'],
  ['recursion', '<top><name>a</name><kids><name>b</name></kids><kids/></top>', '<top><kids/></top>'],
  ['tuple', '<p><_x0030_>1</_x0030_></p>', '<p><_x0030_>x</_x0030_></p>'],
  ['free JSON', '<meta><a>1</a></meta>', ''],
  ['list at the top', '<item><n>1</n></item>', '<item/><item/><item/>'],
  ['map at the top', '<a>1</a>'],
])('the schema of the shape "%s" compiles and judges', async (name, passing, failing) => {
  const judge = async (content) =>
    (await validateXML({ xml: `<form>${content}</form>`, schema: toXsd(SHAPES[name][0]) })).valid
  expect(await judge(passing)).toBe(true)
  if (failing !== undefined) expect(await judge(failing)).toBe(false)
})
