import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fileUpload from 'express-fileupload'
import formidable from 'express-formidable'
import { formBody, validate } from 'formvet/express'
import multer from 'multer'
import serverless from 'serverless-http'
import { describe, expect, onTestFinished, test } from 'vitest'
import { summary } from '../support/forms.js'
import { BOTH_EXPRESSES, postMultipart, serveExpress } from '../support/hosts.js'

const SPEC = [
  ['v', ['UINT']],
  ['u.f', ['FILE']],
]

async function answer({ validation }, response) {
  const bytes = await validation.values.u?.f?.bytes()
  response.json({ ...summary(validation), text: bytes && String(bytes) })
}

const editing = (edit) => (request, _response, next) => (edit(request), next())

describe.each(BOTH_EXPRESSES)('%s', (_name, express) => {
  const appWith = (...parsers) => express().all('/', express.json(), ...parsers, validate(SPEC), answer)
  const post = async (parsers, pairs) => postMultipart(await serveExpress(appWith(...parsers)), pairs)
  const file = ['u[f]', new File(['abc'], 'a.txt')]

  test.each([{}, { parseNested: true }, { useTempFiles: true }])(
    'express-fileupload with %o',
    async (options) => {
      const tempFileDir = mkdtempSync(join(tmpdir(), 'formvet-'))
      onTestFinished(() => rmSync(tempFileDir, { recursive: true }))
      const parsers = [fileUpload({ ...options, tempFileDir })]
      expect((await post(parsers, [file])).body.text).toBe('abc')
      expect((await post(parsers, [file, ['v', 'x']])).body.errors).toEqual({ v: ['UINT'] })
    },
  )

  test('what express-fileupload cut fails TRUNCATED', async () => {
    const parsers = [formBody(), fileUpload({ limits: { fileSize: 2, fieldSize: 2 } })]
    expect((await post(parsers, [file, ['v', '123']])).body.errors).toEqual({
      v: ['TRUNCATED'],
      'u.f': ['TRUNCATED'],
    })
  })

  const drain = (request, _response, next) => request.on('end', next).resume()
  const addUser = editing((request) => (request.body = { ...request.body, userId: 7 }))
  test.each([
    ['express-formidable', [formidable()], /express-formidable/],
    ['express-formidable, and an added key', [formidable(), addUser], /express-formidable/],
    ['express.raw', [express.raw({ type: 'multipart/*' })], /one Buffer/],
    ['other middleware', [drain], /consumed/],
    ['no parser, and an added key', [addUser], /multer/],
    [
      'files of an unknown kind',
      [multer().any(), editing((request) => (request.files = { f: new Map() }))],
      /File rules/,
    ],
  ])('a multipart body behind %s is refused by name', async (_set, parsers, message) => {
    const { status, body } = await post(parsers, [['v', 'x']])
    expect([status, body.message]).toEqual([415, expect.stringMatching(message)])
  })

  test('a consumed urlencoded body is refused, and an empty JSON object is not', async () => {
    const consumed = await serveExpress(appWith(drain))
    expect((await consumed.post('/').type('form').send('v=x')).status).toBe(415)
    expect((await (await serveExpress(appWith())).post('/').send({})).body.errors).toEqual({})
  })

  test("the app's undefined and its circular objects do no harm", async () => {
    const user = {}
    Object.assign(user, { self: user, twin: user, others: [user, user] })
    const edit = editing(({ body }) => Object.assign(body, { avatar: undefined, user }))
    expect((await post([multer().any(), edit], [['v', '1']])).body.values.v).toBe(1)
    const client = await serveExpress(appWith(edit))
    expect((await client.post('/').send({ v: 1 })).body.values.v).toBe(1)
  })

  test('a part that multer could not decode is refused', async () => {
    const client = await serveExpress(appWith(formBody(), multer().any()))
    const answered = await client.post('/').field('v', '1', { contentType: 'text/plain; charset=klingon' })
    expect(answered.status).toBe(400)
  })

  test.each(['9007199254740993', '1'.repeat(25), '9'.repeat(400)])(
    'an index that multer rounds is refused: %#',
    async (index) => {
      const { status, body } = await post(
        [multer({ limits: { fieldNameSize: 500 } }).any()],
        [[`r[${index}][n]`, '1']],
      )
      expect([status, body.message]).toEqual([400, expect.stringContaining('row index')])
    },
  )

  test.each([
    ['DELETE', undefined, { v: 1 }],
    ['POST', undefined, {}],
    ['POST', 'v=2', { v: 2 }],
  ])('serverless-http: %s with the body %s', async (httpMethod, body, values) => {
    const headers = body ? { 'content-type': 'application/x-www-form-urlencoded' } : {}
    const event = {
      httpMethod,
      path: '/',
      headers,
      body,
      queryStringParameters: { v: '1' },
      requestContext: { identity: {} },
    }
    const results = JSON.parse((await serverless(appWith(formBody()))(event, {})).body)
    expect([results.errors, results.values.v]).toEqual([{}, values.v])
  })
})
