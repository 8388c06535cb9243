import express from 'express'
import Fastify from 'fastify'
import { createValidator, formBody } from 'formvet/express'
import formvet from 'formvet/fastify'
import { en, ja } from 'formvet/messages'
import { formView } from 'formvet/view'
import { describe, expect, test } from 'vitest'
import { serveExpress, serveFastify } from '../support/hosts.js'

const spec = [
  ['name', ['NOT_NULL', 'UINT']],
  ['key', [], { in: 'headers', from: 'x-api-key' }],
]
const options = { messages: [en, ja], locale: (request) => request.headers['x-language'] }
const answer = (view) => ({ html: view.html(), saved: view })

const HOSTS = {
  async Fastify() {
    const app = Fastify()
    await app.register(formvet, options)
    app.get('/', (request) => answer(formView(spec, { request })))
    app.post('/', { validate: spec }, (request) => answer(formView(request.validation)))
    return serveFastify(app)
  },
  Express() {
    const validator = createValidator(options)
    const app = express()
    app.get('/', (request, response) => response.json(answer(formView(spec, { request, validator }))))
    app.post('/', formBody(), validator(spec), (request, response) =>
      response.json(answer(formView(request.validation))),
    )
    return serveExpress(app)
  },
}

describe.each(Object.entries(HOSTS))('%s', (_, serve) => {
  test("a blank page has the adapter's packs and the visitor's language", async () => {
    const client = await serve()
    const htmlFor = async (headers) => (await client.get('/').set(headers)).body.html
    expect(await htmlFor({ 'accept-language': 'ja,en;q=0.5' })).toContain('必須')
    expect(await htmlFor({ 'accept-language': 'en', 'x-language': 'ja' })).toContain('必須')
    expect(await htmlFor({ 'accept-language': 'de' })).toContain(`>${en.view.required}<`)
  })

  test('a posted page has what was typed, and no header', async () => {
    const client = await serve()
    const { body } = await client
      .post('/')
      .set({ 'accept-language': 'ja', 'x-api-key': 'hunter2' })
      .send('name=x')
    expect(body.html).toContain(ja.view.summary)
    expect(body.saved.texts).toEqual({ name: 'x' })
  })
})
