import { defineForm } from 'formvet'
import { expectTypeOf, test } from 'vitest'

test('message takes rules, languages and both', () => {
  const form = defineForm([
    ['a', ['NOT_NULL'], { message: { NOT_NULL: 'Enter it', CHECK: { en: 'No', ja: 'だめ' }, en: 'Wrong' } }],
    ['b', ['NOT_NULL', 'UINT'], { message: { UINT: { en: (label) => label.toUpperCase() } } }],
  ])
  const results = form.check({})
  if (results.success) expectTypeOf(results.values.b).toEqualTypeOf<number>()
  // @ts-expect-error Wording is text or a function.
  defineForm([['a', ['NOT_NULL'], { message: { NOT_NULL: { en: 1 } } }]])
})
