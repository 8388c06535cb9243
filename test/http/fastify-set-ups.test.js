import { createWriteStream, mkdtempSync, rmSync } from 'node:fs'
import { connect } from 'node:http2'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import formvet from 'formvet/fastify'
import { describe, expect, onTestFinished, test } from 'vitest'
import { summary } from '../support/forms.js'
import { postMultipart, serveFastify } from '../support/hosts.js'

const TEXT = [['name', ['NOT_NULL']]]
const WITH_FILE = [...TEXT, ['f', [['FILE_SIZE', 10]]]]

async function handler({ validation }) {
  const bytes = await validation.values.f?.bytes()
  return { ...summary(validation), text: bytes && String(bytes) }
}

describe('@fastify/multipart', () => {
  const pairs = [
    ['name', 'Ann'],
    ['f', new File(['abcd'], 'a.txt')],
  ]
  async function post(options, hook, validate = WITH_FILE, sent = pairs) {
    const app = Fastify()
    await app.register(multipart, { attachFieldsToBody: true, ...options })
    await app.register(formvet)
    if (hook) app.addHook('preValidation', async (request) => void (await hook(request)))
    app.post('/', { validate }, handler)
    return postMultipart(await serveFastify(app), sent)
  }
  const good = { errors: {}, values: { name: 'Ann', f: { size: 4 } }, text: 'abcd' }
  const save = (request) => request.saveRequestFiles()

  test.each([
    ['copies the body', (request) => (request.body = { ...request.body })],
    ['adds to the body', (request) => (request.body.userId = 7)],
    ['copies a part', ({ body }) => (body.name = { ...body.name })],
    ['saves the files', save],
  ])('a hook %s', async (_what, hook) => {
    expect((await post({}, hook)).body).toMatchObject(good)
    expect((await post({}, hook, TEXT, pairs.slice(0, 1))).body.values).toEqual({ name: 'Ann' })
  })

  test('a cut is seen after saveRequestFiles, and under keyValues', async () => {
    const cutFile = { throwFileSizeLimit: false, limits: { fileSize: 2 } }
    expect((await post(cutFile, save)).body.errors).toEqual({ f: ['TRUNCATED'] })
    const cutText = { attachFieldsToBody: 'keyValues', limits: { fieldSize: 2 } }
    expect((await post(cutText, undefined, TEXT)).body.errors).toEqual({ name: ['TRUNCATED'] })
  })

  test('onFile to disk gives the bytes by filepath, or says that they are out of reach', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'formvet-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const path = join(folder, 'f')
    const write = (part) => pipeline(part.file, createWriteStream(path))
    const onFile = (part) => write(Object.assign(part, { filepath: path }))
    expect((await post({ onFile })).body).toMatchObject(good)
    expect((await post({ onFile: write })).body.message).toMatch(/part.filepath/)
    const dropped = await post(
      { onFile: write, attachFieldsToBody: 'keyValues' },
      undefined,
      WITH_FILE,
      pairs.slice(1),
    )
    expect(dropped.body.message).toMatch(/keyValues/)
  })

  test('the streaming mode is refused after saveRequestFiles, unless its values become the body', async () => {
    const streaming = { attachFieldsToBody: false }
    const { status, body } = await post(streaming, save)
    expect([status, body.message]).toEqual([415, expect.stringContaining('attachFieldsToBody: true')])
    const attach = async (request) => (request.body = (await save(request)).values)
    expect((await post(streaming, attach)).body).toMatchObject(good)
  })
})

test('an HTTP/2 body with no length is read or refused, and an empty one is empty', async () => {
  const app = Fastify({ http2: true })
  await app.register(multipart)
  await app.register(formvet)
  app.route({ method: ['POST', 'DELETE'], url: '/', validate: TEXT, handler })
  const session = connect(await app.listen({ host: '127.0.0.1', port: 0 }))
  onTestFinished(() => (session.destroy(), app.close()))
  const send = (method, type, body) => {
    const headers = { ':method': method, ':path': '/?name=Q', ...(type && { 'content-type': type }) }
    return json(session.request(headers, { endStream: false }).end(body))
  }
  expect((await send('POST', undefined, 'name=Ann')).statusCode).toBe(415)
  expect((await send('POST', 'multipart/form-data; boundary=b', '--b')).statusCode).toBe(415)
  expect((await send('POST', 'application/x-www-form-urlencoded', 'name=Ann')).values).toEqual({
    name: 'Ann',
  })
  expect((await send('POST')).errors).toEqual({ name: ['NOT_NULL'] })
  expect((await send('DELETE')).values).toEqual({ name: 'Q' })
})

test.each([
  ['in a scope of its own', (app) => app.register(async (scope) => void (await scope.register(formvet)))],
  ['nowhere', () => undefined],
])('with formvet registered %s, a route with validate fails the start-up', async (_where, register) => {
  const app = Fastify()
  await register(app)
  app.register(async (scope) => void scope.post('/signup', { validate: TEXT }, handler))
  await expect(app.ready()).rejects.toThrow(/POST \/signup .*outside the scope.*fastify-plugin/)
})

test('an async onInvalid answers once, whether or not it sends', async () => {
  const app = Fastify()
  await app.register(formvet)
  const sent = []
  app.addHook(
    'onSend',
    async (_request, _reply, payload) => (sent.push(payload), await new Promise(setImmediate), payload),
  )
  app.get('/silent', { validate: TEXT, onInvalid: async (_request, reply) => void reply.code(400) }, handler)
  app.get(
    '/sends',
    { validate: TEXT, onInvalid: async (_request, reply) => void reply.code(400).send('no') },
    handler,
  )
  expect(await app.inject('/silent')).toMatchObject({ statusCode: 400, body: '' })
  expect(await app.inject('/sends')).toMatchObject({ statusCode: 400, body: 'no' })
  expect(sent).toEqual([undefined, 'no'])
})

test.each(['buffer', 'string'])(
  'a form that a catch-all RegExp parser leaves as a %s is checked',
  async (parseAs) => {
    const app = Fastify()
    app.addContentTypeParser(/^.*$/, { parseAs }, async (_request, body) => body)
    await app.register(formvet)
    app.post('/', { validate: TEXT }, async ({ validation }) => validation.values)
    const client = await serveFastify(app)
    expect((await client.post('/').type('form').send('name=Ren%C3%A9')).body).toEqual({ name: 'René' })
    expect((await client.post('/').type('form').send('name=Ren%E9')).status).toBe(400)
  },
)

test.each([/^.*$/, '*'])('a body that the parser for %s leaves as a stream is refused', async (type) => {
  const app = Fastify()
  app.addContentTypeParser(type, (_request, payload, done) => done(null, payload))
  await app.register(formvet, { parseBodies: false })
  app.post('/', { validate: [['age', ['UINT']]] }, async ({ validation }) => validation.values)
  const client = await serveFastify(app)
  for (const answer of [
    await client.post('/').type('form').send('age=x'),
    await client.post('/').field('age', 'x'),
  ])
    expect([answer.status, answer.body.message]).toEqual([415, expect.stringContaining('as a stream')])
})

test("the fallback parser gives way to the app's earlier RegExp parser", async () => {
  const app = Fastify()
  app.addContentTypeParser(/^application\/x-www-form/, { parseAs: 'string' }, async () => ({ name: 'own' }))
  await app.register(formvet)
  app.post('/form', { validate: TEXT }, async ({ validation }) => validation.values)
  app.post('/plain', async ({ body }) => body)
  const client = await serveFastify(app)
  for (const url of ['/form', '/plain'])
    expect((await client.post(url).type('form').send('name=Ann')).body).toEqual({ name: 'own' })
})
