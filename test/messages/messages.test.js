import { check, createRegistry } from 'formvet'
import { en, ja } from 'formvet/messages'
import { expect, test } from 'vitest'
import { negotiate } from '../../src/messages/negotiate.js'
import { messagesOf } from '../support/forms.js'

const label = { en: 'Name', ja: 'お名前' }

// prettier-ignore
test.each([
  [['LENGTH', 1, 40], 'x'.repeat(41), 'Name must be 1 to 40 characters long', 'お名前は1文字以上40文字以内で入力してください'],
  [['LENGTH', 0, 1], 'xx', 'Name must be at most 1 character long', 'お名前は1文字以内で入力してください'],
  [['STR_LENGTH', 3], 'x', 'Name must be at least 3 characters long', 'お名前は3文字以上で入力してください'],
  [['BETWEEN', 1, '*'], '0', 'Name must be a number of 1 or more', 'お名前は1以上の数値で入力してください'],
  [['NUM_RANGE', 0, 1, true, true], '0', 'Name must be a number greater than 0 and less than 1', 'お名前は0より大きく1未満の数値で入力してください'],
  [['CHOICE', ['a', 'b']], 'c', 'Name must be a or b', 'お名前は選択肢の中から選んでください'],
  [['CHOICE', 1, 2], 'c', 'Name must be 1 or 2', 'お名前は「1」「2」の中から選んでください'],
  ['UINT', '１２', 'Name must be a whole number of 0 or more. Use half-width digits', 'お名前は0以上の整数で入力してください。数字は半角にしてください'],
  ['EMAIL', 'a@b.jp ', 'Name must be a valid email address. Remove the space before or after it', 'お名前は正しいメールアドレスの形式で入力してください。前後の空白は削除してください'],
  ['KATAKANA', 'ﾊﾟﾝﾀﾞ', 'Name must be written in full-width katakana', 'お名前は全角カタカナで入力してください'],
  ['DATE', '2026年1月5日', 'Name must be a real date (YYYY-MM-DD). Put hyphens between year, month and day', 'お名前は実在する日付を「2001-02-03」の形式で入力してください。年月日はハイフンで区切ってください'],
  [['LENGTH', 1, 3], 'a\r\nb', 'Name must be 1 to 3 characters long. Each line break counts as two characters', 'お名前は1文字以上3文字以内で入力してください。改行は2文字として数えます'],
  ['UINT', '１x', 'Name must be a whole number of 0 or more', 'お名前は0以上の整数で入力してください'],
])('%j on %j', (rule, v, english, japanese) => {
  expect(['en', 'ja'].flatMap((locale) => messagesOf([['v', [rule], { label }]], { v }, locale))).toEqual([english, japanese])
})

test('a size is stated in the unit that it was meant in', async () => {
  const sizes = [[2 * 1024 * 1024], [500_000], [1500, 10]].map((args) =>
    check({}, [['f', [['FILE_SIZE', ...args]]]]).getErrorMessage('f', 'FILE_SIZE'),
  )
  expect(sizes).toEqual([
    'f must be at most 2 MB',
    'f must be at most 500 KB',
    'f must be 10 bytes to 1500 bytes',
  ])
})

test('a comparison names the other field, and the stray space', () => {
  const spec = [
    ['a', [], { label }],
    ['b', [['EQUAL_TO', 'a']]],
    [{ g: ['a', 'b'] }, ['DUP']],
  ]
  expect(messagesOf(spec, { a: 'x', b: 'x ' })).toEqual([
    'b must match Name. Remove the space before or after it',
    'g must match. Remove the space before or after it',
  ])
})

test('wording is looked up from the most specific place to the most general', () => {
  const places = [
    'exact',
    'pattern',
    'field',
    'function',
    'aliased function',
    'own',
    'fallback',
    'english',
    'default',
  ]
  const found = places.map((_, skipped) => {
    const has = (place) => (places.indexOf(place) >= skipped ? place : undefined)
    const only = (section) => Object.fromEntries(Object.entries(section).filter(([, wording]) => wording))
    const registry = createRegistry()
    registry.rule('BASE', { test: () => false, message: only({ fr: has('own') }) })
    registry.alias('BASE', 'Other')
    const messages = [
      { locale: 'de', function: only({ other: has('fallback') }) },
      { locale: 'en', function: only({ base: has('english') }) },
      { locale: 'fr', message: only({ 'r.0.OTHER': has('exact'), 'r.*.other': has('pattern') }) },
      {
        locale: 'fr',
        function: only({ OTHER: has('function'), base: has('aliased function'), default: 'default' }),
      },
    ]
    return messagesOf([['r.*', ['Other'], { message: only({ fr: has('field') }) }]], { r: ['a'] }, 'fr', {
      registry,
      messages,
    })[0]
  })
  expect(found).toEqual(places)
})

test('the label comes from a pack, then from the field, then from the key', () => {
  const messages = [en, { locale: 'en', param: { 'r.0.a': 'First', 'r.*.a': 'Any' } }]
  const spec = [
    ['r.*.a', ['NOT_NULL'], { label: 'Own' }],
    ['r.*.b', ['NOT_NULL']],
  ]
  expect(messagesOf(spec, { r: [{}, {}] }, 'en', { messages }).map((text) => text.split(' ')[0])).toEqual([
    'First',
    'r.0.b',
    'Any',
    'r.1.b',
  ])
  expect(messagesOf(spec, { r: [{}, {}] }).map((text) => text.split(' ')[0])).toEqual([
    'Own',
    'r.0.b',
    'Own',
    'r.1.b',
  ])
})

test('substitution is one pass, and a template may be a function', () => {
  const spec = (message) => [['v', [['STARTS_WITH', '[_1]$&']], { label: '[_2]', message }]]
  expect(messagesOf(spec('[_1]/[_2]/[_3]'), { v: 'a' })).toEqual(['[_2]/[_1]$&/'])
  expect(
    messagesOf(
      spec((...args) => args.join('+')),
      { v: 'a' },
    ),
  ).toEqual(['[_2]+[_1]$&'])
  expect(
    messagesOf(
      spec(() => ''),
      { v: 'a' },
    ),
  ).toEqual(['[_2] is not valid'])
})

test('the first locale is the fallback, and English is always there', () => {
  expect(messagesOf([['v', ['NOT_NULL']]], {}, 'de', { messages: [ja, en] })).toEqual(['vを入力してください'])
  expect(
    messagesOf([['v', ['NOT_NULL']]], {}, 'fr', { messages: [{ locale: 'fr', param: { v: 'Nom' } }] }),
  ).toEqual(['Nom is required'])
})

test('the two packs word the same errors and hints', () => {
  expect([Object.keys(ja.function), Object.keys(ja.hint)]).toEqual([
    Object.keys(en.function),
    Object.keys(en.hint),
  ])
})

test.each([
  ['ja-JP', 'ja'],
  ['fr, en;q=0.5, JA;q=0.8', 'ja'],
  ['en-US,en;q=0.9,ja;q=0.9', 'en'],
  ['en;q=0, *', 'ja'],
  ['en;q=0.1,*;q=0.9', 'ja'],
  ['*;q=0.9, EN;q=0.1, ja;q=0.2, pt;q=0.3', 'zh-TW'],
  ['*, en;q=0.1, ja;q=0.2, pt;q=0.4, zh;q=0.3', 'pt'],
  ['en;q=0, ja;q=0, pt;q=0, *', 'zh-TW'],
  ['pt;q=0, pt-BR', 'pt-BR'],
  ['zh, zh-TW;q=0.1, ja;q=0.5', 'ja'],
  ['en-US, ja;q=0.9, en;q=0.8', 'en'],
  ['ja;q=0.1, *;q=0', 'ja'],
  ['ja;q=0', undefined],
  ['pt-PT', 'pt'],
  ['pt-br-x-a', 'pt-BR'],
  ['zh', 'zh-TW'],
  [';;,,q=,ja;q=x', undefined],
])('Accept-Language %j chooses %s', (header, locale) => {
  expect(negotiate(header, ['en', 'ja', 'pt-BR', 'pt', 'zh-TW'])).toBe(locale)
})
