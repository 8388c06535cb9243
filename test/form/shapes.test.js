import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { summary } from '../support/forms.js'
import { SHAPES } from '../support/shapes.js'

const { recursion, ...SAVABLE } = SHAPES
const branches = { $: [['a', [['REGEX', /^a$/]]]], form: defineForm([['b', ['UINT']]], { strict: true }) }

test.each(
  Object.entries({
    ...SAVABLE,
    'odd branches': [
      [['', [['SWITCH', 'k', branches]]]],
      { k: '$', a: 'a' },
      { k: '$', a: 'b' },
      { k: 'form', c: 1 },
    ],
  }),
)('%s survives saving', (_name, [spec, ...inputs]) => {
  const form = defineForm(spec)
  const loaded = defineForm(JSON.stringify(form))
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(form))
  for (const input of inputs) expect(summary(loaded.check(input))).toEqual(summary(form.check(input)))
})

test('a shape that holds a function is refused by name', () => {
  expect(() => JSON.stringify(defineForm(recursion[0]))).toThrow(/"kids\.\*".*rule FORM holds/s)
  expect(() => JSON.stringify(defineForm([['at', [['INSTANCE_OF', Date]]]]))).toThrow(
    /"at".*rule INSTANCE_OF/s,
  )
})

const keysOf = (form) => form.fields.map(({ key }) => key)

test('a list at the top can be derived from', () => {
  const list = defineForm(SHAPES['list at the top'][0]).extend([['*.m', ['NOT_NULL']]])
  expect(list.check([{ n: 1 }]).error()).toEqual(['0.m'])
  expect(list.partial().check([{ n: 1 }]).values).toEqual([{ n: 1 }])
  expect(list.omit('*.m').check([{ n: 1, m: 2 }]).values).toEqual([{ n: 1 }])
  expect(keysOf(list.pick('*'))).toEqual(['*.n', '*.m'])
  expect(keysOf(list.move('*.m', { after: '' }))).toEqual(['', '*.m', '*.n'])
  expect(list.omit('').check([{ m: 1 }, { m: 2 }, { m: 3 }]).success).toBe(true)
  expect(
    list
      .extend([['', [['COUNT', 2]]]])
      .check([{ m: 1 }])
      .error(''),
  ).toEqual(['COUNT'])
})

test('a union at the top can be derived from', () => {
  const union = defineForm(SHAPES['union at the top'][0])
  expect(union.omit('').check({ id: 'a' }).values).toEqual({ id: 'a' })
  expect(union.pick('').check({ id: 'a', kind: 'bank' }).values).toEqual({ kind: 'bank' })
  expect(union.partial().check({ id: 'a' }).values).toEqual({ id: 'a' })
  expect(keysOf(union.move('', 0))).toEqual(['', 'id'])
})

test.each([
  ['map', ['qty', '3']],
  ['map of rows', ['m', '0', 'n']],
  ['map at the top', ['7']],
  ['list at the top', [1, 'n']],
  ['recursion', ['top', 'kids', 0]],
])('%s: a Standard Schema path has numbers for rows only', (name, path) => {
  const [spec, , input] = SHAPES[name]
  expect(defineForm(spec)['~standard'].validate(input).issues[0].path).toEqual(path)
})
