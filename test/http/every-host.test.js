import { createRegistry, defineForm } from 'formvet'
import { describe, expect, test, vi } from 'vitest'
import { PNG } from '../support/forms.js'
import { EVERY_HOST, OWN_PARSER } from '../support/hosts.js'

const FORM = 'application/x-www-form-urlencoded'
const AGE = [['age', ['NOT_NULL', 'UINT']]]
const ORDER = [
  ['名前', ['NOT_NULL']],
  ['tags', ['UINT'], { multiple: true }],
  ['items.*.qty', ['UINT']],
  ['news', ['CHECKBOX']],
]

describe.each(Object.entries(EVERY_HOST))('%s', (_name, start) => {
  test('a form, a query, JSON and multipart text give the same Results', async () => {
    const client = await start(ORDER)
    const tags = Array.from({ length: 25 }, (_, index) => index)
    const pairs = [
      ['名前', 'あ +&'],
      ...tags.map((tag) => ['tags[]', tag]),
      ['items[0][qty]', '1'],
      ['items[25][qty]', 'x'],
      ['news', '0'],
      ['news', 'on'],
    ]
    const text = String(new URLSearchParams(pairs))
    const answers = [
      await client.post('/').type(FORM).send(text),
      await client.get(`/?${text}`),
      await client
        .post('/')
        .send({ 名前: 'あ +&', tags, items: { 0: { qty: 1 }, 25: { qty: 'x' } }, news: true }),
      await pairs.reduce((request, [name, value]) => request.field(name, value), client.post('/')),
    ]
    for (const { body } of answers) {
      expect([body.errors, body.values]).toEqual([
        { 'items.25.qty': ['UINT'] },
        { 名前: 'あ +&', tags, items: [{ qty: 1 }, {}], news: true },
      ])
    }
  })

  test('the method chooses between query and body, and they are never merged', async () => {
    const client = await start(AGE)
    expect((await client.post('/?age=1')).body.errors).toEqual({ age: ['NOT_NULL'] })
    expect((await client.delete('/?age=1')).body.values).toEqual({ age: 1 })
    expect((await client.delete('/?age=1').type(FORM).send('age=2')).body.values).toEqual({ age: 2 })
    expect((await client.post('/').send([])).body.errors).toEqual({ '': ['FORMAT'] })
    expect((await client.post('/').type(FORM).send('age[$ne]=1')).body.errors).toEqual({ age: ['SCALAR'] })
  })

  test('"in" reads another part of the request, and strict knows which', async () => {
    const spec = [
      ['id', ['UINT'], { in: 'params' }],
      ['parent', ['UINT'], { from: 'id' }],
      ['page.size', ['UINT'], { in: 'query' }],
      ['key', ['NOT_NULL'], { in: 'headers', from: 'X-Key' }],
    ]
    const client = await start(spec, { strict: true })
    const { body } = await client
      .post('/1?page[size]=3&utm=a')
      .set('x-key', 'k')
      .send({ id: 2, page: { size: 9 } })
    expect([body.errors, body.values]).toEqual([
      { page: ['UNKNOWN'] },
      { id: 1, parent: 2, page: { size: 3 }, key: 'k' },
    ])
  })

  test('the locale option comes before Accept-Language', async () => {
    const client = await start(AGE, { locale: (request) => request.query.lang })
    const localeOf = async (path, header) =>
      (await client.get(path).set('accept-language', header)).body.locale
    expect([
      await localeOf('/', 'fr, ja-JP;q=0.8, en;q=0.5'),
      await localeOf('/?lang=en', 'ja'),
      await localeOf('/?lang=xx', 'ja'),
      await localeOf('/', 'de'),
    ]).toEqual(['ja', 'en', 'ja', 'en'])
  })

  test("'reject' answers with a problem, and the handler does not run", async () => {
    const handler = vi.fn(() => ({}))
    const client = await start(AGE, { onInvalid: 'reject' }, handler)
    const { status, headers, text } = await client.get('/').set('accept-language', 'ja')
    expect([status, headers['content-type'], headers['content-language'], headers.vary]).toEqual([
      422,
      'application/problem+json; charset=utf-8',
      'ja',
      'Accept-Language',
    ])
    expect(JSON.parse(text)).toMatchObject({
      status: 422,
      errors: [{ key: 'age', rule: 'NOT_NULL', message: 'ageを入力してください' }],
    })
    expect((await client.head('/')).status).toBe(422)
    expect(handler).not.toHaveBeenCalled()
    expect((await client.get('/?age=1')).status).toBe(200)
  })

  test('an onInvalid function answers in place of the handler', async () => {
    const onInvalid = async (request, reply) => {
      if (request.query.age) throw new Error('broken page')
      reply.status(400).send(request.validation.error())
    }
    const client = await start(AGE, { onInvalid })
    expect(await client.get('/')).toMatchObject({ status: 400, body: ['age'] })
    expect(await client.get('/?age=x')).toMatchObject({ status: 500, body: { message: 'broken page' } })
  })

  test("async rules get the request, and their errors reach the framework's handler", async () => {
    const isFree = async (text, request) =>
      text === 'down'
        ? Promise.reject(new Error('down'))
        : text === 'odd'
          ? Promise.reject()
          : text !== request.headers.taken
    const client = await start([['login', [['MATCH', isFree]]]])
    expect((await client.get('/?login=ann').set('taken', 'ann')).body.errors).toEqual({ login: ['MATCH'] })
    expect(await client.get('/?login=down')).toMatchObject({ status: 500, body: { message: 'down' } })
    expect((await client.get('/?login=odd')).status).toBe(500)
  })

  test("a form's own options win, its packs merge, and its registry stays", async () => {
    const registry = createRegistry()
    registry.rule('UINT', () => false, { replace: true })
    const form = defineForm([...AGE, ['nick', ['NOT_NULL']]], {
      strict: false,
      messages: [{ locale: 'ja', param: { nick: '愛称' } }],
    })
    const client = await start(
      defineForm(() => form),
      { registry, strict: true, normalize: true },
    )
    const { body } = await client.post('/').set('accept-language', 'ja').send({ age: '７', x: 1 })
    expect([body.values, body.messages]).toEqual([{ age: 7 }, ['愛称を入力してください']])
  })

  test('text and files in one spec', async () => {
    const spec = [
      ['user.photo', ['NOT_NULL', ['FILE_SIZE', 100], ['FILE_SIGNATURE', 'image/png']]],
      ['docs', ['FILE', ['COUNT', 2, 3]], { multiple: true }],
      ['skipped', ['FILE']],
      ['user.name', []],
    ]
    const client = await start(spec, {}, async (request) => {
      const { values, errors } = request.validation
      return { values, errors, bytes: [...((await values.user?.photo?.bytes()) ?? [])] }
    })
    const { body } = await client
      .post('/')
      .field('user[name]', 'Ann')
      .attach('user[photo]', Buffer.from(PNG), '猫.png')
      .attach('docs', Buffer.from('a'), 'a.txt')
      .attach('docs', Buffer.from(''), 'b.txt')
      .attach('skipped', Buffer.from(''), { filename: '', contentType: 'application/octet-stream' })
    expect([body.errors, body.bytes, body.values.user]).toEqual([
      {},
      [...PNG],
      { name: 'Ann', photo: { name: '猫.png', type: 'image/png', size: 12 } },
    ])
    expect([body.values.docs.map(({ size }) => size), body.values.skipped ?? null]).toEqual([[1, 0], null])

    const imitation = {
      type: 'file',
      fieldname: 'a',
      originalname: 'a',
      filename: 'a',
      mimetype: 'image/png',
      size: 1,
    }
    expect((await client.post('/').send({ 'user.photo': imitation, docs: [imitation] })).body.errors).toEqual(
      { 'user.photo': { FILE: 1 }, docs: { FILE: 1 } },
    )
  })

  test('multipart text that is not UTF-8 is refused', async () => {
    const client = await start([['v', []]])
    expect(
      (await client.post('/').field('v', Buffer.from([0x83, 0x41]), { contentType: 'text/plain' })).status,
    ).toBe(400)
    expect((await client.post('/').field('_charset_', 'Shift_JIS')).status).toBe(415)
  })

  test('the spellings of JSON give the same Results', async () => {
    const client = await start([['名', ['NOT_NULL']], ...AGE])
    for (const text of [
      '{"名":"あ","age":10}',
      '\uFEFF{"名":"あ","age":10}',
      '\r\n{\t"\\u540d" : "\\u3042" ,\n"age" : 1.0e1 }\n',
    ]) {
      expect((await client.post('/').type('json').send(text)).body.values).toEqual({ 名: 'あ', age: 10 })
    }
  })

  test('a body that no parser read gives 415', async () => {
    expect((await (await start(AGE)).post('/').type('application/xml').send('<age/>')).status).toBe(415)
  })
})

describe.each(Object.entries(OWN_PARSER))("%s, on formvet's parser", (_name, start) => {
  test.each([
    [`${FORM}; charset=Shift_JIS`, 'v=%83%5C', undefined, 'ソ'],
    [FORM, 'v=%C6%E0&_charset_=EUC-JP', 'shift_jis', '奈'],
    [FORM, 'v=%80', 'windows-1252', '€'],
    [`${FORM.toUpperCase()};charset=UTF-8`, 'v=%E3%81%82', 'shift_jis', 'あ'],
  ])('decodes %s %s', async (type, text, charset, v) => {
    const client = await start([['v', []]], { charset })
    expect(
      (
        await client
          .post('/')
          .type(type)
          .send(Buffer.from(text))
          .serialize((bytes) => bytes)
      ).body.values,
    ).toEqual({ v })
  })

  test.each([
    [FORM, 'v=%83%5C', 400, /not valid UTF-8/],
    [`${FORM}; charset=klingon`, 'v=1', 415, /klingon/],
    [FORM, 'v&'.repeat(10_001), 413, /limits.parameters/],
    [FORM, `v=${'a'.repeat(2 ** 20)}`, 413, /large/],
  ])('refuses case %#', async (type, text, status, message) => {
    const answer = await (await start(AGE)).post('/').type(type).send(text)
    expect(answer.status).toBe(status)
    expect(answer.body.message).toMatch(message)
  })
})
