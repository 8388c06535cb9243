// One server under test, in a process of its own. It tells its parent its port, and its heap when asked.
import { createServer } from 'node:http'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import formbody from '@fastify/formbody'
import express from 'express'
import type { RequestHandler } from 'express'
import { validationResult } from 'express-validator'
import Fastify from 'fastify'
import type { FastifyInstance, RouteShorthandOptions } from 'fastify'
import qs from 'qs'
import { en, formBody, formvet, ja, parseForm, validate } from './formvet.js'
import { order, profile } from './forms.js'
import { createAjv, jsonSchemaOf } from './peers/compilers.js'
import { chainsOf } from './peers/express-validator.js'
import { specOf } from './peers/formvet.js'

const spec = specOf(profile)
const options = { messages: [en, ja], onInvalid: 'reject' } as const

async function fastifyWith(
  route: RouteShorthandOptions,
  setUp: (app: FastifyInstance) => PromiseLike<unknown>,
): Promise<Server> {
  const app = Fastify()
  await setUp(app)
  app.post('/', route, (_request, reply) => void reply.send('ok'))
  await app.ready()
  return app.server
}

const expressWith = (...middleware: RequestHandler[]): Server =>
  createServer(express().post('/', ...middleware, (_request, response) => void response.send('ok')))

const stopInvalid: RequestHandler = (request, response, next) =>
  validationResult(request).isEmpty() ? next() : void response.sendStatus(422)

const ORDER = order(30)
const isOrder = createAjv().compile(jsonSchemaOf(ORDER))
const stopInvalidOrder: RequestHandler = (request, response, next) =>
  isOrder(request.body) ? next() : void response.sendStatus(400)

const SERVERS = {
  'Fastify, 30 rows, qs, Ajv': () =>
    fastifyWith({ schema: { body: jsonSchemaOf(ORDER) } }, (app) =>
      app.register(formbody, { parser: (text) => qs.parse(text, { arrayLimit: 1000 }) }),
    ),
  'Fastify, 30 rows, formvet': () =>
    fastifyWith({ validate: specOf(ORDER) }, (app) => app.register(formvet, options)),
  'Express, 30 rows, qs, Ajv': () => expressWith(express.urlencoded({ extended: true }), stopInvalidOrder),
  'Express, 30 rows, formvet': () => expressWith(formBody(), validate(specOf(ORDER), options)),
  'Fastify, formbody, no validation': () => fastifyWith({}, (app) => app.register(formbody)),
  'Fastify, formbody, Ajv': () =>
    fastifyWith({ schema: { body: jsonSchemaOf(profile) } }, (app) => app.register(formbody)),
  'Fastify, formvet': () => fastifyWith({ validate: spec }, (app) => app.register(formvet, options)),
  'Fastify, formbody with parseForm, formvet': () =>
    fastifyWith({ validate: spec }, (app) =>
      app.register(formbody, { parser: parseForm }).register(formvet, options),
    ),
  'Express, urlencoded, no validation': () => expressWith(express.urlencoded()),
  'Express, formBody, no validation': () => expressWith(formBody()),
  'Express, formBody, formvet': () => expressWith(formBody(), validate(spec, options)),
  'Express, urlencoded, express-validator': () =>
    expressWith(express.urlencoded(), ...chainsOf(profile), stopInvalid),
  'Fastify, formvet, strict': () =>
    fastifyWith({ validate: spec }, (app) => app.register(formvet, { ...options, strict: true })),
}

export type ServerName = keyof typeof SERVERS

const server = await SERVERS[process.argv[2] as ServerName]()
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port))
process.on('message', () => {
  globalThis.gc?.()
  process.send?.(process.memoryUsage().heapUsed)
})
process.on('disconnect', () => process.exit())
