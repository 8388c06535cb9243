import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import Fastify from 'fastify'
import { createRegistry, defineForm } from 'formvet'
import { createValidator, formBody, liveScript as expressScript } from 'formvet/express'
import formvet, { liveScript } from 'formvet/fastify'
import { client as laravel, createValidator as laravelValidator } from 'laravel-precognition'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BOTH_EXPRESSES, EVERY_HOST, RENUMBERING, serveExpress, serveFastify } from '../support/hosts.js'

/** A sign-up form that notes each function of its own that runs. */
function watchedForm() {
  const ran = []
  const note = (name, verdict) => (ran.push(name), verdict)
  const registry = createRegistry()
  registry.rule('FREE', {
    test: async (text) => note(`FREE ${text}`, text !== 'admin'),
    message: '[_1] is taken',
  })
  const hooks = { after: () => note('after'), onError: () => note('onError') }
  const form = defineForm(
    [
      ['login', ['NOT_NULL', 'FREE']],
      ['age', ['NOT_NULL', 'UINT'], { check: (age) => note('check', age >= 18 || 'too young') }],
      ['items.*.qty', ['UINT']],
      ['items.*.code', ['FREE']],
      ['home', [['FORM', defineForm([['zip', ['JZIP']]], hooks)]]],
    ],
    { registry, ...hooks },
  )
  return { form, ran, handler: () => note('handler', {}) }
}

function ask(client, only, body) {
  const request = client.post('/').set('precognition', 'true')
  if (only !== undefined) request.set('precognition-validate-only', only)
  return request.type(typeof body === 'string' ? 'form' : 'json').send(body)
}

const failed = ({ body }) => Object.keys(body.errors ?? {})

describe.each(Object.entries({ ...EVERY_HOST, ...RENUMBERING }))('%s', (_name, host) => {
  async function start(options = { live: true }) {
    const { form, ran, handler } = watchedForm()
    return { client: await host(form, options, handler), ran }
  }

  test('is off by default', async () => {
    const { client, ran } = await start({})
    const { status, headers } = await ask(client, 'login', 'login=ann&age=20')
    expect([status, headers.precognition, headers.vary, ran.at(-1)]).toEqual([
      200,
      undefined,
      undefined,
      'handler',
    ])
  })

  test('answers 204 or 422, and runs neither the handler nor a hook', async () => {
    const { client, ran } = await start({ live: true, onInvalid: () => ran.push('onInvalid') })
    const shared = {
      precognition: 'true',
      vary: 'Precognition, Precognition-Validate-Only, Accept-Language',
      'cache-control': 'no-store',
    }
    const good = await ask(client, undefined, 'login=ann&age=20&home[zip]=155-0044')
    expect(good).toMatchObject({ status: 204, headers: { ...shared, 'precognition-success': 'true' } })
    const bad = await ask(client, undefined, 'login=admin&age=3&home[zip]=x').set(
      'precognition',
      'True, true',
    )
    expect(bad).toMatchObject({ status: 422, headers: { ...shared, 'content-language': 'en' } })
    expect(bad.headers['precognition-success']).toBeUndefined()
    expect(bad.body).toEqual({
      message: 'login is taken',
      errors: { login: ['login is taken'], age: ['too young'], 'home.zip': [expect.any(String)] },
    })
    expect(ran).toEqual(['FREE ann', 'check', 'FREE admin', 'check'])
  })

  test('checks a real post in full, whatever it names', async () => {
    const { client, ran } = await start()
    const { headers } = await client
      .post('/')
      .set('precognition-validate-only', 'age')
      .send('login=ann&age=20')
    expect([headers.vary, ran]).toEqual(['Precognition', ['FREE ann', 'check', 'after', 'handler']])
  })

  test('reports, waits for and checks only what is named', async () => {
    const { client, ran } = await start()
    const body = 'login=admin&age=3&items[0][qty]=x&items[0][code]=a&items[1][qty]=y&items[1][code]=b'
    for (const [only, keys, calls] of [
      ['login', ['login'], ['FREE admin']],
      ['age, items.1.qty', ['age', 'items.1.qty'], ['check']],
      ['items[1][code]', [], ['FREE b']],
      ['items%5B0%5D%5Bqty%5D', ['items.0.qty'], []],
      ['items.*.qty', ['items.0.qty', 'items.1.qty'], []],
      ['items.0', ['items.0.qty'], ['FREE a']],
    ])
      expect([only, failed(await ask(client, only, body)), ran.splice(0)]).toEqual([only, keys, calls])
  })

  test("reads a query, and answers in the visitor's language", async () => {
    const { client } = await start()
    const { body } = await client.get('/?login=ann').set({ precognition: 'true', 'accept-language': 'ja' })
    expect(body.errors).toEqual({ age: ['ageを入力してください'] })
  })

  test('passes on what a rule throws', async () => {
    const handler = vi.fn()
    const client = await host(
      [['a', [], { check: async () => Promise.reject(new Error('down')) }]],
      { live: true },
      handler,
    )
    expect([(await ask(client, 'a', 'a=1')).status, handler.mock.calls]).toEqual([500, []])
  })

  test("serves Laravel's client", async () => {
    const { client, ran } = await start()
    const { url } = client.post('/')
    let data = { login: 'admin', age: 20, items: [{ qty: 'x' }] }
    const validator = laravelValidator((http) => http.post(url, data), { login: '', items: [] })
    validator.setTimeout(0)
    validator.validate('login', 'admin')
    await vi.waitFor(() => expect(validator.errors()).toEqual({ login: ['login is taken'] }), 5000)
    data = { ...data, login: 'ann' }
    validator.validate('login', 'ann')
    await vi.waitFor(() => expect(validator.valid()).toEqual(['login']), 5000)
    const told = {
      onPrecognitionSuccess: () => 'passed',
      onValidationError: ({ data }) => Object.keys(data.errors),
    }
    expect(await laravel.post(url, data, { only: ['items.*.qty'], ...told })).toEqual(['items.0.qty'])
    expect(await laravel.get(url, { age: 20 }, { only: ['age'], ...told })).toBe('passed')
    expect(ran.filter((name) => !/^(?:FREE|check)/.test(name))).toEqual([])
  })
})

describe('a field that was not checked never gets 204', () => {
  const BRANCHES = { card: [['holder', ['NOT_NULL']]], bank: [['account', ['UINT']]] }
  const later = { check: async () => false }
  // prettier-ignore
  test.each([
    ['an item of a multiple field', [['tags', ['UINT'], { multiple: true }]], 'tags.0', { tags: ['x'] }, ['tags']],
    ['its items', [['tags', ['UINT'], { multiple: true }]], 'tags.*', { tags: ['x'] }, ['tags']],
    ['a renamed field', [['mail', ['EMAIL'], { from: 'user[e]' }]], 'user[e]', { user: { e: 'x' } }, ['mail']],
    ['a Japanese name', [['年齢', ['UINT']]], encodeURIComponent('年齢'), { 年齢: 'x' }, ['年齢']],
    ['a body of the wrong shape', [['a', ['UINT']]], 'a', [1], ['']],
    ['a list of the wrong shape', [['rows.*.a', ['UINT']]], 'rows.0.a', { rows: 5 }, ['rows']],
    ['a list that is too long', [['rows', [['COUNT', 0, 1]]], ['rows.*.a', [], later]], 'rows.0.a', { rows: [{ a: 1 }, { a: 2 }] }, ['rows']],
    ['a subform left blank', [['home', ['NOT_NULL', ['FORM', [['zip', ['NOT_NULL']]]]]]], 'home.zip', {}, ['home']],
    ['a branch with no tag', [['pay', [['SWITCH', 'kind', BRANCHES]]]], 'pay.account', { pay: { account: 'x' } }, ['pay.kind']],
    ['a branch at the top', [['', [['SWITCH', 'kind', BRANCHES]]]], 'account', { account: 'x' }, ['kind']],
    ['a branch whose tag fails', [['kind', ['NOT_NULL']], ['', [['SWITCH', 'kind', BRANCHES]]]], 'account', { account: 'x' }, ['kind']],
    ['but not a field beside the branches', [['n', ['UINT']], ['', [['SWITCH', 'kind', BRANCHES]]]], 'n', { n: 1 }, []],
    ['one box of a date', [[{ day: ['y', 'm', 'd'] }, ['DATE']]], 'm', { y: 2020, m: 13, d: 1 }, ['day']],
    ['a date with a box of the wrong shape', [[{ day: ['y', 'm', 'd'] }, ['DATE']]], 'day', { y: [1, 2], m: 1, d: 1 }, [expect.any(String)]],
    ['a check cut short', defineForm([['rows.*', ['UINT']], ['z', ['UINT']]], { limits: { errors: 2 } }), 'z', { rows: ['a', 'b', 'c', 'd'], z: 'x' }, ['']],
    ['an undeclared key under strict', defineForm([['a', []]], { strict: true }), 'b.c', { b: { c: 1 }, d: 1 }, ['b']],
  ])('%s', async (_name, spec, only, body, keys) => {
    const client = await EVERY_HOST.Fastify(spec, { live: true })
    // A form's later checks may take the fast path.
    for (let round = 0; round < 3; round++) expect(failed(await ask(client, only, body))).toEqual(keys)
  })
})

test('a hostile header is bounded work', async () => {
  const deep = Array(30).fill('*')
  const spec = deep.map((_, at) => [['m', ...deep.slice(0, at)].join('.'), ['MAP']])
  const client = await EVERY_HOST.Fastify([...spec, [`m.${deep.join('.')}`, ['UINT']]], { live: true })
  const body = { m: deep.reduce((inner) => ({ '*': inner }), 'x') }
  // Were each `*` followed twice, this would take 2 ** 29 steps.
  expect((await ask(client, `m.${deep.slice(1).join('.')}.other`, body)).status).toBe(204)
  for (const only of [
    'a.'.repeat(7000),
    '['.repeat(14_000),
    'a[]'.repeat(4500),
    '%,'.repeat(7000),
    '__proto__.x',
  ])
    expect((await ask(client, only, body)).status).toBe(204)
  expect((await ask(client, ',,,', body)).status).toBe(422)
})

test("Fastify: authentication and CSRF come first, and a route's option wins", async () => {
  const { form, ran, handler } = watchedForm()
  const app = Fastify()
  await app.register(cookie).register(csrf).register(formvet, { live: true })
  app.addHook('preHandler', async ({ headers }, reply) =>
    headers.authorization ? undefined : reply.code(401).send(),
  )
  app.get('/token', (_request, reply) => reply.generateCsrf())
  app.post('/', { validate: form, preHandler: app.csrfProtection }, handler)
  app.post('/off', { validate: [], live: false }, handler)
  const client = await serveFastify(app)
  const live = () => ask(client, 'login', 'login=ann')
  expect([(await live()).status, (await live().auth('a', 'b')).status, ran]).toEqual([401, 403, []])
  const { text, headers } = await client.get('/token').auth('a', 'b')
  expect(
    (await live().auth('a', 'b').set({ 'csrf-token': text, cookie: headers['set-cookie'] })).status,
  ).toBe(204)
  await client.post('/off').auth('a', 'b').set('precognition', 'true')
  expect(ran).toEqual(['FREE ann', 'handler'])
})

test('Fastify: one route can be live, and a value that is no boolean warns', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const app = Fastify()
  await app.register(formvet)
  app.post('/', { validate: [['a', ['UINT']]], live: true }, () => 'ran')
  app.post('/typo', { validate: [], live: 'true' }, () => 'ran')
  app.get('/live.js', liveScript)
  const client = await serveFastify(app)
  expect((await ask(client, 'a', 'a=1')).status).toBe(204)
  expect(String(warn.mock.calls)).toContain('/typo: "live"')
  expect((await client.get('/live.js')).type).toBe('text/javascript')
})

test.each([
  ['link', 'logo', []],
  ['link', 'other', ['link']],
  ['title', 'logo', ['title']],
  ['either', 'logo', []],
  ['either', 'other', ['either']],
  ['items', 'items%5B3%5D%5Bscan%5D', []],
  ['items', 'logo', ['items']],
  ['pages.*.text', 'pages[0][images][]', ['pages.1.text']],
])('asked about %s while the file %s is left out, it reports %j', async (only, unsent, keys) => {
  const form = defineForm([
    ['logo', ['FILE']],
    ['link', [['REQUIRED_UNLESS', 'logo']]],
    ['title', ['NOT_NULL', ['REQUIRED_IF', 'logo']]],
    [{ either: ['logo', 'motto'] }, ['ANY']],
    ['items', [['COUNT', 1]], { skipBlank: true }],
    ['items.*.scan', ['FILE']],
    ['pages.*.images', ['FILE'], { multiple: true }],
    ['pages.*.text', [['REQUIRED_UNLESS', 'images']]],
  ])
  const app = Fastify()
  await app.register(formvet, { live: true })
  const client = await serveFastify(app.post('/', { validate: form }, async () => 'ran'))
  const answer = ask(client, only, 'pages[0][text]=&pages[1][text]=').set('formvet-unsent-files', unsent)
  expect(failed(await answer)).toEqual(keys)
})

test('Fastify: an inner registration stays live unless it says otherwise', async () => {
  const app = Fastify()
  await app.register(formvet, { live: true })
  for (const [prefix, options] of Object.entries({
    '/off': { live: false },
    '/on': { onInvalid: 'reject' },
  })) {
    const routes = async (scope) => {
      await scope.register(formvet, options)
      scope.post('/', { validate: [['a', ['UINT']]] }, () => 'ran')
    }
    await app.register(routes, { prefix })
  }
  const client = await serveFastify(app)
  const askAt = (path) => client.post(path).set('precognition', 'true').type('form').send('a=1')
  expect((await askAt('/on')).status).toBe(204)
  expect((await askAt('/off')).text).toBe('ran')
})

describe.each(BOTH_EXPRESSES)('%s', (_name, express) => {
  const validate = createValidator({ live: true })
  const handler = (_request, response) => response.send('ran')

  test('earlier middleware comes first, and its Vary is kept', async () => {
    const guard = (request, response, next) =>
      request.headers.authorization ? (response.vary('Cookie'), next()) : response.sendStatus(401)
    const app = express().use(formBody()).get('/live.js', expressScript)
    const client = await serveExpress(app.post('/', guard, validate([['a', ['UINT']]]), handler))
    expect((await ask(client, 'a', 'a=1')).status).toBe(401)
    expect((await ask(client, 'a', 'a=1').auth('a', 'b')).headers.vary).toMatch(/^Cookie, Precognition,/)
    expect((await client.get('/live.js')).type).toBe('text/javascript')
  })

  test('the first of two forms does not answer for the second', async () => {
    const answer = async (options) => {
      const checks = [validate([['a', []]], options), validate([['b', ['UINT']]])]
      return ask(await serveExpress(express().use(formBody()).post('/', checks, handler)), 'b', 'b=x')
    }
    expect(await answer()).toMatchObject({
      status: 500,
      body: { message: expect.stringContaining('last validate()') },
    })
    expect(failed(await answer({ live: false }))).toEqual(['b'])
  })

  test("a router's form does not answer for that of its route", async () => {
    const answer = async (options) => {
      const router = express.Router().use(validate([['a', []]], options))
      router.post('/', validate([['b', ['UINT']]]), handler)
      return ask(await serveExpress(express().use(formBody(), router)), 'b', 'b=x')
    }
    expect(await answer()).toMatchObject({ status: 500, body: { message: expect.stringContaining('use()') } })
    expect(failed(await answer({ live: false }))).toEqual(['b'])
  })
})
