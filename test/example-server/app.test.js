import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { buildApp } from '../../example-server/src/app.js'
import { app as expressApp } from '../../example-server/src/express.js'
import { serveExpress, serveFastify } from '../support/hosts.js'

const MEMBER = {
  login: 'hanako',
  password: 'open sesame',
  name: '花子',
  zip: '１５５ー００４４',
  mail1: 'h@example.jp',
  mail2: 'h@example.jp',
  terms: true,
}

const shop = async () => serveFastify(await buildApp())

test.each([
  ['Fastify', shop],
  ['Express', () => serveExpress(expressApp)],
])('the sign-up route answers JSON on %s', async (_name, start) => {
  const client = await start()
  const { body } = await client.post('/signup').send(MEMBER)
  expect([body.zip, body.plan, body.password]).toEqual(['155-0044', 'personal', undefined])
  const refused = await client
    .post('/signup')
    .set('accept-language', 'ja')
    .send({ ...MEMBER, login: 'admin', year: new Date().getFullYear() - 16, month: 1, day: 1, plan: 'team' })
  expect([refused.status, ...refused.body.errors.map(({ message }) => message)]).toEqual([
    422,
    'このログイン名はすでに使われています',
    '18歳以上の方のみ登録できます',
    '会社名を入力してください',
  ])
})

test('a form post comes back with its errors beside their inputs, and with what was typed but the password', async () => {
  const { status, text } = await (
    await shop()
  )
    .post('/signup')
    .type('form')
    .send({ ...MEMBER, name: '"><b>', mail2: 'x@example.jp' })
  expect(status).toBe(422)
  expect(text).toMatch(
    /<input id="mail2"[^>]* aria-invalid="true" aria-describedby="mail2-error" value="x@example.jp">\s*<p class="error" id="mail2-error">/,
  )
  expect(text).toContain('<a href="#mail2">The two email addresses must match</a>')
  expect(text).toContain('value="&quot;&gt;&lt;b&gt;"')
  expect(text).not.toContain('sesame')
})

test('an avatar past the limit of the parser still gives the form back', async () => {
  const { status, text } = await (
    await shop()
  )
    .post('/signup')
    .attach('avatar', Buffer.alloc(3_000_000), 'a.png')
  expect([status, text]).toEqual([422, expect.stringContaining('Avatar is too large')])
})

test('an order skips blank rows, and needs one that is not', async () => {
  const client = await shop()
  const order = (items) =>
    client
      .post('/order')
      .send({ address: { name: 'Ann', zip: '5300001' }, items, pay: { kind: 'card', holder: 'Ann' } })
  expect((await order([{}, { sku: 'assam', qty: '２' }])).body.items).toEqual([{ sku: 'assam', qty: 2 }])
  expect((await order([{ sku: '' }])).body.errors).toEqual([
    { key: 'items', rule: 'NOT_NULL', message: 'An item is required' },
  ])
})

test('an order takes the fields of the chosen payment only', async () => {
  const client = await shop()
  const rest = { address: { name: 'Ann', zip: '5300001' }, items: [{ sku: 'assam', qty: 1 }] }
  const order = async (pay) => (await client.post('/order').send({ ...rest, pay })).body
  expect((await order({ kind: 'card', holder: 'Ann', account: 'x' })).pay).toEqual({
    kind: 'card',
    holder: 'Ann',
  })
  expect((await order({ kind: 'bank', holder: 'Ann' })).errors).toMatchObject([{ key: 'pay.account' }])
  expect((await order(undefined)).errors).toMatchObject([{ key: 'pay', rule: 'NOT_NULL' }])
})

test('the search reads the query', async () => {
  const client = await shop()
  const search = async (query) => (await client.get(`/search?${query}`).accept('json')).body
  expect((await search('kinds=green&kinds=black&max=1200')).found.map(({ sku }) => sku)).toEqual([
    'sencha',
    'assam',
  ])
  expect((await search('min=9&max=1')).errors).toMatchObject([{ key: 'prices' }])
})

test('the OpenAPI document is valid, and has the three routes', async () => {
  const { body } = await (await shop()).get('/docs/json')
  expect(Object.keys(body.paths)).toEqual(['/signup', '/order', '/search'])
  expect(await new Validator().validate(body)).toEqual({ valid: true })
})
