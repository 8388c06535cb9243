import { Validator } from '@seriousme/openapi-schema-validator'
import supertest from 'supertest'
import { expect, test } from 'vitest'
import { buildApp } from '../../example-server/src/app.js'
import { app as expressApp } from '../../example-server/src/express.js'
import { Store } from '../../example-server/src/store.js'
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
])('the sign-up route answers JSON on %s', async (name, start) => {
  const client = await start()
  const { body } = await client.post('/signup').send({ ...MEMBER, login: name })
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

/** A visitor with a cookie and a token. `stored` has each session as it was saved. */
async function visitor() {
  const app = await buildApp()
  const stored = []
  app.addHook('onResponse', async ({ session }) => void stored.push(JSON.stringify(session)))
  await serveFastify(app)
  const agent = supertest.agent(app.server)
  const [, _csrf] = /name="_csrf" value="([^"]+)"/.exec((await agent.get('/signup')).text)
  const post = (fields) =>
    agent
      .post('/signup')
      .type('form')
      .send({ ...MEMBER, _csrf, ...fields })
  return { agent, _csrf, post, stored }
}

test('a failed post redirects to its errors and to what was typed, but the password', async () => {
  const { agent, post, stored } = await visitor()
  const { status, headers } = await post({ name: '"><b>', mail2: 'x@example.jp' })
  expect([status, headers.location]).toEqual([303, '/signup?lang=en'])
  const { text } = await agent.get(headers.location)
  expect(text).toContain('<a href="#mail2">The two email addresses must match</a>')
  expect(text).toContain('value="&quot;&gt;&lt;b&gt;"')
  expect((await agent.get('/signup')).text).not.toContain('x@example.jp')

  expect((await post()).headers.location).toBe('/profile?lang=en')
  expect(stored.join()).toMatch(/x@example\.jp.*"member"/)
  expect([text, (await agent.get('/profile')).text, ...stored].join()).not.toContain('sesame')
})

test("a page's post and a live check need the token, and a profile needs a member", async () => {
  const { agent, _csrf, post } = await visitor()
  const live = (fields) =>
    post({ login: 'saburo', ...fields })
      .accept('json')
      .set('precognition', 'true')
  const answers = [
    await post({ _csrf: 'x' }),
    await live({ _csrf: '' }),
    await live(),
    await agent.post('/profile').send({ name: 'Ann' }),
    await agent.post('/profile').send({ name: 'Ann', _csrf }),
    await agent.get('/profile'),
  ]
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 204, 403, 303, 302])
  // The cookie is sent whenever the session is saved, which would undo a post that overtook the check.
  expect(answers[2].headers['set-cookie']).toBeUndefined()
})

test('of two who want one login at once, one gets it', async () => {
  const client = await shop()
  const answers = await Promise.all(
    [1, 2].map(() => client.post('/signup').send({ ...MEMBER, login: 'twin' })),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 422])
})

test('a store forgets its oldest entry', () => {
  const store = new Store()
  for (let at = 0; at <= Store.MOST; at++) store.set(String(at), at)
  expect([store.size, store.has('0'), store.has('1')]).toEqual([Store.MOST, false, true])
})

test('an avatar past the limit of the parser still gives the form back', async () => {
  const { agent, _csrf } = await visitor()
  await agent.post('/signup').field({ _csrf }).attach('avatar', Buffer.alloc(3_000_000), 'a.png')
  expect((await agent.get('/signup')).text).toContain('Avatar is too large')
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
    'assam',
    'sencha',
  ])
  expect((await search('min=9&max=1')).errors).toMatchObject([{ key: 'prices' }])
})

test('the OpenAPI document is valid, and has the three routes', async () => {
  const { body } = await (await shop()).get('/docs/json')
  expect(Object.keys(body.paths)).toEqual(['/signup', '/order', '/search'])
  expect(await new Validator().validate(body)).toEqual({ valid: true })
})
