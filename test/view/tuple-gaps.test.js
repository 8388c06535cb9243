import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import qs from 'qs'
import { expect, test } from 'vitest'
import { bodyOf } from './pages.js'

test.each([
  ['a checkbox', ['p.0', ['CHECKBOX']], false],
  ['a list of checkboxes', ['p.0', [['CHOICE', 'a', 'b']], { multiple: true }], []],
  ['an object with only a checkbox', ['p.0.on', ['CHECKBOX']], { on: false }],
])('%s left unticked keeps its place in a tuple behind qs', (_name, entry, first) => {
  const form = defineForm([['p', ['TUPLE']], entry, ['p.1', ['CHECKBOX']]])
  const values = { p: [first, true] }
  const body = String(new URLSearchParams(bodyOf(formView(form, { values }).html())))
  for (let run = 0; run < 3; run++) expect(form.check(qs.parse(body)).values).toEqual(values)
})

test('a required choice left open in a tuple fails behind qs', () => {
  const choice = ['CHOICE', 'a', 'b']
  const form = defineForm([
    ['p', ['TUPLE']],
    ['p.0', ['NOT_NULL', choice]],
    ['p.1', [choice]],
  ])
  const html = formView(form, { values: { p: [null, 'a'] } }).html()
  const body = String(new URLSearchParams(bodyOf(html)))
  expect(html).not.toContain('radio')
  for (let run = 0; run < 3; run++) expect(form.check(qs.parse(body)).error()).toEqual(['p.0'])
})

test('numbered checkboxes keep their places behind qs', () => {
  const form = defineForm([0, 1, 2].map((day) => [`days.${day}`, ['CHECKBOX']]))
  const values = { days: { 0: false, 1: false, 2: true } }
  expect(form.check(qs.parse(bodyOf(formView(form, { values }).html()))).values).toEqual(values)
})
