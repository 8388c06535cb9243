import { inspect } from 'node:util'
import { check, defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { expect, test } from 'vitest'

const form = defineForm(
  [
    ['name', ['NOT_NULL'], { label: { en: 'Name', ja: 'お名前' } }],
    ['login', [['LENGTH', 2, 9]]],
    ['age', ['UINT', ['LENGTH', 2]]],
    ['tags', [], { multiple: true }],
    ['rows.*.n', ['UINT']],
  ],
  { messages: [en, ja] },
)

test('the questions about errors', () => {
  const results = form.check({ login: 'ann', age: 'x' })
  expect([
    results.success,
    results.isValid,
    results.hasError,
    results.hasMissing,
    results.hasInvalid,
  ]).toEqual([false, false, true, true, true])
  expect([results.missing(), results.missing('name'), results.missing('age')]).toEqual([
    ['name'],
    true,
    false,
  ])
  expect([
    results.invalid(),
    results.invalid('age'),
    results.invalid('name'),
    results.invalid('age', 'UINT'),
  ]).toEqual([['age'], ['UINT', 'LENGTH'], [], true])
  expect([results.error(), results.error('name'), results.error('age', 'NOT_NULL')]).toEqual([
    ['name', 'age'],
    ['NOT_NULL'],
    false,
  ])
  expect([results.isError('age'), results.isError('login'), results.isError('constructor')]).toEqual([
    true,
    false,
    false,
  ])
  expect(results.errors).toEqual({ name: { NOT_NULL: 1 }, age: { UINT: 1, LENGTH: 1 } })
})

test('a success has nothing to report', () => {
  const results = form.check({ name: 'Ann', password: 'secret' })
  expect([
    results.success,
    results.hasMissing,
    results.hasInvalid,
    results.error(),
    results.getErrorMessages(),
  ]).toEqual([true, false, false, [], []])
  expect(JSON.stringify(results)).toBe('{"success":true,"issues":[]}')
  expect(inspect(results, { depth: 9, showHidden: true })).not.toContain('secret')
})

test('messages, in the locale in use or in another', () => {
  const results = form.check({ age: '1' }, { locale: 'ja-JP' })
  expect(results.locale).toBe('ja')
  expect(results.getErrorMessagesFromParam('name')).toEqual(['お名前を入力してください'])
  expect(results.getErrorMessages('en')).toEqual([
    'Name is required',
    'age must be exactly 2 characters long',
  ])
  expect(results.getErrorMessage('login', 'LENGTH', 'en')).toBe('login must be 2 to 9 characters long')
  results.locale = 'de'
  expect([results.locale, results.issues[0]]).toEqual([
    'en',
    { key: 'name', rule: 'NOT_NULL', message: 'Name is required' },
  ])
})

test('setError adds an error in spec order, and takes the value away', () => {
  const results = form.check({ name: 'Ann', login: 'ann', age: 'xx' })
  results.setError('elsewhere', 'LENGTH')
  results.setError('login', 'TAKEN')
  results.setError('login', 'TAKEN')
  results.setError('name', 'REQUIRED')
  expect(results.errors).toEqual({
    name: { REQUIRED: 1 },
    login: { TAKEN: 2 },
    age: { UINT: 1 },
    elsewhere: { LENGTH: 1 },
  })
  expect(results.getErrorMessages()).toEqual([
    'Name is required',
    'login is not valid',
    'age must be a whole number of 0 or more',
    'elsewhere is not valid',
  ])
  expect([results.missing(), results.values]).toEqual([['name'], { tags: [] }])
})

test('setError and raw take the sent index', () => {
  const results = form.check({
    name: 'a',
    'rows[2][n]': '02',
    'rows[3]': 'x',
    'rows[5][n]': '05',
    'rows[8][n]': '08',
  })
  results.setError('rows.2', 'GONE')
  results.setError('rows.8.n', 'SOLD_OUT')
  expect([results.values.rows, results.raw('rows.5.n'), results.error()]).toEqual([
    [{ n: 5 }, {}],
    '05',
    ['rows.2', 'rows.3', 'rows.8.n'],
  ])
})

test('setError leaves a shared default alone', () => {
  const shared = { city: 'Nara' }
  const results = check({}, [
    ['home', [], { default: shared }],
    ['home.city', []],
  ])
  results.setError('home.city', 'CLOSED')
  expect([results.values, shared]).toEqual([{ home: {} }, { city: 'Nara' }])
})

test('raw gives the text as sent', () => {
  const results = check({ name: ' Ann ', age: 7, tags: 'a', login: { a: 1 }, other: 'o' }, form, {
    normalize: true,
  })
  expect(
    ['name', 'age', 'tags', 'login', 'other', 'absent', 'toString'].map((key) => results.raw(key)),
  ).toEqual([' Ann ', '7', ['a'], undefined, 'o', undefined, undefined])
})
