import Fastify from 'fastify'
import { defineForm } from 'formvet'
import type { FormOptions } from 'formvet'
import type { CommandOptions } from 'formvet/args'
import { validate } from 'formvet/express'
import type { ValidateOptions } from 'formvet/express'
import formvet from 'formvet/fastify'
import type { FormvetOptions } from 'formvet/fastify'
import { expectTypeOf, test } from 'vitest'

type Exported = FormOptions | ValidateOptions | FormvetOptions | CommandOptions

test('a hook of an exported option type can be called', () => {
  expectTypeOf<NonNullable<Exported['before' | 'after']>>().toExtend<(...args: never[]) => unknown>()
  const base: FormOptions = { after: () => undefined }
  const more: FormOptions = { after: (results, context) => base.after?.(results, context) }
  expectTypeOf(defineForm([['a', []]], more).check({}).success).toBeBoolean()
})

test('a call takes a list of hooks', () => {
  const hook = (): undefined => undefined
  defineForm([['a', ['NOT_NULL']]], { after: [hook, ({ values }) => expectTypeOf(values.a).toBeString()] })
  validate([['a', []]], { before: [hook, hook] })
  void Fastify().register(formvet, { before: [hook, hook] })
})
