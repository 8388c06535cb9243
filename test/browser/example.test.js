import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { crc32, deflateSync } from 'node:zlib'
import { defineForm } from 'formvet'
import { toHtmlAttributes } from 'formvet/schema'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { ROOT, run, startServer } from '../support/processes.js'
import { TEXT_RULES } from '../support/rule-table.js'

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome']
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  )
  const found = process.env.CHROMIUM_PATH ?? onPath.find(existsSync)
  if (!found) throw new Error('Put Chromium on PATH, or set CHROMIUM_PATH.')
  return found
}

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

let server, browser

beforeAll(async () => {
  await run(ROOT, 'npm', 'run', 'build:example')
  server = await startServer(ROOT, 'example-server/dist/main.js')
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
  })
})

afterAll(async () => {
  await browser?.close()
  server?.child.kill()
})

async function visit(path, options) {
  const context = await browser.newContext({
    javaScriptEnabled: false,
    viewport: { width: 900, height: 700 },
    ...options,
  })
  onTestFinished(() => context.close())
  const page = await context.newPage()
  await page.goto(server.url + path)
  return page
}

const input = (page, id) => page.locator(`[id="${id}"]`)
const summary = (page) => page.locator('.summary a').allTextContents()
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
    year: '１９９８',
    month: '４',
    day: '２',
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
})

test('takes a real upload, and refuses one that only claims to be an image', async () => {
  const page = await visit('/')
  await page.getByLabel('I accept').check()
  await input(page, 'avatar').setInputFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: Buffer.from('<script>'),
  })
  await submit(page, MEMBER)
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
    for (const link of await page.locator('.summary a').all()) {
      const target = input(page, (await link.getAttribute('href')).slice(1))
      expect(await target.getAttribute('aria-invalid')).toBe('true')
      expect(
        await input(page, (await target.getAttribute('aria-describedby')).split(' ')[0]).textContent(),
      ).toBe(await link.textContent())
    }
    const kept = await Promise.all(['kana', 'bio', 'password'].map((id) => input(page, id).inputValue()))
    expect([kept, await page.getByLabel('紅茶').isChecked()]).toEqual([
      [MEMBER.kana, '\nお茶が好きです。', ''],
      true,
    ])
    expect((await page.locator('html').boundingBox()).width).toBe(viewport.width)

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
    const fields = page.locator('input[type=text], textarea')
    for (const field of await fields.all()) await field.fill(markup)
    await page.locator('form').evaluate((form) => (form.noValidate = true))
    await submit(page, {})
    expect(await page.locator('script').count()).toBe(0)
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
