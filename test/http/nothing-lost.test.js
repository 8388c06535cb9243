import { AsyncLocalStorage } from 'node:async_hooks'
import Fastify from 'fastify'
import { formBody, validate } from 'formvet/express'
import formvet from 'formvet/fastify'
import { describe, expect, test } from 'vitest'
import { summary } from '../support/forms.js'
import { BOTH_EXPRESSES, EVERY_HOST, OWN_PARSER, postMultipart, serveExpress } from '../support/hosts.js'

const V = [['v', []]]

describe.each(Object.entries(EVERY_HOST))('%s', (_name, start) => {
  const postJson = (client, bytes) =>
    client
      .post('/')
      .type('json')
      .serialize((sent) => sent)
      .send(bytes)

  test('JSON that is not UTF-8 fails in the fields that it spoiled, and the request stays as it was', async () => {
    const spec = [...V, ['ok', []], ['tags', [], { multiple: true }], ['a.*.b.c.d', []]]
    const sent = { v: 'Zoé', ok: 'Zoe', tags: ['é'], a: [{ b: { c: { d: 'é' } } }], other: 'é' }
    const bytes = Buffer.from(JSON.stringify(sent), 'latin1')
    const client = await start(spec, {}, ({ validation, body }) => ({
      ...summary(validation),
      message: validation.getErrorMessages()[0],
      v: body.v,
    }))
    expect((await postJson(client, bytes)).body).toMatchObject({
      errors: { v: ['ENCODING'], tags: ['ENCODING'], 'a.0.b.c.d': ['ENCODING'] },
      values: { ok: 'Zoe' },
      message: expect.stringContaining('UTF-8'),
      v: 'Zo\uFFFD',
    })
    const lenient = await start(V, { allowReplacementCharacter: true })
    for (const answer of [
      await postJson(lenient, bytes),
      await lenient.get('/?v=Zo%E9'),
      await lenient.post('/').field('v', 'Zo\uFFFD'),
    ])
      expect(answer.body.values).toEqual({ v: 'Zo\uFFFD' })
  })

  test('a query is read whole, and wrong bytes fail only the field that reads them', async () => {
    const client = await start(V)
    const get = async (query) => (await client.get(`/?${query}`)).body
    expect((await get(`${'x&'.repeat(1000)}v=1`)).values).toEqual({ v: '1' })
    expect((await get('v=%83%5C&_charset_=Shift_JIS')).values).toEqual({ v: 'ソ' })
    expect((await get('v=%E3%81%82&utm=%E9&%E9=1&_charset_=klingon')).values).toEqual({ v: 'あ' })
    expect((await get('v=%E3%81%82+100%')).values).toEqual({ v: 'あ 100%' })
    expect((await get('v=%EF%BF%BD')).values).toEqual({ v: '\uFFFD' })
    expect((await get('v=%83%5C')).errors).toEqual({ v: ['ENCODING'] })
  })

  test('rows keyed by a timestamp are checked', async () => {
    const client = await start([['items.*.qty', ['UINT']]])
    const { body } = await client
      .post('/')
      .field('items[0][qty]', '1')
      .field('items[1790000000000][qty]', 'x')
    expect(body.errors).toEqual({ 'items.1790000000000.qty': ['UINT'] })
  })

  test('a huge index beside a file of the same name fails that field', async () => {
    const client = await start([['photo', ['FILE']]])
    const pairs = [
      ['photo[4000000000]', 'x'],
      ['photo', new File(['a'], 'a')],
    ]
    expect(Object.keys((await postMultipart(client, pairs)).body.errors)).toEqual(['photo'])
  })

  test('a quote in a file name arrives as a quote', async () => {
    const client = await start([['f', ['FILE']]])
    expect((await postMultipart(client, [['f', new File(['a'], '"a".txt')]])).body.values.f.name).toBe(
      '"a".txt',
    )
  })

  test('an empty form is empty, with or without a length', async () => {
    const client = await start([
      ['v', ['NOT_NULL']],
      ['f', ['FILE']],
    ])
    const chunked = (request) => request.set('transfer-encoding', 'chunked')
    const noParts = (request) => request.set('content-type', 'multipart/form-data; boundary=b')
    const streamed = noParts(client.post('/'))
    streamed.write('--b--\r\n')
    for (const answer of [
      await chunked(client.post('/').type('form')),
      await noParts(client.post('/')).send(Buffer.from('--b--\r\n')),
      await streamed,
    ])
      expect(answer.body.errors).toEqual({ v: ['NOT_NULL'] })
  })
})

describe.each(Object.entries(OWN_PARSER))("%s, on formvet's parser", (_name, start) => {
  test('the charset option serves a query that is not UTF-8', async () => {
    const client = await start(V, { charset: 'shift_jis' })
    for (const text of ['%83%5C', '%E3%82%BD'])
      expect((await client.get(`/?v=${text}`)).body.values).toEqual({ v: 'ソ' })
  })

  test('a U+FFFD that was really sent passes', async () => {
    expect((await (await start(V)).post('/').type('form').send('v=%EF%BF%BD')).body.values).toEqual({
      v: '\uFFFD',
    })
  })
})

describe.each(BOTH_EXPRESSES)('%s', (_name, express) => {
  const answer = (request, response) => response.json(summary(request.validation))
  const spec = [...V, ['admin', []], ['r.*.n', ['UINT']]]

  test("the 'extended' query parser's rows keep their indices", async () => {
    const client = await serveExpress(
      express().set('query parser', 'extended').get('/', validate(spec), answer),
    )
    expect((await client.get('/?r[3][n]=x')).body.errors).toEqual({ 'r.3.n': ['UINT'] })
  })

  test("the app's own query parser and middleware are not overridden", async () => {
    const own = express()
      .set('query parser', () => ({ v: 'own' }))
      .get('/', validate(spec), answer)
    expect((await (await serveExpress(own)).get('/?v=%E9&admin=1')).body.values).toEqual({ v: 'own' })
    const edit = (request, _response, next) => {
      const value = { ...request.query, v: 'edited' }
      delete value.admin
      Object.defineProperty(request, 'query', { value })
      next()
    }
    const client = await serveExpress(express().get('/', edit, validate(spec), answer))
    const { body } = await client.get('/?v=%E9&admin=1&r[3][n]=x')
    expect([body.values.v, body.values.admin, body.errors]).toEqual([
      'edited',
      undefined,
      { 'r.3.n': ['UINT'] },
    ])
  })

  test('formBody keeps the AsyncLocalStorage context', async () => {
    const storage = new AsyncLocalStorage()
    const app = express().use((_request, _response, next) => storage.run('kept', next), formBody())
    const client = await serveExpress(
      app.post('/', (_request, response) => response.json([storage.getStore()])),
    )
    expect(
      (
        await client
          .post('/')
          .type('form')
          .send(`v=${'a'.repeat(200_000)}`)
      ).body,
    ).toEqual(['kept'])
  })
})

test("Fastify: a hook's and a schema's work on the query is not overridden", async () => {
  const app = Fastify()
  await app.register(formvet)
  app.addHook('onRequest', async ({ query }) => void Object.assign(query, { v: 'edited' }))
  const schema = { querystring: { type: 'object', properties: { page: { type: 'string', default: '1' } } } }
  app.get(
    '/',
    { schema, validate: [...V, ['page', []], ['q', []]] },
    async ({ validation }) => validation.values,
  )
  expect((await app.inject('/?v=%E9&q=%83%5C&_charset_=sjis')).json()).toEqual({
    v: 'edited',
    page: '1',
    q: 'ソ',
  })
})
