import { sValidator } from '@hono/standard-validator'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { defineForm } from 'formvet'
import type { Form, Input, Results } from 'formvet'
import { Hono } from 'hono'
import { hc } from 'hono/client'
import { expectTypeOf, test } from 'vitest'

const form = defineForm([
  ['name', ['NOT_NULL']],
  ['items.*.qty', ['UINT']],
])
const results = form.check({})

test('any text is a key or a rule, and nothing else is', () => {
  const key = String(Math.random())
  expectTypeOf(results.invalid(key, key)).toEqualTypeOf<boolean>()
  expectTypeOf(results.error('items.7.qty')).toEqualTypeOf<string[]>()
  results.setError('', 'MINE')
  expectTypeOf(results).toExtend<{ raw: (key: string) => unknown }>()
  // @ts-expect-error A number is no key.
  results.raw(1)
})

test('the keys stand in the way of no assignment', () => {
  expectTypeOf(results).toExtend<Results>()
  expectTypeOf(results).toExtend<Results<{ name: string }>>()
  expectTypeOf(form).toExtend<Form>()
  expectTypeOf<Results['invalid']>().toExtend<typeof results.invalid>()
  const inGenericCode = <V>(each: Results<V>, key: string): boolean =>
    each.isError(key) || each.missing('name')
  expectTypeOf(inGenericCode(results, 'name')).toEqualTypeOf<boolean>()
})

test("the Standard Schema's input suits a form library's fields, and any input", () => {
  expectTypeOf(form).toExtend<StandardSchemaV1<{ name: string }, unknown>>()
  expectTypeOf(form).toExtend<StandardSchemaV1<Input, { name: string }>>()
  expectTypeOf<Input>().toExtend<StandardSchemaV1.InferInput<typeof form>>()
  expectTypeOf(form).not.toExtend<StandardSchemaV1<Input, { name: number }>>()
})

test("Hono's client sends any fields, and its route gets typed values", () => {
  const app = new Hono().post('/a', sValidator('form', form), sValidator('query', form), (c) => {
    expectTypeOf(c.req.valid('form').name).toEqualTypeOf<string>()
    return c.text('')
  })
  expectTypeOf(app.fetch).toBeFunction()
  void hc<typeof app>('/').a.$post({ form: { name: 'Ann', other: '1' }, query: { name: ['a', 'b'] } })
})
