import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import express5 from 'express'
import express4 from 'express4'
import { SpecError } from 'formvet'
import { createValidator, formBody, validate } from 'formvet/express'
import multer from 'multer'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serveExpress } from '../support/hosts.js'

const FORM = 'application/x-www-form-urlencoded'

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_name, express) => {
  const clientWith = (parsers, spec, answer = (results) => results.values) => {
    const checked = validate(spec)
    return serveExpress(
      express().post('/', ...parsers, checked, async (request, response) =>
        response.json(await answer(checked.results(request))),
      ),
    )
  }

  test('each of two checks on a route keeps its own results', async () => {
    const checks = [validate([['id', ['UINT'], { in: 'params' }]]), validate([['text', []]])]
    const answer = (request, response) => response.json(checks.map((each) => each.results(request).error()))
    const client = await serveExpress(express().post('/:id', formBody(), checks, answer))
    expect((await client.post('/x').type(FORM).send('text=a')).body).toEqual([['id'], []])
  })

  test('with no parser for the body, the message names the parsers', async () => {
    for (const parsers of [[], [express.json()]]) {
      const answer = await (await clientWith(parsers, [['v', ['NOT_NULL']]])).post('/').type(FORM).send('v=1')
      expect([answer.status, answer.body.message]).toEqual([415, expect.stringContaining('formBody()')])
    }
  })

  test("formBody stands beside Express's own parser, in either order", async () => {
    const parsers = [formBody(), express.urlencoded({ extended: true })]
    for (const order of [parsers, parsers.toReversed()]) {
      expect(
        (await (await clientWith(order, [['a.b', []]])).post('/').type(FORM).send('a[b]=1')).body,
      ).toEqual({ a: { b: '1' } })
    }
  })

  test('formBody reads a body in many chunks, up to its limit', async () => {
    const client = await clientWith([formBody({ limit: 3000 })], [['v', []]])
    const chunked = (count) => {
      const request = client.post('/').type(FORM)
      for (const sign of `v=${'a'.repeat(count)}`) request.write(sign)
      return request
    }
    expect((await chunked(2998)).body.v).toHaveLength(2998)
    expect((await chunked(2999)).status).toBe(413)
    expect((await client.post('/').type(FORM).set('content-encoding', 'gzip').send('v')).status).toBe(415)
  })

  test('bytes from express.raw are decoded', async () => {
    const client = await clientWith([express.raw({ type: FORM })], [['v', []]])
    expect((await client.post('/').type(`${FORM}; charset=shift_jis`).send('v=%83%5C')).body).toEqual({
      v: 'ソ',
    })
  })

  test.each(['single', 'array', 'fields'])('multer.%s, on disk', async (mode) => {
    const dest = mkdtempSync(join(tmpdir(), 'formvet-'))
    onTestFinished(() => rmSync(dest, { recursive: true }))
    const parser = multer({ dest })[mode](mode === 'fields' ? [{ name: 'f' }] : 'f')
    const client = await clientWith([parser], [['f', ['FILE']]], async ({ values }) => [
      String(await values.f.bytes()),
    ])
    expect((await client.post('/').attach('f', Buffer.from('abc'), 'a.txt')).body).toEqual(['abc'])
  })
})

test('mistakes surface when the middleware is made', () => {
  expect(() => validate([['v', ['UNIT']]])).toThrow(SpecError)
  expect(() => validate([], { charset: 'shift_jis' })).toThrow(/Unknown option "charset"/)
  expect(() => createValidator({ onInvalid: 422 })).toThrow(/"onInvalid" must be/)
  expect(() => formBody({ limit: '1mb' })).toThrow(/"limit" must be/)
})
