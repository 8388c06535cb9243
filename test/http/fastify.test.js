import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import { SpecError } from 'formvet'
import formvet from 'formvet/fastify'
import { describe, expect, test, vi } from 'vitest'
import { serveFastify } from '../support/hosts.js'

const validate = [['age', ['NOT_NULL', 'UINT']]]
const handler = async (request) => request.validation.errors

async function appWith(options, fastifyOptions) {
  const app = Fastify(fastifyOptions)
  await app.register(formvet, options)
  return app
}

describe('a route that came before the plugin', () => {
  /** As if the app had been made before formvet was imported. */
  function unwatched() {
    const app = Fastify()
    delete app[
      Object.getOwnPropertySymbols(app).find((symbol) => symbol.description === 'routes with validate')
    ]
    return app
  }

  test('fails the start-up if it has validate', async () => {
    const app = Fastify()
    app.register(formvet)
    app.post('/signup', { validate }, handler)
    await expect(app.ready()).rejects.toThrow(/POST \/signup .*await app.register\(formvet\)/)
  })

  test('fails it from an earlier child scope too', async () => {
    const app = Fastify()
    app.register(async (child) => child.post('/', { validate }, handler))
    app.register(formvet)
    await expect(app.ready()).rejects.toThrow(/await/)
  })

  test('serves if it has none, as do the routes of a later child', async () => {
    const app = Fastify()
    app.get('/health', () => 'ok')
    app.register(formvet)
    app.register(async (child) => child.get('/', { validate }, handler))
    expect([(await app.inject('/health')).body, (await app.inject('/')).json()]).toEqual([
      'ok',
      { age: { NOT_NULL: 1 } },
    ])
  })

  test.each([
    [false, 500],
    [true, 200],
  ])(
    'in an app that was not watched, with trustEarlierRoutes %s, answers %i',
    async (trustEarlierRoutes, status) => {
      const app = unwatched()
      app.get('/early', () => 'ok')
      await app.register(formvet, { trustEarlierRoutes })
      app.get('/late', () => 'ok')
      const statuses = await Promise.all(
        ['/early', '/late', '/none'].map(async (url) => (await app.inject(url)).statusCode),
      )
      expect(statuses).toEqual([status, 200, 404])
    },
  )
})

test('mistakes surface at start-up, and name the route', async () => {
  const app = await appWith()
  expect(() => app.post('/a', { validate: [['age', ['UNIT']]] }, handler)).toThrow(
    /POST \/a: Field "age": Unknown rule "UNIT"/,
  )
  expect(() => app.post('/b', { validate: null }, handler)).toThrow(SpecError)
  expect(() => app.post('/c', { validate, onInvalid: 'throw' }, handler)).toThrow(/"onInvalid" must be/)
  await expect(appWith({ charset: 'klingon' })).rejects.toThrow(/"charset" must be/)
})

test('the check runs once, after every other preHandler, however options are shared and plugins nested', async () => {
  const calls = []
  const options = {
    validate: [['v', [['MATCH', () => calls.push('check')]]]],
    preHandler: [async () => void calls.push('route')],
  }
  const app = await appWith()
  app.addHook('preHandler', async () => void calls.push('app'))
  await app.register(
    async (child) => {
      await child.register(formvet, { normalize: true })
      child.get('/', options, async (request) => request.validation.values)
      child.get('/other', options, handler)
    },
    { prefix: '/p' },
  )
  for (const [method, url] of [
    ['GET', '/p'],
    ['GET', '/p/'],
    ['HEAD', '/p/'],
    ['GET', '/p/other'],
  ]) {
    await app.inject({ method, url, query: { v: '1' } })
    expect(calls.splice(0)).toEqual(['app', 'route', 'check'])
  }
  expect((await app.inject('/p?v=+1')).json()).toEqual({ v: '1' })
})

test('a rejection survives an async onSend hook and a response schema, and adds to Vary', async () => {
  const app = await appWith()
  const run = vi.fn()
  app.addHook('onRequest', async (_request, reply) => void reply.header('vary', 'Origin'))
  app.addHook('onSend', async (_request, _reply, payload) => (await new Promise(setImmediate), payload))
  app.get(
    '/',
    { validate, onInvalid: 'reject', schema: { response: { '4xx': { type: 'object', properties: {} } } } },
    run,
  )
  app.get('/own', { validate, onInvalid: async (_request, reply) => (reply.code(400), { own: true }) }, run)
  const answer = await app.inject('/')
  expect([answer.json().errors.length, answer.headers.vary]).toEqual([1, 'Origin, Accept-Language'])
  expect((await app.inject('/own')).json()).toEqual({ own: true })
  expect(run).not.toHaveBeenCalled()
})

test('the fallback parser serves only routes with validate, and can be turned off', async () => {
  const post = (app, url) =>
    app.inject({
      method: 'POST',
      url,
      payload: 'age=1',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    })
  const [on, off] = [await appWith(), await appWith({ parseBodies: false })]
  for (const app of [on, off])
    app.post('/form', { validate }, handler).post('/json', async (request) => [request.validation])
  const answers = await Promise.all([
    post(on, '/form'),
    post(on, '/json'),
    post(on, '/none'),
    post(off, '/form'),
  ])
  expect(answers.map(({ statusCode }) => statusCode)).toEqual([200, 415, 404, 415])
  expect((await on.inject({ method: 'POST', url: '/json' })).json()).toEqual([null])
})

describe('@fastify/multipart', () => {
  async function clientWith(options, spec) {
    const app = await appWith()
    await app.register(multipart, options)
    app.post('/', { validate: spec }, handler)
    return serveFastify(app)
  }

  test("'keyValues' serves text, and names the right mode for files", async () => {
    const options = { attachFieldsToBody: 'keyValues' }
    expect((await (await clientWith(options, validate)).post('/').field('age', 'x')).body).toEqual({
      age: { UINT: 1 },
    })
    const answer = await (
      await clientWith(options, [['f', ['FILE']]])
    )
      .post('/')
      .attach('f', Buffer.from('a'), 'a')
    expect([answer.status, answer.body.message]).toEqual([
      500,
      expect.stringContaining('attachFieldsToBody: true'),
    ])
  })

  test('the streaming mode names the right mode', async () => {
    const answer = await (await clientWith({}, validate)).post('/').field('age', '1')
    expect([answer.status, answer.body.message]).toEqual([
      415,
      expect.stringContaining('attachFieldsToBody: true'),
    ])
  })

  test('a part that was cut short fails TRUNCATED', async () => {
    const client = await clientWith(
      { attachFieldsToBody: true, throwFileSizeLimit: false, limits: { fileSize: 2, fieldSize: 2 } },
      [
        ['f', ['FILE']],
        ['t', []],
      ],
    )
    expect((await client.post('/').field('t', 'abc').attach('f', Buffer.from('abc'), 'a')).body).toEqual({
      f: { TRUNCATED: 1 },
      t: { TRUNCATED: 1 },
    })
  })
})
