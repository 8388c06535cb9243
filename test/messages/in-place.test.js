import { check, defineForm } from 'formvet'
import { createValidator, validate } from 'formvet/express'
import { en, ja } from 'formvet/messages'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { messagesOf } from '../support/forms.js'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(process, 'emitWarning').mockImplementation((message) => warnings.push(message))
})
afterEach(() => vi.restoreAllMocks())

describe('message by rule', () => {
  const message = { NOT_NULL: 'Enter it', LENGTH: { en: '[_2] digits', ja: '[_2]桁' }, ja: 'だめ' }
  const spec = [['v', ['REQUIRED', 'UINT', ['LENGTH', 4]], { message }]]

  test('comes before the wording by language, and survives saving', () => {
    const form = defineForm(spec, { messages: [en, ja] })
    for (const each of [form, defineForm(JSON.parse(JSON.stringify(form)))]) {
      expect(each.check({}).getErrorMessages('ja')).toEqual(['Enter it'])
      expect(each.check({ v: 'x' }).getErrorMessages('ja')).toEqual(['だめ', '4桁'])
      expect(each.check({ v: 'x' }).getErrorMessages()).toEqual([
        'v must be a whole number of 0 or more',
        '4 digits',
      ])
    }
    expect(warnings).toEqual([])
  })

  test('makes a locale of its languages, and none of its rules', () => {
    const form = defineForm([['v', ['INT'], { message: { INT: { fr: 'Entier' }, DE: 'Ganz' } }]])
    const locales = ['int', 'fr', 'de'].map((locale) => form.check({ v: 'x' }, { locale }))
    expect(locales.map((results) => [results.locale, ...results.getErrorMessages()])).toEqual([
      ['en', 'v must be a whole number'],
      ['fr', 'Entier'],
      ['DE', 'Ganz'],
    ])
  })

  test("words the engine's errors, check and setError", () => {
    const options = { check: () => false, message: { SCALAR: 'One', CHECK: 'No', TAKEN: 'Taken' } }
    const results = check(
      { a: ['x', 'y'], b: 'x' },
      ['a', 'b', 'c'].map((key) => [key, [], options]),
    )
    results.setError('c', 'TAKEN')
    expect([results.getErrorMessages(), warnings]).toEqual([['One', 'No', 'Taken'], []])
  })

  test.each(['LENGHT', 'EMAIL', 'required!', 'english'])('warns of the key %s', (key) => {
    defineForm([['v', [['LENGTH', 4]], { message: { [key]: 'x' } }]])
    expect(warnings).toEqual([expect.stringContaining(`Field "v": "${key}" in its message is neither`)])
  })

  test('refuses rules inside a language', () => {
    expect(() => defineForm([['v', ['INT'], { message: { en: { INT: 'x' } } }]])).toThrow(
      'the rule comes first',
    )
  })
})

describe('what a rule returns', () => {
  const wrappings = [
    (rule) => rule,
    (rule) => ['ANY_OF', rule],
    (rule) => ['ALL_OF', rule],
    (rule) => ['DELIMITED', ',', rule],
  ]

  test.each([() => new Error('no'), async () => new TypeError('no')])(
    'an Error fails, on every check',
    async (rule) => {
      for (const wrap of wrappings) {
        const form = defineForm([['v', [wrap(['MATCH', rule])]]])
        for (let run = 0; run < 3; run++) expect((await form.checkAsync({ v: 'a' })).error()).toEqual(['v'])
      }
    },
  )

  test("another library's verdict passes as any object does, and warns", () => {
    const form = defineForm([['v', [['MATCH', (v) => ({ valid: v === 'good' })]]]])
    expect([form.check({ v: 'good' }).success, warnings.length]).toEqual([true, 0])
    expect([form.check({ v: 'bad' }).success, warnings]).toEqual([
      true,
      [expect.stringMatching(/MATCH returned an object/)],
    ])
  })

  test('text passes, and warns once', () => {
    const form = defineForm([['v', [['MATCH', (v) => v.length > 3 || 'Too short']]]])
    expect(['a', 'b', 'c'].map((v) => form.check({ v }).success)).toEqual([true, true, true])
    expect(warnings).toEqual([expect.stringMatching(/MATCH returned text.*"check"/)])
  })
})

describe('first mistakes', () => {
  const spec = [['v', ['NOT_NULL']]]

  test.each([[['ja']], ['ja']])('messages: %j points to the packs', (messages) => {
    expect(() => defineForm(spec, { messages })).toThrow("from 'formvet/messages'")
  })

  test('a mounted validator says what to mount', () => {
    for (const mounted of [createValidator(), validate])
      expect(() => mounted({}, {}, () => {})).toThrow('Mount validate(spec)')
  })

  test('an empty section loads, in a subform too', () => {
    const messages = [{ locale: 'en', function: null, param: null, message: null, hint: null, view: null }]
    const outer = [['s', [['FORM', defineForm([...spec, ['w', []]], { messages })]]]]
    expect(messagesOf(outer, { s: { w: 'a' } }, 'en', { messages })).toEqual(['s.v is required'])
  })

  test('labels with no wording for the rules warn, unless that comes later', () => {
    const form = defineForm(spec, { messages: [{ locale: 'ja', param: { v: '名前' } }] })
    expect(
      messagesOf([['s', ['NOT_NULL', ['FORM', form]]]], { s: { v: ' ', x: 1 } }, 'ja', { filters: ['trim'] }),
    ).toHaveLength(1)
    expect(
      form
        .withDefaults({ messages: [ja] })
        .check({})
        .getErrorMessages(),
    ).toEqual(['名前を入力してください'])
    expect(warnings).toEqual([])
    expect(form.check({}).getErrorMessages()).toEqual(['名前 is required'])
    expect(warnings).toEqual([expect.stringContaining("Import { ja } from 'formvet/messages'")])
  })
})
