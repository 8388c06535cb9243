import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { expect, test } from 'vitest'

test.each([
  ['values', {}, { values: { token: 'hunter2', name: 'Ann' } }],
  ['a default', { default: 'hunter2' }, { values: { name: 'Ann' } }],
])('a saved view holds no header that came from %s', (_name, more, options) => {
  const form = defineForm([
    ['token', [], { in: 'headers', ...more }],
    ['name', []],
  ])
  expect(formView(form, options).toJSON().texts).toEqual({ name: 'Ann' })
})
