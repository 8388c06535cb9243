import { crc32, deflateSync } from 'node:zlib'
import axe from 'axe-core'
import { defineForm } from 'formvet'
import { toHtmlAttributes } from 'formvet/schema'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { useChromium } from '../support/browser.js'
import { ROOT, run, startServer } from '../support/processes.js'
import { TEXT_RULES } from '../support/rule-table.js'

/** One green pixel. */
function png() {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data])
    const word = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex')
    return Buffer.concat([word(data.length), body, word(crc32(body))])
  }
  const header = chunk('IHDR', Buffer.from('00000001000000010802000000', 'hex'))
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1A\n', 'latin1'),
    header,
    chunk('IDAT', deflateSync(Buffer.of(0, 31, 107, 74))),
    chunk('IEND', Buffer.of()),
  ])
}

const newPage = useChromium()
let server

beforeAll(async () => {
  await run(ROOT, 'npm', 'run', 'build:example')
  server = await startServer(ROOT, 'example-server/dist/main.js')
})

afterAll(() => server?.child.kill())

async function visit(path, options) {
  const page = await newPage({ javaScriptEnabled: false, ...options })
  await page.goto(server.url + path)
  return page
}

const input = (page, id) => page.locator(`[id="${id}"]`)
const summary = (page) => page.locator('.formvet-summary a').allTextContents()
const received = async (page) => JSON.parse(await page.locator('#values').textContent())
const shoot = (page, name) => page.screenshot({ path: `${ROOT}screenshots/${name}.png`, fullPage: true })

async function submit(page, texts, button = '.actions button >> nth=0') {
  for (const [id, text] of Object.entries(texts)) await input(page, id).fill(text)
  await Promise.all([page.waitForEvent('load'), page.click(button)])
}

const MEMBER = {
  login: 'hanako',
  password: ' open sesame ',
  name: '山田 花子',
  kana: 'ﾔﾏﾀﾞ ﾊﾅｺ',
  year: '１９９８',
  month: '４',
  day: '２',
  zip: '１５５ー００４４',
  mail1: 'hanako＠example.jp ',
  mail2: 'hanako@example.jp',
}

test("signs up as people type, with an untouched file input and a textarea's line breaks", async () => {
  const page = await visit('/')
  await shoot(page, 'signup-en')
  for (const choice of ['I accept', 'Green tea', 'Teaware']) await page.getByLabel(choice).check()
  await submit(page, { ...MEMBER, bio: 'one\ntwo\n' })
  expect(await received(page)).toEqual({
    login: 'hanako',
    name: '山田 花子',
    kana: 'ヤマダ ハナコ',
    born: '1998-04-02',
    zip: '155-0044',
    mail1: 'hanako@example.jp',
    mail2: 'hanako@example.jp',
    plan: 'personal',
    topics: ['green', 'wares'],
    bio: 'one\ntwo',
    avatar: null,
    terms: true,
  })

  // The edit page, posted untouched, gives the same values.
  const member = await received(page)
  await shoot(page, 'profile-en')
  await submit(page, {})
  expect(await received(page)).toEqual(member)
  await submit(page, { name: '', kana: 'ﾊﾅ' })
  expect([await summary(page), await input(page, 'kana').inputValue()]).toEqual([['Name is required'], 'ﾊﾅ'])
  await page.reload()
  expect([await summary(page), await input(page, 'name').inputValue()]).toEqual([[], member.name])
})

test.each(['main', 'express-main'])(
  '%s.js says that a login is taken on leaving the field, and makes no account',
  async (script) => {
    const { child, url } = await startServer(ROOT, `example-server/dist/${script}.js`)
    onTestFinished(() => child.kill())
    const page = await newPage()
    await page.goto(url)
    const note = input(page, 'login:errors')
    await page.getByLabel('I accept').check()
    for (const [id, text] of Object.entries({ ...MEMBER, login: 'admin' })) await input(page, id).fill(text)
    await note.getByText('Login is already taken').waitFor()
    await shoot(page, `live-${script}`)
    // The whole form is valid now, so a check that reached the handler would take the login.
    await input(page, 'login').fill(MEMBER.login)
    await note.locator('span').waitFor({ state: 'detached' })
    await submit(page, {})
    expect((await received(page)).login).toBe(MEMBER.login)
  },
)

test('live checks reach markup of our own, and mend the error of a list', async () => {
  const page = await visit('/order', { javaScriptEnabled: true })
  await submit(page, {})
  expect(await input(page, 'items:errors').textContent()).toBe('An item is required')
  await input(page, 'items.1.qty').fill('0')
  await input(page, 'items.1.qty').blur()
  await input(page, 'items.1.qty:errors').getByText('Quantity').waitFor()
  expect(await input(page, 'items:errors').textContent()).toBe('')
  await page.getByLabel('Bank debit').check()
  expect([await input(page, 'pay.holder').isVisible(), await input(page, 'pay.account').isVisible()]).toEqual(
    [false, true],
  )
})

test.each(
  ['en', 'ja'].flatMap((lang) => [
    ['/signup', lang, { login: 'admin', month: '13', mail1: 'a@example.jp', mail2: 'b@example.jp' }],
    ['/order', lang, { 'items.1.qty': '0' }],
    ['/search', lang, { min: '9', max: '1' }],
  ]),
)('axe-core finds no violation on %s in %s, blank or failed', async (path, lang, mistakes) => {
  const page = await visit(`${path}?lang=${lang}`, { javaScriptEnabled: true })
  const violations = async () => {
    await page.evaluate(axe.source)
    const found = (await page.evaluate('axe.run()')).violations
    return found.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)])
  }
  expect(await violations()).toEqual([])
  await submit(page, mistakes)
  expect(await summary(page)).not.toEqual([])
  expect(await violations()).toEqual([])
})

test('takes a real upload, and refuses one that only claims to be an image', async () => {
  const page = await visit('/')
  await page.getByLabel('I accept').check()
  await input(page, 'avatar').setInputFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: Buffer.from('<script>'),
  })
  await submit(page, { ...MEMBER, login: 'jiro' })
  expect(await summary(page)).toEqual(['Avatar must be a file of type PNG or JPEG'])
  await input(page, 'avatar').setInputFiles({ name: '顔写真.png', mimeType: 'image/png', buffer: png() })
  await submit(page, { password: MEMBER.password })
  expect((await received(page)).avatar).toEqual({ name: '顔写真.png', type: 'image/png', size: png().length })
})

test.each([
  ['desktop', { width: 900, height: 700 }],
  ['phone', { width: 390, height: 800 }],
])(
  "on a %s, errors stand beside their inputs in the browser's language, and what was typed is kept",
  async (device, viewport) => {
    const page = await visit('/', { locale: 'ja-JP', viewport })
    for (const choice of ['同意する', '法人', '紅茶']) await page.getByLabel(choice).check()
    await submit(page, {
      ...MEMBER,
      login: 'admin',
      year: String(new Date().getFullYear() - 16),
      mail2: 'hanako@example.com',
      bio: '\nお茶が好きです。',
    })
    await shoot(page, `signup-ja-${device}`)
    expect(await summary(page)).toEqual([
      'このログイン名はすでに使われています',
      '18歳以上の方のみ登録できます',
      '2つのメールアドレスが一致していません',
      '会社名を入力してください',
    ])
    for (const link of await page.locator('.formvet-summary a').all()) {
      const linked = input(page, (await link.getAttribute('href')).slice(1))
      // The date's link leads to the fieldset around its boxes.
      const target = linked.or(linked.locator('input')).last()
      expect(await target.getAttribute('aria-invalid')).toBe('true')
      expect(
        await input(page, (await target.getAttribute('aria-describedby')).split(' ').at(-1)).textContent(),
      ).toBe(await link.textContent())
    }
    const kept = await Promise.all(['kana', 'bio', 'password'].map((id) => input(page, id).inputValue()))
    expect([kept, await page.getByLabel('紅茶').isChecked()]).toEqual([
      [MEMBER.kana, '\nお茶が好きです。', ''],
      true,
    ])
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width)
    expect(await page.content()).not.toContain('sesame')

    await page.getByRole('link', { name: 'English' }).click()
    await page.getByRole('heading', { name: 'Sign up' }).waitFor()
  },
)

test.each(['/signup', '/order', '/search'])(
  '<script> typed into every field of %s stays text',
  async (path) => {
    // Without the page's own policy, so that only the escaping stands in the way.
    const page = await visit(path, { javaScriptEnabled: true, bypassCSP: true })
    const markup = `"'></textarea><script>document.title = 1</script>`
    const fields = page.locator('input[type=text]:visible, textarea')
    for (const field of await fields.all()) await field.fill(markup)
    await submit(page, {})
    expect(await page.locator('script:not([src])').count()).toBe(0)
    expect(new Set(await fields.evaluateAll((all) => all.map((field) => field.value)))).toEqual(
      new Set([markup]),
    )
  },
)

test('an order gains a row, and keeps an error in its own row', async () => {
  const page = await visit('/order')
  await input(page, 'items.0.sku').selectOption('matcha')
  await submit(page, { 'items.0.qty': '2' }, '[name=add]')
  expect(await summary(page)).toEqual([])
  await input(page, 'items.3.sku').selectOption('teapot')
  await page.getByLabel('Card', { exact: true }).check()
  await input(page, 'pay.holder').fill('Ann')
  await submit(page, { 'address.name': 'Ann', 'address.zip': '5300001', 'items.3.qty': '0' })
  await shoot(page, 'order-en')
  await page.setViewportSize({ width: 390, height: 800 })
  await shoot(page, 'order-en-phone')
  expect(await page.locator('[aria-invalid]').getAttribute('id')).toBe('items.3.qty')
  await submit(page, { 'items.3.qty': '1' })
  expect((await received(page)).items).toEqual([
    { sku: 'matcha', qty: 2 },
    { sku: 'teapot', qty: 1 },
  ])
})

test('a page served as Shift_JIS posts in it', async () => {
  const page = await visit('/order')
  const ascii = (await page.content())
    .replace('<meta charset="utf-8">', '')
    .replace(/[^\0-~]/gu, (sign) => `&#${sign.codePointAt(0)};`)
  await page.route('**/legacy', (route) =>
    route.fulfill({ contentType: 'text/html; charset=Shift_JIS', body: ascii }),
  )
  await page.goto(`${server.url}/legacy`)
  await input(page, 'items.0.sku').selectOption('sencha')
  await page.getByLabel('Card', { exact: true }).check()
  await input(page, 'pay.holder').fill('Ann')
  const posted = page.waitForRequest((request) => request.method() === 'POST')
  await submit(page, { 'address.name': '髙橋ソフト①', 'address.zip': '530-0001', 'items.0.qty': '1' })
  expect((await posted).postData()).toMatch(/^_charset_=Shift_JIS&.*%83%5C/)
  expect((await received(page)).address.name).toBe('髙橋ソフト①')
})

test('the search page reads its query', async () => {
  const page = await visit('/search?lang=ja')
  await submit(page, { q: '茶', max: '２０００' })
  await shoot(page, 'search-ja')
  expect(await page.locator('.found li').allTextContents()).toEqual(['煎茶 ¥1,200'])
  await submit(page, { max: '3000' })
  await submit(page, {}, 'text=高い順')
  expect(await page.locator('.found li').allTextContents()).toEqual(['抹茶 ¥2,400', '煎茶 ¥1,200'])
})

test('the OpenAPI page loads from this server alone', async () => {
  const page = await visit('/health', { javaScriptEnabled: true })
  const origins = new Set()
  await page.route(/^http/, (route) => {
    const { origin } = new URL(route.request().url())
    origins.add(origin)
    return origin === server.url ? route.continue() : route.abort()
  })
  await page.goto(`${server.url}/docs`)
  await page.getByText('/order', { exact: true }).waitFor()
  await shoot(page, 'api')
  expect([...origins]).toEqual([server.url])
})

test("Chromium's own validation blocks nothing that a rule accepts", async () => {
  const page = await visit('/health', { javaScriptEnabled: true })
  const samples = TEXT_RULES.flatMap(([rule, passing]) =>
    passing.map((each) => [toHtmlAttributes(defineForm([['v', [rule]]])).v, [each].flat()[0]]),
  )
  const blocked = await page.evaluate((all) => {
    const isBlocked = ([attributes, text]) => {
      const field = globalThis.document.createElement(text.includes('\n') ? 'textarea' : 'input')
      for (const [name, value] of Object.entries(attributes)) field.setAttribute(name, value)
      Object.assign(field, { value: text, checked: true })
      return !field.checkValidity()
    }
    return all.filter(isBlocked)
  }, samples)
  expect(blocked).toEqual([])
})
