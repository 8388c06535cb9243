import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { summary } from '../support/forms.js'

/** A request is its own context, as it is in the adapters. */
const host = {
  mainPart: () => 'body',
  read: (request, part) => request[part],
  mayRenumber: (request) => request.renumbers,
  chosenLocale: () => undefined,
  acceptLanguage: () => undefined,
}

const post = (form, request) => summary(form.resolve(request).run(request.body, request, undefined, host))

test.each(['body', 'query'])('a field of a subform with in: %s is read from the top of that part', (part) => {
  const form = defineForm([
    [
      'home',
      [
        [
          'FORM',
          [
            ['city', []],
            ['token', [], { in: part }],
          ],
        ],
      ],
    ],
  ])
  const request = {
    body: { token: 'body', home: { city: 'Nara', token: 'inner' } },
    query: { token: 'query' },
  }
  for (const { values } of [post(form, request), post(form, request)])
    expect(values).toEqual({ home: { city: 'Nara', token: part } })
})

test('such a field fills its subform', () => {
  const form = defineForm([['page', ['NOT_NULL', ['FORM', [['n', ['UINT'], { in: 'query' }]]]]]])
  expect(post(form, { body: {}, query: { n: '2' } })).toEqual({ errors: {}, values: { page: { n: 2 } } })
  expect(post(form.partial(), { body: {}, query: { n: '2' } }).values).toEqual({ page: { n: 2 } })
  expect(post(form, { body: {}, query: {} }).errors).toEqual({ page: ['NOT_NULL'] })
})

test('a map that a parser may have renumbered is a set-up error', () => {
  const form = defineForm([
    ['qty', ['MAP']],
    ['qty.*', ['UINT']],
  ])
  expect(() => post(form, { body: { qty: ['1'] }, renumbers: true })).toThrow(/formBody\(\)/)
  expect(post(form, { body: { qty: ['1'] }, renumbers: false }).errors).toEqual({ qty: ['OBJECT'] })
})
