// What stands between the request and the check: parsers that lose things, and middleware of the app's own.
import multipart from '@fastify/multipart'
import fileUpload from 'express-fileupload'
import formidable from 'express-formidable'
import Fastify from 'fastify'
import { defineForm } from 'formvet'
import { formBody, validate } from 'formvet/express'
import formvet from 'formvet/fastify'
import multer from 'multer'
import serverless from 'serverless-http'
import { describe, expect, test } from 'vitest'
import { summary } from '../support/forms.js'
import { BOTH_EXPRESSES, postMultipart, serveExpress, serveFastify } from '../support/hosts.js'

const NUMBER = [['v', ['UINT']]]
const SMALL_FILE = [['f', [['FILE_SIZE', 2]]]]
const HOST = ['host', ['NOT_NULL'], { in: 'headers' }]
const FILE = ['f', new File(['abc'], 'a.txt')]

const editing = (edit) => (request, _response, next) => (edit(request), next())

describe.each(BOTH_EXPRESSES)('%s', (_name, express) => {
  const appWith = (parsers, spec) =>
    express().all('/', ...parsers, validate(spec), (request, response) =>
      response.json(summary(request.validation)),
    )
  const serve = (parsers, spec) => serveExpress(appWith(parsers, spec))
  const post = async (parsers, spec, ...pairs) => postMultipart(await serve(parsers, spec), pairs)

  test("with multer alone, a part in an unknown charset is refused, and the app's undefined is not", async () => {
    const client = await serve([multer().any()], NUMBER)
    const foreign = () => client.post('/').field('v', 'x', { contentType: 'text/plain; charset=klingon' })
    expect((await foreign()).status).toBe(400)
    expect((await foreign().field('v', '1')).status).toBe(400)
    const clear = editing(({ body }) => (body.v = body.u.avatar = undefined))
    expect((await post([multer().any(), clear], NUMBER, ['u[name]', 'Ann'])).body.errors).toEqual({})
  })

  test('a row that multer drops from a list with names is missed', async () => {
    const spec = [['r.1790000000000.n', ['UINT']]]
    const [row, note] = [
      ['r[1790000000000][n]', 'x'],
      ['r[note]', 'a'],
    ]
    const { status, body } = await post([multer().any()], spec, row, note)
    expect([status, body.message]).toEqual([400, expect.stringContaining('drops rows')])
    expect((await post([multer().any()], spec, note, row)).body.errors).toEqual({ [spec[0][0]]: ['UINT'] })
    const remove = editing((request) => delete request.body.r)
    expect((await post([multer().any(), remove], spec, row)).body.errors).toEqual({})
  })

  test('an app that handles the refusals of multer itself still gets its check', async () => {
    const upload = multer({ limits: { files: 1 }, fileFilter: (_request, _file, done) => done(null, false) })
    const forgiving = (request, response, next) => upload.single('f')(request, response, () => next())
    for (const files of [[FILE], [FILE, FILE]]) {
      const { body } = await post([forgiving], [...NUMBER, ...SMALL_FILE], ['v', 'x'], ...files)
      expect(body.errors).toEqual({ v: ['UINT'] })
    }
  })

  test.each([false, true])(
    'a text that express-fileupload cut fails, parseNested %s',
    async (parseNested) => {
      const parser = fileUpload({ parseNested, limits: { fieldSize: 2 } })
      const { body } = await post([parser], [...NUMBER, ['u.v', ['UINT']]], ['v', '12x'], ['u[v]', '12x'])
      expect(body.errors).toEqual({ v: ['TRUNCATED'], 'u.v': ['TRUNCATED'] })
    },
  )

  test.each([
    ['fields', ['v', '1']],
    ['files', FILE],
  ])('the %s that express-fileupload skips give 413', async (limit, pair) => {
    const parser = fileUpload({ limits: { [limit]: 1 } })
    expect((await post([parser], NUMBER, pair)).status).toBe(200)
    expect((await post([parser], NUMBER, pair, pair)).status).toBe(413)
  })

  test('parseNested keeps lists and the indices of files', async () => {
    const spec = [
      ['t', ['UINT'], { multiple: true }],
      ['f.*', [['FILE_SIZE', 2]]],
    ]
    const { body } = await post(
      [fileUpload({ parseNested: true })],
      spec,
      ['t[]', '1'],
      ['t[]', '2'],
      ['f[3]', FILE[1]],
    )
    expect([body.values.t, body.errors]).toEqual([[1, 2], { 'f.3': ['FILE_SIZE'] }])
  })

  test("a parser of the app's own may keep the files, but not from file rules", async () => {
    // express-fileupload stands in for it.
    const own = [
      fileUpload(),
      editing((request) => ((request.body = { ...request.body }), delete request.files)),
    ]
    expect((await post(own, NUMBER, FILE)).body.errors).toEqual({})
    expect((await post(own, SMALL_FILE, FILE)).status).toBe(415)
    expect((await post(own, SMALL_FILE, ['v', '1'], FILE)).status).toBe(415)
  })

  test.each([formidable(), express.raw({ type: '*/*' })])(
    'a form that reads no body leaves it to any parser: %#',
    async (parser) => {
      expect((await post([parser], [HOST], ['v', 'x'])).body.errors).toEqual({})
      const conditional = ['host', ['UINT'], { in: 'headers', when: ({ v }) => v === 'x' }]
      for (const spec of [[HOST, ...NUMBER], [conditional], defineForm([HOST], { strict: true })])
        expect((await post([parser], spec, ['v', 'x'])).status).toBe(415)
    },
  )

  test.each(['form', 'json'])('a key that middleware adds does not hide an unread %s body', async (type) => {
    const client = await serve(
      [editing((request) => (request.body = { ...request.body, userId: 7 }))],
      NUMBER,
    )
    expect((await client.post('/').type(type).send({ v: 'x' })).status).toBe(415)
  })

  test('formBody reads a stream that middleware paused or set to text', async () => {
    const client = await serve(
      [editing((request) => request.setEncoding('utf8').pause()), formBody()],
      NUMBER,
    )
    // Longer than one chunk.
    const { body } = await client
      .post('/')
      .type('form')
      .send(`a=${'a'.repeat(200_000)}&v=1`)
    expect(body.values).toEqual({ v: 1 })
    const bytes = Buffer.from('v=1&a=\xE9', 'latin1')
    expect(
      (
        await client
          .post('/')
          .type('form')
          .serialize(() => bytes)
          .send({})
      ).status,
    ).toBe(400)
  })

  test('a cloud function may parse a multipart event itself', async () => {
    const app = appWith([editing((request) => (request.body = { v: '1' }))], NUMBER)
    const headers = { 'content-type': 'multipart/form-data; boundary=b' }
    const event = { httpMethod: 'POST', path: '/', headers, body: '--b', requestContext: { identity: {} } }
    expect(JSON.parse((await serverless(app)(event, {})).body).values).toEqual({ v: 1 })
  })

  test.each([
    '[v]',
    'v[a]b',
    'v[',
    'v[]x',
    'v[[a]]',
    'v[a=b]',
    'v%5B%FF%5D',
    'v=1&[v]',
    'u[v]z',
    '[u][v]',
    'u[v][',
  ])('what the extended query parser makes of %s is checked', async (name) => {
    const app = express().set('query parser', 'extended')
    app.get('/', validate([...NUMBER, ['u.v', ['UINT']]]), (request, response) =>
      response.json(request.validation.success),
    )
    expect((await (await serveExpress(app)).get(`/?${name}=x`)).body).toBe(false)
  })
})

test.each([
  {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data', 'content-length': '9' },
    body: { v: '1' },
  },
  { method: 'GET', url: '/?v=1&a[b]=1', headers: {}, query: { v: '1' } },
  { method: 'GET', url: '/?v=1&a=5%', app: { locals: {} }, headers: {}, query: { v: '1' } },
])('the hand-made request of a unit test is checked: %#', async (request) => {
  for (const middleware of [formBody(), validate(NUMBER)])
    expect(await new Promise((next) => middleware(request, {}, next))).toBeUndefined()
  expect(request.validation.values).toEqual({ v: 1 })
})

describe('Fastify', () => {
  const handler = async ({ validation }) => summary(validation)
  async function post(options, hook, spec, ...pairs) {
    const app = Fastify()
    if (options) await app.register(multipart, options)
    else app.addContentTypeParser('multipart/form-data', async () => undefined)
    await app.register(formvet)
    app.post('/', { validate: spec, preHandler: async (request) => void (await hook(request)) }, handler)
    return postMultipart(await serveFastify(app), pairs)
  }

  test('the streaming mode serves a form that misses nothing by it', async () => {
    const save = (request) => request.saveRequestFiles()
    expect((await post({}, save, [HOST], ['v', 'x'], FILE)).body.errors).toEqual({})
    expect((await post({}, save, NUMBER, FILE)).body.errors).toEqual({})
    expect((await post({}, save, SMALL_FILE, FILE)).status).toBe(415)
  })

  test('a hook may unwrap or remove the text of a form that came without its file', async () => {
    const [attached, spec] = [{ attachFieldsToBody: true }, [...NUMBER, ...SMALL_FILE]]
    expect(
      (await post(attached, ({ body }) => (body.v = body.v.value), spec, ['v', '1'])).body.values,
    ).toEqual({ v: 1 })
    expect((await post(attached, ({ body }) => delete body.v, spec, ['v', 'x'])).body.errors).toEqual({})
  })

  test('files that another parser keeps beside the body are not taken for absent', async () => {
    const parse = async (request) => {
      await new Promise((next) => multer().any()(request.raw, {}, next))
      request.body = request.raw.body
    }
    expect((await post(undefined, parse, SMALL_FILE, FILE)).status).toBe(415)
    expect((await post(undefined, parse, NUMBER, ['v', '1'], FILE)).body.values).toEqual({ v: 1 })
  })

  function start(option) {
    const app = Fastify().decorateRequest('validation')
    app.register(async (scope) => void (await scope.register(formvet)))
    app.register(async (scope) => void scope.post('/', { validate: option }, handler))
    return app.ready()
  }

  test.each([
    [{ body: {} }],
    [false],
    ['body'],
    [['body']],
    [[() => true]],
    [async () => true],
    [(_request, reply) => reply],
  ])(
    "another plugin's option named validate is left to it: %#",
    async (option) => void (await expect(start(option)).resolves.toBeDefined()),
  )

  test.each([
    [NUMBER],
    [defineForm(NUMBER)],
    [() => NUMBER],
    [JSON.stringify(defineForm(NUMBER))],
    [defineForm(NUMBER).toJSON()],
  ])('every kind of form outside the scope fails the start-up: %#', (option) =>
    expect(start(option)).rejects.toThrow(/outside the scope/),
  )
})
