import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { expect, test } from 'vitest'
import { valuesOf } from '../support/both-paths.js'
import { bodyOf } from './pages.js'

/** Draws the page, unticks every box and posts it. */
function unticked(spec, values) {
  const form = defineForm(spec)
  const html = formView(form, values && { values })
    .html()
    .replaceAll(/ checked\b/g, '')
  return form.check(new URLSearchParams(bodyOf(html)))
}

const MAIL = ['mail', ['CHECKBOX'], { default: true }]
const SMS = ['sms', ['CHECKBOX']]
const below = (key) => [MAIL, SMS].map(([name, ...rest]) => [`${key}.${name}`, ...rest])
const STORED = { mail: true, sms: false }
const NONE = { mail: false, sms: false }

test.each([
  ['an object', [['n', ['NOT_NULL']], ...below('n')], STORED],
  ['an object in an object', [['n', ['NOT_NULL']], ...below('n.by')], { by: STORED }],
  ['a subform', [['n', ['NOT_NULL', ['FORM', [MAIL, SMS]]]]], STORED],
  [
    'a tuple',
    [
      ['n', ['NOT_NULL', 'TUPLE']],
      ['n.0', ['CHECKBOX']],
    ],
    [true],
  ],
  [
    'a map with skipBlank',
    [
      ['n', ['NOT_NULL', ['MAP', ['CHOICE', 'mail', 'sms']]], { skipBlank: true }],
      ['n.*', ['CHECKBOX']],
    ],
    { mail: true },
  ],
])('unticked boxes do not fill in %s that is required', (_name, spec, stored) => {
  expect(unticked(spec).errors).toEqual({ n: { NOT_NULL: 1 } })
  expect(unticked(spec, { n: stored }).errors).toEqual({ n: { NOT_NULL: 1 } })
})

test('the check of an unticked box does not run', () => {
  const spec = [['a', ['CHECKBOX'], { default: true, check: () => 'Only members may tick this.' }]]
  expect(unticked(spec).values).toEqual({ a: false })
})

test.each([
  ['an optional subform', [['n', [['FORM', [MAIL, SMS]]]]], STORED, NONE],
  [
    'an optional subform in a required object',
    [
      ['n', ['NOT_NULL']],
      ['n.by', [['FORM', [MAIL, SMS]]]],
    ],
    { by: STORED },
    { by: NONE },
  ],
  ['a row of a required list', [['n', ['NOT_NULL']], ...below('n.*')], [STORED], [NONE]],
  [
    'an object with a default',
    [
      ['n', [], { default: { mail: true } }],
      ['n.mail', ['CHECKBOX'], { check: () => true }],
    ],
    { mail: true },
    { mail: false },
  ],
  [
    'an object with a default, whose box another field reads',
    [
      ['n', [], { default: { mail: true } }],
      ['n.mail', ['CHECKBOX']],
      ['n.to', [['REQUIRED_IF', 'n.mail', true]]],
    ],
    { mail: true },
    { mail: false, to: null },
  ],
])('unticking all of %s gives false', (_name, spec, stored, expected) => {
  expect(unticked(spec, { n: stored }).values).toEqual({ n: expected })
})

test('a default is left out only where it would tick a box again', () => {
  const valueFor = (given, body) =>
    valuesOf([['n', [['FORM', [SMS, ['to', []]]]], { default: given }]], body).n
  expect(valueFor({ sms: true }, 'n[sms]=unticked')).toBe(null)
  expect(valueFor({ sms: true }, 'n[to]=')).toEqual({ sms: true })
  expect(valueFor({ sms: false, to: 'me' }, 'n[sms]=unticked')).toEqual({ sms: false, to: 'me' })
})

test('the default of a map or of rows under skipBlank does not come back for boxes that were unticked', () => {
  const map = [
    ['n', [['MAP', ['CHOICE', 'mail', 'sms']]], { default: { mail: true }, skipBlank: true }],
    ['n.*', ['CHECKBOX']],
  ]
  const rows = [
    ['n', [], { default: [{ on: true }], skipBlank: true }],
    ['n.*.on', ['CHECKBOX']],
  ]
  expect(unticked(map).values).toEqual({ n: {} })
  expect(unticked(map, { n: { sms: true } }).values).toEqual({ n: {} })
  expect(unticked(rows).values).toEqual({ n: [] })
  expect(valuesOf(map, '')).toEqual({ n: { mail: true } })
})

test.each([
  ['an optional subform', [['n', [['FORM', [['zip', ['NOT_NULL']], SMS]]]]]],
  ['an optional subform with defaults', [['n', [['FORM', [['km', ['UINT'], { default: 10 }], MAIL]]]]]],
  ['an optional union', [['n', [['SWITCH', 'kind', { a: [SMS] }]]]]],
  ['a box that is read', [MAIL, ['to', [['REQUIRED_IF', 'mail']]]]],
  ['a group', [MAIL, SMS, [{ any: ['mail', 'sms'] }, ['ANY']]]],
  [
    'an object with a default',
    [
      ['n', [], { default: { sms: true } }],
      ['n.sms', ['CHECKBOX']],
    ],
  ],
])('the link of a page with unticked boxes means what the page did: %s', (_name, spec) => {
  const meaning = ({ errors, values }) => [
    errors,
    JSON.stringify(values, (_key, value) => value ?? undefined),
  ]
  const page = unticked(spec)
  const link = defineForm(spec).check(new URLSearchParams(formView(page).query({})))
  expect(meaning(link)).toEqual(meaning(page))
})
