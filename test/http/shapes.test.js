import formbody from '@fastify/formbody'
import express from 'express'
import fileUpload from 'express-fileupload'
import fc from 'fast-check'
import Fastify from 'fastify'
import { defineForm } from 'formvet'
import { validate } from 'formvet/express'
import formvet from 'formvet/fastify'
import qs from 'qs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runs, summary } from '../support/forms.js'
import { EVERY_HOST, postMultipart, RENUMBERING, serveExpress, serveFastify } from '../support/hosts.js'
import { SHAPES } from '../support/shapes.js'

const pairsOf = (value, join, name) =>
  typeof value === 'string'
    ? [[name, value]]
    : Object.entries(value).flatMap(([key, member]) =>
        pairsOf(member, join, name === undefined ? key : join(name, key)),
      )

const SPELLINGS = [(name, key) => `${name}[${key}]`, (name, key) => `${name}.${key}`]
const report = ({ validation }) => summary(validation)
const encode = (pairs) => String(new URLSearchParams(pairs))

const withParseNested = (spec, _options, handler) =>
  serveExpress(
    express()
      .use(express.json(), express.urlencoded(), fileUpload({ parseNested: true }))
      .all('/', validate(spec), (request, response) => response.json(handler(request))),
  )
const HOSTS = Object.entries({ ...EVERY_HOST, 'Express 5, parseNested': withParseNested })

test.each(HOSTS)(
  '%s: each shape gives the same Results however it is sent',
  { timeout: 60_000 },
  async (_host, start) => {
    for (const [name, [spec, ...inputs]] of Object.entries(SHAPES)) {
      const client = await start(spec, {}, report)
      const form = defineForm(spec)
      expect(
        inputs.map((input) => form.check(input).success),
        name,
      ).toEqual([true, false])
      for (const input of inputs) {
        const expected = summary(form.check(input))
        expect((await client.post('/').send(input)).body, name).toEqual(expected)
        for (const pairs of SPELLINGS.map((join) => pairsOf(input, join))) {
          const found = {
            form: (await client.post('/').type('form').send(encode(pairs))).body,
            query: (await client.get(`/?${encode(pairs)}`)).body,
            multipart: (await postMultipart(client, pairs)).body,
          }
          expect(found, `${name} ${pairs}`).toEqual({ form: expected, query: expected, multipart: expected })
        }
      }
    }
  },
)

const MAP = [
  ['m', ['MAP']],
  ['m.*', []],
]

test.each(HOSTS)('%s: values with no keys are no map', async (_host, start) => {
  const client = await start(MAP, {}, report)
  for (const query of ['m=a&m=b', 'm[]=a&m[]=b', 'm[]=a']) {
    const { body } = await postMultipart(client, new URLSearchParams(query))
    expect(body, query).toEqual(summary(defineForm(MAP).check({ m: 'a' })))
  }
})

test.each(HOSTS)('%s: a map of files keeps its keys', async (_host, start) => {
  const spec = [
    ['m', ['MAP']],
    ['m.*', ['FILE']],
  ]
  const client = await start(spec, {}, ({ validation }) => Object.keys(validation.values.m ?? {}))
  const files = ['m[0]', 'm[1]'].map((name) => [name, new File(['x'], 'a.txt')])
  expect((await postMultipart(client, files)).body).toEqual(['0', '1'])
})

async function fastifyWithQs(spec, _options, handler) {
  const app = Fastify({ routerOptions: { querystringParser: (text) => qs.parse(text) } })
  await app.register(formbody, { parser: (text) => qs.parse(text) })
  await app.register(formvet)
  app.route({ method: ['GET', 'POST'], url: '/', validate: spec, handler })
  return serveFastify(app)
}

const WITH_QS = Object.entries({ ...RENUMBERING, 'Fastify, qs': fastifyWithQs })

test.each(WITH_QS)('%s: a renumbered map is a set-up error', async (_host, start) => {
  const client = await start(MAP, {}, report)
  const { status, body } = await client.post('/').type('form').send('m[3]=a&m[12]=b')
  expect([status, body.message]).toEqual([500, expect.stringMatching(/renumbered the keys of the map "m"/)])
})

test.each([...HOSTS, ...WITH_QS])(
  '%s: a map never has a wrong key',
  { timeout: 60_000 },
  async (_host, start) => {
    const client = await start(MAP, {}, ({ validation }) => ({
      map: validation.success && validation.values.m,
    }))
    const keys = fc.constantFrom(
      '0',
      '1',
      '2',
      '12',
      '21',
      '907',
      '007',
      '-1',
      'a',
      '4294967295',
      '1790000000000',
    )
    const entries = fc.uniqueArray(fc.tuple(keys, fc.constantFrom(...SPELLINGS, SPELLINGS[0])), {
      selector: ([key]) => key,
      minLength: 1,
      maxLength: 4,
    })
    let accepted = 0
    await fc.assert(
      fc.asyncProperty(entries, async (sent) => {
        const pairs = sent.map(([key, join]) => [join('m', key), `for ${key}`])
        const answers = [
          await client.post('/').type('form').send(encode(pairs)),
          await client.get(`/?${encode(pairs)}`),
          await postMultipart(client, pairs),
        ]
        for (const { body } of answers.filter((answer) => answer.body.map)) {
          accepted++
          expect(body.map).toEqual(Object.fromEntries(sent.map(([key]) => [key, `for ${key}`])))
        }
      }),
      runs(40),
    )
    expect(accepted).toBeGreaterThan(20)
  },
)

test('a list at the top whose body was consumed is not taken for an empty one', async () => {
  const consume = (request, _response, next) => request.resume().on('end', next)
  const app = express().post('/', consume, validate([['*.n', ['UINT']]]), (_request, response) =>
    response.end(),
  )
  const client = await serveExpress(app)
  expect((await client.post('/').send([{ n: 'x' }])).status).toBe(415)
})

test.each(WITH_QS)('%s: the items of a tuple never move into a gap', async (_host, start) => {
  const client = await start(
    [
      ['p', ['TUPLE']],
      ['p.0', ['CHECKBOX']],
      ['p.1', ['CHECKBOX']],
    ],
    {},
    report,
  )
  const post = (body) => client.post('/').type('form').send(body)
  const { status, body } = await post('p[1]=on')
  expect([status, body.message]).toEqual([500, expect.stringMatching(/renumbered the keys of the tuple "p"/)])
  expect((await post('p[0]=0&p[1]=on')).body.values).toEqual({ p: [false, true] })
  expect((await client.post('/').send({ p: [true] })).body.values).toEqual({ p: [true, false] })
})

test.each(Object.entries(EVERY_HOST))(
  '%s: a file never moves into the place of an untouched one',
  async (host, start) => {
    const spec = [
      ['id.sides', ['TUPLE']],
      ['id.sides.0', ['FILE']],
      ['id.sides.1', ['FILE']],
    ]
    const client = await start(spec, {}, ({ validation }) =>
      validation.values.id.sides.map((file) => file?.name ?? ''),
    )
    const part = (name, file) =>
      `--B\r\nContent-Disposition: form-data; name="${name}"; filename="${file}"\r\n` +
      `Content-Type: application/octet-stream\r\n\r\n${file}\r\n`
    const post = async (...parts) => {
      const { status, body } = await client
        .post('/')
        .type('multipart/form-data; boundary=B')
        .send(`${parts.join('')}--B--\r\n`)
      return status === 200 ? body : status
    }
    expect(await post(part('id[sides][0]', ''), part('id[sides][1]', 'back'))).toEqual(['', 'back'])
    expect(await post(part('id[sides][]', 'front'), part('id[sides][]', ''))).toEqual(['front', ''])
    expect(await post(part('id[sides][]', ''), part('id[sides][]', 'back'))).toEqual(
      host.startsWith('Express') ? 400 : ['', 'back'],
    )
  },
)

const numbered = (rule, ...names) => names.map((name) => [`q.${name}`, [rule]])

test.each(WITH_QS)('%s: numbered fields never get the values of others unnoticed', async (_host, start) => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => warning.mockRestore())
  const post = async (spec, body) =>
    (await (await start(spec, {}, report)).post('/').type('form').send(body)).body
  const renumbered = /renumbered the keys of the object/
  expect((await post(numbered('UINT', 1, 2), 'q[1]=11&q[2]=22')).message).toMatch(renumbered)
  expect((await post(numbered('CHECKBOX', 0, 1), 'q[1]=on')).message).toMatch(renumbered)
  expect((await post([['r.*', [['FORM', numbered('UINT', 1)]]]], 'r[0][q][1]=1')).message).toMatch('"r.*.q"')
  expect((await post(numbered('CHECKBOX', '0.a', '1.a'), 'q[1][a]=on')).message).toMatch(renumbered)
  expect((await post(numbered('UINT', 0, 1), 'q[0]=5&q[1]=6')).values).toEqual({ q: { 0: 5, 1: 6 } })
  expect(warning).not.toHaveBeenCalled()
  // A warning is given once for each key.
  const key = `k${WITH_QS.findIndex(([, each]) => each === start)}`
  const short = await post(
    [0, 1].map((at) => [`${key}.${at}`, ['UINT']]),
    `${key}[0]=5`,
  )
  expect(short.values).toEqual({ [key]: { 0: 5 } })
  expect(warning).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(renumbered), 'FormvetWarning')
})

test.each(Object.entries(EVERY_HOST))(
  '%s: a declared key with a leading zero is kept or refused',
  async (_host, start) => {
    const client = await start(numbered('UINT', '08', '10'), {}, report)
    const values = { q: { '08': 1, 10: 2 } }
    const post = (name) =>
      postMultipart(client, [
        [name, '1'],
        ['q[10]', '2'],
      ])
    const { status, body } = await post('q[08]')
    if (status === 400) expect(body.message).toMatch(/leading zeros/)
    else expect(body.values).toEqual(values)
    expect((await post('q.08')).body.values).toEqual(values)
  },
)
