import { defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { describe, expect, test } from 'vitest'
import { BUILT_IN } from '../../src/rules/built-in.js'
import { outcome } from '../support/forms.js'
import { NORMALIZED, TEXT_RULES } from '../support/rule-table.js'

const nameOf = (rule) => [rule].flat()[0]

const MEGABYTES = ['1', 'a', '0', ' ', '\r', '1.', 'a:', 'a-', 'ｱﾞ', '%', 'a,', '['].map(
  (piece) => `${piece.repeat(2 ** 20 / piece.length)}\0`,
)

describe.each(TEXT_RULES)('%j', (rule, passing, failing) => {
  const form = defineForm([['v', [rule], { label: '項目' }]], { messages: [en, ja] })

  test('passes', () => {
    for (const [text, ...value] of passing.map((each) => (Array.isArray(each) ? each : [each]))) {
      const results = form.check({ v: text })
      expect(results.error(), text).toEqual([])
      if (value.length > 0) expect(results.values.v).toStrictEqual(value[0])
    }
  })

  test('fails, and says so in both languages', () => {
    for (const text of failing) {
      const results = form.check({ v: text })
      expect(results.errors, text).toEqual({ v: { [nameOf(rule)]: 1 } })
      const [english, japanese] = ['en', 'ja'].map((locale) => results.getErrorMessages(locale)[0])
      expect(english).toMatch(/^項目 [a-z]/)
      expect(japanese).toMatch(/項目.*(ください|ません|います)/)
      expect(english + japanese).not.toMatch(/\[_|undefined|NaN|Infinity|\*| {2}/)
      expect(japanese).not.toMatch(/[a-z]{4}/i)
    }
  })

  test('takes a megabyte', () => {
    const normalizing = defineForm([['v', [rule]]], { normalize: true })
    for (const text of MEGABYTES) {
      for (const each of [form, normalizing]) {
        const results = each.check({ v: text })
        expect(results.getErrorMessages()).toHaveLength(results.success ? 0 : 1)
      }
    }
  })
})

test('every rule that takes one text is in the table', () => {
  const tested = TEXT_RULES.map(([rule]) => nameOf(rule))
  const elsewhere =
    /^(FILE|FILTER$|DUP|ANY$|ORDERED|COUNT|DISTINCT|FORM|EQUAL_TO|REQUIRED_IF|REQUIRED_UNLESS|EMPTY_IF|(ON_OR_)?(AFTER|BEFORE)|DEFINED|MAP|TUPLE|SWITCH|JSON_VALUE|INSTANCE_OF)/
  expect(Object.keys(BUILT_IN).filter((name) => !tested.includes(name) && !elsewhere.test(name))).toEqual([])
})

test.each(NORMALIZED)('normalize: %j reads %j', (rule, typed, value) => {
  expect(outcome([['v', [rule]]], { v: typed }, { normalize: true })).toEqual({
    errors: {},
    values: { v: value },
  })
})

test.each([
  ['UINT', '1,234'],
  ['UINT', '①'],
  ['DATE', '03/04/2026'],
  ['DATE', '2026/1.5'],
  ['TIME', '13:00 pm'],
  ['DATE', '令和元年4月30日'],
  ['DATE', '平成31年5月1日'],
  ['DATE', '明治5年1月1日'],
  ['DATE', '令和0年5月1日'],
  ['COUNTRY', 'ß'],
])('normalize does not guess: %s fails %j', (rule, typed) => {
  expect(outcome([['v', [rule]]], { v: typed }, { normalize: true }).errors).toEqual({ v: [rule] })
})

test('a voicing mark that joins nothing is left as it is', () => {
  expect(BUILT_IN.HIRAGANA.normalize('ウﾞ゛')).toBe('ゔ゛')
  expect(BUILT_IN.HIRAGANA.normalize('ゔ゛')).toBe('ゔ゛')
})

test.each([
  ['MODULE_NAME', 'a', '::a'],
  ['DIST_NAME', 'a', '-a'],
  ['VERSION', '1', '.1'],
  ['STRICT_VERSION', 'v1', '.1'],
])('%s does not run out of stack', (rule, first, rest) => {
  expect(outcome([['v', [rule]]], { v: first + rest.repeat(6e6) }).errors).toEqual({})
})

test('NUMERIC_CODE refuses a JSON number that has lost digits', () => {
  expect(outcome([['v', ['NUMERIC_CODE']]], JSON.parse('{"v": 12345678901234567891}')).errors).toEqual({
    v: ['NUMERIC_CODE'],
  })
})

test('BIGINT and DECIMAL refuse a JSON number that a double may have rounded', () => {
  const form = defineForm([
    ['big', ['BIGINT']],
    ['money', [['DECIMAL', 30, 20]], { multiple: true }],
  ])
  const results = form.check(JSON.parse('{"big": 9007199254740993, "money": [0.12345678901234567890]}'))
  expect(results.error()).toEqual(['big', 'money'])
  expect(results.getErrorMessages()[0]).toMatch(/as text$/)
  expect(form.check({ big: 9007199254740991, money: [19.99, 0.0000001] }).values).toEqual({
    big: 9007199254740991n,
    money: ['19.99', '0.0000001'],
  })
})

test("dates do not depend on the server's time zone", () => {
  const spec = [
    ['a', [['DATETIME', 'Asia/Tokyo']]],
    ['b', ['DATETIME_LOCAL']],
    ['c', ['WEEK']],
  ]
  const before = process.env.TZ
  process.env.TZ = 'America/New_York'
  const { values } = outcome(spec, { a: '2026-03-08T02:30', b: '2026-03-08T02:30', c: '2026-W53' })
  if (before === undefined) delete process.env.TZ
  else process.env.TZ = before
  expect(values).toEqual({ a: new Date('2026-03-07T17:30Z'), b: '2026-03-08T02:30:00', c: '2026-W53' })
})

test.each([
  ['DUPLICATION', ['a', 'a', 'a'], true],
  ['DUP', ['a', ''], false],
  ['ANY', ['', 'a'], true],
  ['ANY', ['', ''], false],
  ['NOT_BLANK', [' ', ''], false],
  ['ORDERED', ['9', '10', '10'], true],
  ['ORDERED', ['10', '9'], false],
  ['ORDERED', ['2026-9-1', '2026-10-01'], true],
  ['ORDERED', ['10:00', '9:30'], false],
  ['ORDERED', ['2026-01-01T10:00+09:00', '2026-01-01T02:00Z'], true],
  ['ORDERED', ['2026-02', '2026-01'], false],
  ['ORDERED', ['10:00:00+09:00', '02:00:00Z'], true],
  ['ORDERED', ['01-31', '02-01'], true],
  ['ORDERED', ['9007199254740993', '9007199254740992'], false],
  ['ORDERED', ['10', ''], true],
  ['ORDERED', ['1', '2026-01-01'], false],
  ['DATE', ['2026', '2', '30'], false],
  ['TIME', ['9', '30', ''], true],
  ['TIME', ['9:30', '15'], false],
])('the group rule %s on %j passes: %s', (rule, texts, passes) => {
  const names = texts.map((_, index) => `m${index}`)
  const input = Object.fromEntries(names.map((name, index) => [name, texts[index]]))
  expect(outcome([[{ g: names }, [rule]]], input).errors).toEqual(passes ? {} : { g: [rule] })
})

test.each([
  ['trim', 'a B'],
  ['ltrim', 'a B '],
  ['rtrim', ' a B'],
  ['lower', ' a b '],
  ['upper', ' A B '],
  [(text) => text.replaceAll(' ', ''), 'aB'],
])('FILTER %s', (filter, value) => {
  expect(outcome([['v', [['FILTER', filter]]]], { v: ' a B ' }).values).toEqual({ v: value })
})
