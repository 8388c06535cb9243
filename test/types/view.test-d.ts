import type { Request } from 'express'
import type { FastifyRequest } from 'fastify'
import { defineForm } from 'formvet'
import { createValidator } from 'formvet/express'
import { formView } from 'formvet/view'
import type { FieldView, FormView, SavedView } from 'formvet/view'
import { expectTypeOf, test } from 'vitest'

const form = defineForm([['price', ['NUMBER'], { widget: 'text', format: (yen: number) => String(yen) }]])

test('a view comes from Results, a form or a spec', () => {
  const view = formView(form.check({}), { locale: 'ja' })
  expectTypeOf(view).toEqualTypeOf<FormView>()
  expectTypeOf(view.field('price')).toEqualTypeOf<FieldView>()
  expectTypeOf(view.rows('items', { extra: 1 })).toEqualTypeOf<string[]>()
  expectTypeOf(view.toJSON()).toEqualTypeOf<SavedView>()
  formView(form, { saved: view.toJSON(), values: { price: 1 } })
  formView([['a', ['INT']]], { saved: null })
  // @ts-expect-error Results have their own values
  formView(form.check({}), { values: {} })
  // @ts-expect-error there is no such option
  formView(form, { value: {} })
  // @ts-expect-error a format gives text
  defineForm([['a', ['INT'], { format: (a: number) => a }]])
})

test('it takes the request of either framework', () => {
  expectTypeOf((request: FastifyRequest) => formView(form, { request })).returns.toEqualTypeOf<FormView>()
  const validator = createValidator()
  expectTypeOf((request: Request) => formView(form, { request, validator })).returns.toEqualTypeOf<FormView>()
})
