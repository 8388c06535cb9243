import { check, defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { describe, expect, test } from 'vitest'
import { messagesOf } from '../support/forms.js'

const both = (spec, input, options) =>
  ['en', 'ja'].flatMap((locale) => messagesOf(spec, input, locale, options))
const CHOICE = ['CHOICE', 'a', 'b']

// prettier-ignore
test.each([
  [['NOT_NULL', CHOICE], {}, 'vを選択してください'],
  [['REQUIRED', ['IN', 1, 2]], { multiple: true }, 'vを選択してください'],
  [['NOT_BLANK', CHOICE], {}, 'vを選択してください'],
  [['NOT_NULL', 'FILE'], {}, 'vを選択してください'],
  [['NOT_NULL', 'BOOL'], {}, 'vを選択してください'],
  [['NOT_NULL', 'UINT'], { widget: 'select' }, 'vを選択してください'],
  [['NOT_NULL', 'CHECKBOX'], {}, 'vにチェックを入れてください'],
  [['NOT_NULL', CHOICE], { widget: 'text' }, 'vを入力してください'],
  [['NOT_NULL', ['ANY_OF', CHOICE, 'UINT']], {}, 'vを入力してください'],
  [['NOT_NULL', ['NOT_IN', 'a']], {}, 'vを入力してください'],
])('an empty field with %j and %j', (rules, options, japanese) => {
  expect(messagesOf([['v', rules, options]], {}, 'ja')).toEqual([japanese])
})

test('a group of boxes is ticked', () => {
  const spec = [
    ['a', ['CHECKBOX']],
    ['b', ['CHECKBOX']],
    [{ g: ['a', 'b'] }, ['ANY']],
  ]
  expect(both(spec, {})).toEqual([
    'Tick at least one box of g',
    'gはいずれか1つ以上にチェックを入れてください',
  ])
})

// prettier-ignore
test.each([
  ['DATE', ['1990', '', '4'], 'g must include a month', 'gの「月」を入力してください'],
  ['DATE', ['', '', '4'], 'g must include a year and a month', 'gの「年」「月」を入力してください'],
  ['DATE', ['90', '2', '3'], 'g must have a year of four digits', 'gの年は西暦4桁で入力してください'],
  ['DATE', ['1990', '2', '30'], 'g must be a real date', 'gは実在する日付で入力してください'],
  ['DATE', ['1990', '２', '3'], 'g must be a real date. Use half-width digits', 'gは実在する日付で入力してください。数字は半角にしてください'],
  ['TIME', ['', '30', ''], 'g must include an hour', 'gの「時」を入力してください'],
  ['TIME', ['25', '30', ''], 'g must be a time of day on the 24-hour clock', 'gは正しい時刻を24時間制で入力してください'],
])('%s in the boxes %j', (rule, [a, b, c], ...expected) => {
  expect(both([[{ g: ['a', 'b', 'c'] }, [rule]]], { a, b, c })).toEqual(expected)
})

test('each check of one form names its own missing box', () => {
  const form = defineForm([[{ g: ['y', 'm', 'd'] }, ['DATE']]])
  const inputs = [
    { y: 1990, m: 1 },
    { y: 1990, d: 1 },
    { m: 1, d: 1 },
  ]
  expect(inputs.map((input) => form.check(input).getErrorMessages()[0].split(' ').at(-1))).toEqual([
    'day',
    'month',
    'year',
  ])
})

test('the whole form has a name', () => {
  const results = check({}, [['v', []]], { messages: [en, ja] })
  results.setError('', 'STALE')
  expect([results.getErrorMessages('en'), results.getErrorMessages('ja')].flat()).toEqual([
    'The form is not valid',
    '入力内容が正しくありません',
  ])
  expect(
    both(
      [
        ['', [['COUNT', 2]]],
        ['*.a', []],
      ],
      [{ a: 1 }],
    ),
  ).toEqual(['The form must have at least 2 items', '入力内容は2件以上にしてください'])
})

describe("a user's wording", () => {
  const spec = [
    ['v', ['NOT_NULL', CHOICE]],
    [{ g: ['y', 'm', 'd'] }, ['DATE']],
  ]
  const say = (...messages) => messagesOf(spec, { y: '1990', m: '1' }, 'ja', { messages })

  test('beats the finer built-in wording, even where it is the plain built-in text', () => {
    const own = { not_null: ja.function.not_null, DATE: '[_1]?' }
    expect(say(ja, { locale: 'ja', function: own })).toEqual(['vを入力してください', 'g?'])
  })

  test('in a spread pack changes only its own key', () => {
    expect(say({ ...ja, function: { ...ja.function, not_null: '[_1]!' } })).toEqual([
      'v!',
      'gの「日」を入力してください',
    ])
  })

  test('for a newer name wins in any order', () => {
    const own = { locale: 'en', function: { CHECK: 'Mine' } }
    const checked = [['v', [], { check: () => false }]]
    for (const messages of [
      [own, en],
      [en, own],
      [own, { ...en }],
    ])
      expect(messagesOf(checked, { v: 'a' }, 'en', { messages })).toEqual(['Mine'])
  })

  test('for a hint is never dropped as a repeat', () => {
    const messages = [en, { locale: 'en', hint: { kana: '[_1]!' } }]
    expect(messagesOf([['v', ['KATAKANA']]], { v: 'ｱ' }, 'en', { messages })).toEqual([
      'v must be written in full-width katakana!',
    ])
  })
})

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'

// prettier-ignore
test.each([
  [['FILE_SIZE', 1], 'v must be at most 1 byte', 'vは1バイト以下のファイルを選択してください'],
  [['FILE_SIZE', 2.5 * 1024 * 1024], 'v must be at most 2.5 MB', 'vは2.5MB以下のファイルを選択してください'],
  [['FILE_SIZE', 1_250_000_000], 'v must be at most 1.25 GB', 'vは1.25GB以下のファイルを選択してください'],
  [['FILE_MIME', 'image/*'], 'v must be an image', 'vは画像のファイルを選択してください'],
  [['FILE_MIME', 'image/*', 'application/pdf'], 'v must be an image or a file of type PDF', 'vは画像、PDFのファイルを選択してください'],
  [['FILE_MIME', DOCX, 'text/plain', 'image/svg+xml'], 'v must be a file of type DOCX, TXT, or SVG', 'vはDOCX、TXT、SVGのファイルを選択してください'],
  [['FILE_MIME', 'application/vnd.acme.thing'], 'v is not an accepted type of file', 'vは対応している形式のファイルを選択してください'],
  [['DELIMITED', '\n', 'UINT'], 'v must be a list of valid items, separated by line breaks', 'vは正しい内容を改行で区切って入力してください'],
  [['DELIMITED', ',', 'UINT'], 'v must be a list of valid items, separated by “,”', 'vは正しい内容を「,」で区切って入力してください'],
  [['DECIMAL', 5, 2], 'v must be a number with at most 3 digits before the point and at most 2 after it', 'vは整数部3桁以内、小数部2桁以内の数値で入力してください'],
])('%j', (rule, ...expected) => {
  const results = check({}, [['v', [rule]]], { messages: [en, ja] })
  expect(['en', 'ja'].map((locale) => results.getErrorMessage('v', rule[0], locale))).toEqual(expected)
})

test('a hint is dropped only in the language whose message says the same', () => {
  expect(both([['v', ['NUMERIC_CODE']]], { v: '１' })).toEqual([
    'v may only contain digits. Use half-width digits',
    'vは半角数字で入力してください',
  ])
})

describe('choiceLabels', () => {
  const choiceLabels = { a: { en: 'Cash', ja: '代引き' }, b: 'PayPal' }
  const named = (key) => [
    `${key} must be Cash or PayPal`,
    `${key}は「代引き」「PayPal」の中から選んでください`,
  ]

  test.each(['CHOICE', 'IN'])('name the choices of %s', (rule) => {
    expect(both([['v', [[rule, ['a', 'b']]], { choiceLabels }]], { v: 'x' })).toEqual(named('v'))
  })

  test('name the branches of a union', () => {
    const rules = [['SWITCH', 'kind', { a: [['n', []]], b: [['m', []]] }]]
    expect(both([['pay', rules, { choiceLabels }]], { pay: { kind: 'x' } })).toEqual(named('pay.kind'))
    expect(
      both(
        [
          ['kind', []],
          ['', rules, { choiceLabels }],
        ],
        { kind: 'x' },
      ),
    ).toEqual(named('kind'))
    expect(messagesOf([['pay', rules]], { pay: { kind: 'x' } })).toEqual([
      'pay.kind must be one of the choices offered',
    ])
  })

  test("reach a user's template, and no other rule's arguments", () => {
    const options = { choiceLabels, message: '[_2]/[_3]' }
    expect(
      messagesOf(
        [
          [
            'v',
            [
              ['CHOICE', 'a', 'toString'],
              ['STARTS_WITH', 'a'],
            ],
            options,
          ],
        ],
        { v: 'x' },
      ),
    ).toEqual(['Cash/toString', 'a/'])
  })
})
