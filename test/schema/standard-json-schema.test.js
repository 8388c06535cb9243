import Ajv from 'ajv'
import { defineForm } from 'formvet'
import { toJsonSchema } from 'formvet/schema'
import { expect, test } from 'vitest'

const point = [
  ['at', ['NOT_NULL', 'TUPLE']],
  ['at.0', ['NOT_NULL', 'INT']],
  ['at.1', ['NOT_NULL', 'BOOL']],
]
const form = defineForm([['name', ['NOT_NULL'], { label: { en: 'Name', ja: '名前' } }], ...point])
const { input, output } = form['~standard'].jsonSchema

test.each(['draft-2020-12', 'openapi-3.0'])('the input for %s is what toJsonSchema gives', (target) => {
  expect(input({ target, libraryOptions: { locale: 'ja' } })).toEqual(
    toJsonSchema(form, { target, locale: 'ja' }),
  )
})

test('draft 7 judges a tuple by place, also in a form that holds itself', () => {
  const tree = defineForm([...point, ['next', [['FORM', () => tree]]]])
  const fits = new Ajv({ strict: false }).compile(tree['~standard'].jsonSchema.input({ target: 'draft-07' }))
  const [right, wrong] = [
    [1, true],
    [true, 1],
  ]
  expect(fits({ at: right, next: { at: right } })).toBe(true)
  expect(fits({ at: wrong })).toBe(false)
  expect(fits({ at: right, next: { at: wrong } })).toBe(false)
})

test('an unknown target and the output are refused', () => {
  expect(() => input({ target: 'draft-04' })).toThrow('not "draft-04"')
  expect(() => output({ target: 'draft-07' })).toThrow('for its input only')
})
