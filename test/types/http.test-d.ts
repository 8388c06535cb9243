import type { JsonSchemaToTsProvider } from '@fastify/type-provider-json-schema-to-ts'
import express from 'express'
import type { Request, Response } from 'express'
import Fastify from 'fastify'
import type { FastifyRequest } from 'fastify'
import { defineForm } from 'formvet'
import type { Results } from 'formvet'
import { createValidator, formBody, validate } from 'formvet/express'
import formvet from 'formvet/fastify'
import { en, ja } from 'formvet/messages'
import multer from 'multer'
import { expectTypeOf, test } from 'vitest'

const form = defineForm([['n', ['NOT_NULL', 'INT']]])

test('a Fastify route infers from its inline spec', async () => {
  const app = Fastify()
  await app.register(formvet, { messages: [en, ja], locale: (request) => request.hostname })
  app.post(
    '/',
    {
      validate: [
        ['name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Name' } }],
        ['age', ['UINT'], { when: (_input, request) => request.method === 'POST' }],
        ['price', ['NOT_NULL', 'NUMBER'], { adjust: (value) => value.toFixed(2) }],
        [{ mails: ['mail1', 'mail2'] }, ['DUPLICATION']],
      ],
      preHandler: (_request, _reply, done) => done(),
      onInvalid: (request, reply) => reply.send(request.validation.issues),
    },
    async (request, reply) => {
      expectTypeOf(request).toExtend<FastifyRequest>()
      if (request.validation.hasError) return reply.code(422).send(request.validation.getErrorMessages())
      expectTypeOf(request.validation.values).toEqualTypeOf<{
        name: string
        age?: number | null
        price: string
      }>()
      return request.validation.values
    },
  )
  app.get('/', { validate: form }, (request) => {
    if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: number }>()
  })
  app.put('/', {
    validate: [['n', ['NOT_NULL', 'INT']]],
    handler(request) {
      if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: number }>()
    },
  })
  app.route({
    method: ['PATCH'],
    url: '/',
    validate: [['n', ['NOT_NULL', 'INT'], { adjust: (n) => [n] }]],
    handler(request) {
      if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: number[] }>()
    },
  })
  // @ts-expect-error -- no spec
  app.post('/', { validate: 'name' }, () => '')
})

test('other Fastify routes compile as before', () => {
  const app = Fastify()
  app.get('/', (request) => expectTypeOf(request.validation).toEqualTypeOf<Results>())
  app.get('/', { logLevel: 'warn' }, (request, reply) => reply.send(request.url))
  app.route({ method: 'GET', url: '/', handler: (request) => request.url })
  app.post<{ Params: { id: string } }>('/:id', { validate: [['n', ['INT']]] }, (request) => {
    expectTypeOf(request.params.id).toBeString()
    expectTypeOf(request.validation).toEqualTypeOf<Results>()
  })
  app.route<{ Body: { a: 1 } }>({
    method: 'POST',
    url: '/',
    validate: form,
    handler: (request) => request.body.a,
  })
  const querystring = { type: 'object', properties: { q: { type: 'string' } }, required: ['q'] } as const
  const typed = app.withTypeProvider<JsonSchemaToTsProvider>()
  typed.post('/', { schema: { querystring }, validate: [['n', ['NOT_NULL', 'INT']]] }, (request) => {
    expectTypeOf(request.query.q).toBeString()
    if (request.validation.success) expectTypeOf(request.validation.values.n).toBeNumber()
  })
  typed.get('/', { schema: { querystring } }, (request) => expectTypeOf(request.query.q).toBeString())
})

test("the handler after Express's validate infers too", () => {
  const app = express()
  app.use(express.json(), formBody())
  app.post('/:id', validate([['n', ['NOT_NULL', 'INT'], { adjust: (n) => n > 0 }]]), (request, response) => {
    expectTypeOf(request.params.id).toBeString()
    expectTypeOf(request).toExtend<Request>()
    if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: boolean }>()
    response.end()
  })
  const strict = createValidator({
    strict: true,
    onInvalid: (_request, response) => response.status(400).end(),
  })
  express.Router().put('/', multer().none(), strict(form), (request) => {
    if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: number }>()
  })
  app.get(
    '/',
    (request, _response, next) => next(request.url),
    validate(form),
    (request) => {
      if (request.validation.success) expectTypeOf(request.validation.values).toEqualTypeOf<{ n: number }>()
    },
  )
})

test('an Express handler that is written apart takes its types from the validator', () => {
  const checked = validate(form)
  const handler = (request: Request, response: Response): void => {
    const results = checked.results(request)
    if (results.success) expectTypeOf(results.values).toEqualTypeOf<{ n: number }>()
    response.end()
  }
  const app = express()
  app.post('/', checked, handler)
  app.route('/').post(checked, handler)
  app.use(checked)
  app.post('/:id', express.json(), (request, response) => response.send(request.params.id))
  app.post(
    '/:id',
    (request, _response, next) => next(request.params.id),
    (request, response) => response.send(request.params.id),
  )
})
