import fc from 'fast-check'
import { createRegistry, defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { phoneRules } from 'formvet/phone'
import { toHtmlAttributes } from 'formvet/schema'
import { describe, expect, test } from 'vitest'
import { NEWER } from '../../src/rules/built-in.js'
import { countGraphemes } from '../../src/rules/graphemes.js'
import { messagesOf, outcome, runs } from '../support/forms.js'

test('a number against another field', () => {
  const spec = [
    ['qty', ['NUMBER', ['LESS_EQUAL', { field: 'stock' }]], { label: 'Quantity' }],
    ['stock', [['NUMBER_FORMAT', 'de'], 'UINT'], { label: 'Stock', default: 5 }],
  ]
  expect(messagesOf(spec, { qty: '6' })).toEqual(['Quantity must be a number no greater than Stock'])
  expect(outcome(spec, { qty: '1000', stock: '1.000' }).errors).toEqual({})
  expect(outcome(spec, { qty: '9.00000000000000000001', stock: '9' }).errors).toEqual({ qty: ['LESS_EQUAL'] })
  expect(outcome(spec, { qty: '10', stock: '-1' }).errors).toEqual({ stock: ['UINT'] })
})

test.each([
  ['BIGINT', '9007199254740993', '9007199254740992', true],
  ['NUMBER', '9007199254740993', '9007199254740992', false],
  ['NUMBER', '1', '', true],
  ['NUMBER', '1', 'many', false],
])('%s %j is more than the field %j: %s', (rule, a, b, success) => {
  expect(
    defineForm([
      ['a', [rule, ['MORE_THAN', { field: 'b' }]]],
      ['b', []],
    ]).check({ a, b }).success,
  ).toBe(success)
})

test.each([
  ['LESS_THAN', Infinity, true],
  ['LESS_EQUAL', Infinity, true],
  ['MORE_EQUAL', -Infinity, true],
  ['MORE_EQUAL', Infinity, false],
  ['LESS_EQUAL', -Infinity, false],
])('%s a field whose default is %d: %s', (rule, limit, success) => {
  const form = defineForm([
    ['a', ['BIGINT', [rule, { field: 'b' }]]],
    ['b', ['NUMBER'], { default: limit }],
  ])
  expect(form.check({ a: '1' }).success).toBe(success)
})

test('REQUIRED_UNLESS and EMPTY_IF', () => {
  const spec = [
    ['no_password', ['CHECKBOX']],
    [
      'name',
      [
        ['REQUIRED_UNLESS', 'no_password', true],
        ['EMPTY_IF', 'no_password', true],
      ],
    ],
    ['box', ['CHECKBOX', ['EMPTY_IF', 'no_password', true]]],
    ['rows', [['EMPTY_IF', 'no_password', true]]],
    ['rows.*.a', []],
  ]
  const check = (input) => outcome(spec, input, { normalize: true })
  expect(check({ no_password: '0' }).errors).toEqual({ name: ['REQUIRED_UNLESS'] })
  expect(check({ name: ' a ', box: '1' }).values).toMatchObject({ name: 'a', box: true })
  expect(check({ no_password: 'on', box: '0' }).errors).toEqual({})
  expect(check({ no_password: 'on', name: 'a', box: ['0', '1'], rows: [{ a: 1 }] }).errors).toEqual({
    name: ['EMPTY_IF'],
    box: ['EMPTY_IF'],
    rows: ['EMPTY_IF'],
  })
})

test('ANY takes a group of checkbox lists', () => {
  const spec = [
    ['a', [], { multiple: true }],
    ['b', [], { multiple: true }],
    [{ g: ['a', 'b'] }, ['ANY']],
  ]
  expect(outcome(spec, { b: ['x', 'y'] })).toEqual({ errors: {}, values: { a: [], b: ['x', 'y'] } })
  expect(outcome(spec, { a: [''] }).errors).toEqual({ g: ['ANY'] })
})

describe('NUMBER_FORMAT', () => {
  test.each(['en', 'de', 'fr', 'de-CH', 'en-IN', 'es', 'sv', 'he', 'ar-EG', 'fa', 'bn'])(
    'reads what %s writes',
    (locale) => {
      const form = defineForm([['v', [['NUMBER_FORMAT', locale], 'NUMBER']]])
      const formatter = new Intl.NumberFormat(locale)
      fc.assert(
        fc.property(fc.integer(), (cents) => {
          expect(form.check({ v: formatter.format(cents / 100) }).values).toEqual({ v: cents / 100 })
        }),
        runs(50),
      )
    },
  )

  test("follows the Results' locale, and is the only error", () => {
    const form = defineForm([['v', [['LENGTH', 1, 4], 'NUMBER_FORMAT', 'UINT']]], {
      messages: [en, { locale: 'de' }],
    })
    expect(form.check({ v: '1,20x' }, { locale: 'de' }).getErrorMessages()).toEqual([
      'v must be a number, written like 12.345,6',
    ])
    expect(['de', 'en'].map((locale) => form.check({ v: '12,0' }, { locale }).error('v'))).toEqual([
      ['UINT'],
      ['NUMBER_FORMAT'],
    ])
  })

  test('leaves JSON numbers alone, in a list too', () => {
    const spec = [['v', [['NUMBER_FORMAT', 'de'], 'NUMBER'], { multiple: true }]]
    expect(outcome(spec, { v: [1.234, '2.345', '1,2'] }).values).toEqual({ v: [1.234, 2345, 1.2] })
    expect(outcome(spec, { v: [1.234, '1.234'] }).errors).toEqual({ v: ['NUMBER_FORMAT'] })
  })

  test('refuses a locale that Intl lacks', () => {
    expect(() => defineForm([['v', [['NUMBER_FORMAT', 'german']]]])).toThrow(/Unknown locale/)
  })
})

test.each([
  ['JTEL', ['03', '0000', '0000'], '03-0000-0000'],
  ['JTEL', ['03', '', '00000000'], undefined],
  ['JTEL', ['03-0000', '0000'], undefined],
  ['JZIP', ['５３０', '0001'], '530-0001'],
  ['JZIP', ['5300', '001'], undefined],
  ['DATETIME_LOCAL', ['2030/1/5', ''], undefined],
  ['DATETIME_LOCAL', ['2030-1-5', '9', '30'], '2030-01-05T09:30:00'],
  ['DATETIME_LOCAL', ['2030', '1', '5', '9', '30', ''], '2030-01-05T09:30:00'],
  ['DATETIME_LOCAL', ['2030-1-5', '9:30', '15'], undefined],
  [['DATETIME', 'Asia/Tokyo'], ['2030-01-05', '09:30'], new Date('2030-01-05T00:30Z')],
])('%j joins the boxes %j', (rule, boxes, value) => {
  const input = Object.fromEntries(boxes.map((box, at) => [`b${at}`, box]))
  expect(outcome([[{ g: Object.keys(input) }, [rule]]], input, { normalize: true })).toEqual(
    value ? { errors: {}, values: { g: value } } : { errors: { g: [[rule].flat()[0]] }, values: {} },
  )
})

test('JZIP converts no single text', () => {
  const spec = [['v', ['JZIP', ['FILTER', (text) => text.replace('-', '')]]]]
  expect(outcome(spec, { v: '530-0001' }).values).toEqual({ v: '5300001' })
})

test('graphemes are counted alike across the pieces of a long text', () => {
  const piece = fc.constantFrom('a', '\r', '\n', '🇯', '👍🏽', '👩‍👧', 'e\u0301', '각', '𠮷')
  fc.assert(
    fc.property(fc.string({ unit: piece, minLength: 200, maxLength: 400 }), (text) => {
      expect(countGraphemes(text, Infinity)).toBe([...new Intl.Segmenter().segment(text)].length)
    }),
    runs(50),
  )
})

test.each([
  [['UINT', ['NOT_IN', 7]], '07', '08'],
  [[['NOT_IN', '0'], 'NUMBER'], '-0.0', '0.1'],
  [['BOOL', ['NOT_IN', true]], 'on', 'off'],
  [
    [
      ['DECIMAL', 5, 2],
      ['NOT_IN', '1.5'],
    ],
    '01.50',
    '1.51',
  ],
  [['BIGINT', ['NOT_IN', 'none', 7]], '+7', '70'],
  [['DATE', ['NOT_IN', '2027-01-01']], '2027-1-1', '2027-1-2'],
  [['DATETIME', ['NOT_IN', '2027-01-01T00:00:00Z']], '2027-01-01T09:00+09:00', '2027-01-01T09:00Z'],
  [['UINT', ['NOT', ['CHOICE', 7, 9]]], '009', '008'],
  [['UINT', ['NOT', ['EQUAL', '7']]], '07', '08'],
])('%j refuses %s, which is another spelling of a refused value, and takes %s', (rules, refused, taken) => {
  expect(outcome([['v', rules]], { v: refused }).errors).toEqual({ v: [expect.stringMatching(/^NOT/)] })
  expect(outcome([['v', rules]], { v: taken }).errors).toEqual({})
  expect(outcome([['v', rules, { multiple: true }]], { v: [taken, refused] }).values).toEqual({})
})

test('NOT_IN compares a field that converts nothing as text', () => {
  expect(outcome([['v', [['NOT_IN', 7]]]], { v: '07' }).values).toEqual({ v: '07' })
})

test('HTTP_URL counts the letters of the host alone', () => {
  const errorsOf = (v) => outcome([['v', ['HTTP_URL']]], { v }).errors
  expect(errorsOf(`http://${'例'.repeat(253)}`)).toEqual({})
  expect(errorsOf(`http://${'例'.repeat(254)}`)).toEqual({ v: ['HTTP_URL'] })
  expect(errorsOf(`http://${'例'.repeat(300)}@例え.jp/${'例'.repeat(300)}`)).toEqual({})
})

test('nfc joins letters, and so does normalize for NOT_IN', () => {
  expect(outcome([['v', []]], { v: 'e\u0301' }, { filters: ['nfc'] }).values).toEqual({ v: 'é' })
  expect(outcome([['v', [['NOT_IN', 'é']]]], { v: 'e\u0301' }, { normalize: true }).errors).toEqual({
    v: ['NOT_IN'],
  })
})

test.each([
  ['UINT', '\u200E42', /invisible character/],
  ['UINT', '٤٢', /digits 0 to 9$/],
  ['NUMBER_FORMAT', '１,２００', /half-width digits$/],
  ['DATE', '令和6年5月1日', /Western year$/],
  ['TEL', '+44 (0)20 7946 0000', /Leave out the 0/],
  ['DATETIME', '2030-01-01T09:00+0900', /colon in the offset$/],
  [['CHOICE', 'é'], 'e\u0301', /accent/],
])('%j says what to retype in %j', (rule, v, hint) => {
  expect(messagesOf([['v', [rule]]], { v })[0]).toMatch(hint)
})

test('NOT_BLANK knows every character that Unicode says to draw as nothing', () => {
  const all = Array.from({ length: 0xe1000 }, (_, code) => String.fromCodePoint(code))
  const v = all.filter((each) => /\p{Default_Ignorable_Code_Point}/u.test(each)).join('')
  expect(outcome([['v', ['NOT_BLANK']]], { v }).errors).toEqual({ v: ['NOT_BLANK'] })
})

test('SECRET is a password input', () => {
  expect(toHtmlAttributes([['pin', ['SECRET']]])).toEqual({ pin: { name: 'pin', type: 'password' } })
})

test.each([...NEWER])('a program may own the name %s', (name) => {
  for (const own of [name, name.toLowerCase()]) {
    const registry = createRegistry()
    registry.rule(own, (text) => text === 'mine')
    expect(outcome([['v', [own]]], { v: 'mine' }, { registry }).errors).toEqual({})
    expect(messagesOf([['v', [own]]], { v: 'x' }, 'en', { registry })).toEqual(['v is not valid'])
  }
})

describe('PHONE', () => {
  const registry = createRegistry()
  phoneRules(registry)

  test.each([
    ['GB', '020 7946 0000', '+442079460000'],
    ['JP', '+44 (0)20 7946 0000', '+442079460000'],
    [undefined, '(+44) 20 7946 0000', '+442079460000'],
    ['JP', '０３ー３０００ー００００', '+81330000000'],
    [undefined, '020 7946 0000', undefined],
    ['GB', '020 7946', undefined],
    ['GB', '020 7946 0000 x12', undefined],
    ['GB', 'call 020 7946 0000', undefined],
  ])('in %s reads %j', (region, v, value) => {
    expect(outcome([['v', [['PHONE', region]]]], { v }, { registry, normalize: true })).toEqual(
      value ? { errors: {}, values: { v: value } } : { errors: { v: ['PHONE'] }, values: {} },
    )
  })

  test('has its own messages, and refuses an unknown region', () => {
    const results = defineForm([['v', [['PHONE', 'JP']]]], { registry, messages: [en, ja] }).check({ v: '1' })
    expect(['en', 'ja'].flatMap((locale) => results.getErrorMessages(locale))).toEqual([
      'v must be a real phone number',
      'vは正しい電話番号で入力してください',
    ])
    expect(() => defineForm([['v', [['PHONE', 'UK']]]], { registry })).toThrow(/Unknown region/)
  })

  test("yields to the program's, whichever comes first", () => {
    const steps = [phoneRules, ({ rule }) => rule('PHONE', (text) => text === 'mine')]
    for (const order of [steps, steps.toReversed()]) {
      const own = createRegistry()
      for (const step of order) step(own)
      expect(outcome([['v', ['PHONE']]], { v: 'mine' }, { registry: own }).errors).toEqual({})
    }
  })
})

test.each([
  ['\n', 'a\r\nb\nc', ['a', 'b', 'c']],
  ['\n\n', 'a\r\n\r\nb', ['a', 'b']],
  [/[,\n]/, 'a\r\nb,c', ['a', 'b', 'c']],
  [/\r?\n/, 'a\r\nb', ['a', 'b']],
  ['\r\n', 'a\r\nb', ['a', 'b']],
  [',', 'a\r\nb,c', ['a\r\nb', 'c']],
])('DELIMITED by %o cuts the lines of a textarea, %j', (separator, v, pieces) => {
  expect(defineForm([['v', [['DELIMITED', separator]]]]).check({ v }).values.v).toEqual(pieces)
})

test.each([['\r\n'], [/\r\n/], [/(?:\r\n)+/]])(
  'DELIMITED by %o finds its line breaks under normalize',
  (separator) => {
    const valueOf = (...rule) =>
      defineForm([['v', [['DELIMITED', separator, ...rule]]]], { normalize: true }).check({ v: '1\r\n2\r\n' })
        .values.v
    expect(valueOf()).toEqual(['1', '2'])
    expect(valueOf('UINT')).toEqual([1, 2])
  },
)
