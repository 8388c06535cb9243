import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import { defineForm } from 'formvet'
import formvet, { liveScript } from 'formvet/fastify'
import { formView } from 'formvet/view'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useChromium } from '../support/browser.js'

const newPage = useChromium()

const signup = defineForm([
  ['login', ['NOT_NULL'], { check: async (login) => !login.startsWith('admin') || `${login} is taken` }],
  // An input of this name hides the form's own `action`.
  ['action', ['UINT']],
  ['mail1', []],
  ['mail2', []],
  [{ mails: ['mail1', 'mail2'] }, ['DUPLICATION']],
  ['photo', [['FILE_SIZE', 1000]]],
])

/** Opens the form. `asked` has each live check that the page began, and `handled` each post that ran the handler. */
async function visit({ form = signup, live = true, mark = 'data-formvet-live' } = {}) {
  const app = Fastify({ forceCloseConnections: true })
  const [handled, bodies] = [[], []]
  await app.register(multipart, { attachFieldsToBody: true }).register(formvet, { live })
  const draw = (reply, view) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', "default-src 'self'")
      .send(`<!doctype html><script src="/live.js"></script>
        <form method="post" enctype="multipart/form-data" novalidate ${mark}>${view.html()}<button>Send</button></form>`)
  app.get('/live.js', liveScript)
  app.get('/', (request, reply) => draw(reply, formView(form, { request })))
  const preHandler = async ({ body }) => void bodies.push(Object.keys(body))
  app.post('/', { validate: form, preHandler }, ({ validation }, reply) => {
    handled.push(validation.raw('login'))
    return validation.success ? reply.redirect('/', 303) : draw(reply, formView(validation))
  })
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  onTestFinished(() => app.close())

  const page = await newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(() => expect(errors).toEqual([]))
  await page.clock.install()
  await page.addInitScript(() => {
    const { fetch } = globalThis
    Object.assign(globalThis, { asked: [], outstanding: 0 })
    globalThis.fetch = async (target, options) => {
      globalThis.asked.push(options.body.get('login'))
      globalThis.outstanding++
      try {
        const answer = await fetch(target, options)
        const text = await answer.text()
        return Object.assign(answer, { json: async () => JSON.parse(text) })
      } finally {
        globalThis.outstanding--
      }
    }
  })
  await page.goto(url)
  /** Lets every pause of the script pass, and waits until only so many answers are outstanding. */
  const settle = async (open = 0) => {
    await page.clock.runFor(1000)
    await vi.waitFor(async () => expect(await page.evaluate('outstanding')).toBe(open), 20_000)
  }
  const leave = async (id, text, open) => {
    await page.fill(`#${id}`, text)
    await page.locator(`#${id}`).blur()
    await settle(open)
  }
  const note = (id) => page.locator(`[id="${id}:errors"]`).textContent()
  const send = () => Promise.all([page.waitForEvent('load'), page.click('button')])
  return { page, handled, bodies, settle, leave, note, send, asked: () => page.evaluate('asked') }
}

test('an error appears, as text, on leaving the field, and clears while it is mended', async () => {
  const { page, handled, settle, leave, note, asked } = await visit()
  const aria = () =>
    Promise.all(['invalid', 'describedby'].map((name) => page.getAttribute('#login', `aria-${name}`)))
  await page.fill('#login', 'admin')
  await settle()
  expect(await asked()).toEqual([])
  await leave('login', 'admin<b>')
  expect([await note('login'), await aria()]).toEqual(['admin<b> is taken', ['true', 'login:errors']])
  await page.fill('#login', 'ann')
  await settle()
  expect([await note('login'), await aria(), handled]).toEqual(['', [null, null], []])
})

test("a group's error clears when its other member is mended, and leaves the summary", async () => {
  const { page, leave, note, send } = await visit()
  await page.fill('#mail1', 'a')
  await leave('mail2', 'b')
  expect(await note('mail2')).toMatch(/match/)
  await send()
  await leave('mail1', 'b')
  expect([await note('mail2'), await page.locator('.formvet-summary li').allTextContents()]).toEqual([
    '',
    ['login is required'],
  ])
  await leave('login', 'ann')
  expect(await page.locator('.formvet-summary').count()).toBe(0)
})

test.each([
  ['admin', 'ann', ''],
  ['ann', 'admin', 'admin is taken'],
])('the slow answer about %s never overwrites that about %s', async (first, second, shown) => {
  const { page, settle, leave, note } = await visit()
  const held = []
  await page.route('**/', (route) => (held.length === 0 ? void held.push(route) : route.continue()))
  await leave('login', first, 1)
  await leave('login', second, 1)
  await held[0].continue()
  await settle()
  expect(await note('login')).toBe(shown)
})

test('nothing is sent during IME composition', async () => {
  const { page, settle, leave, note, asked } = await visit()
  await leave('login', '')
  await page.focus('#login')
  const chromium = await page.context().newCDPSession(page)
  for (const text of ['は', 'はな']) {
    await chromium.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    })
    await settle()
  }
  expect([await page.inputValue('#login'), await asked()]).toEqual(['はな', ['']])
  await chromium.send('Input.insertText', { text: '花' })
  await settle()
  expect([await note('login'), await asked()]).toEqual(['', ['', '花']])
})

test('no file is sent', async () => {
  const { page, bodies, leave } = await visit()
  await page.setInputFiles('#photo', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await leave('login', 'ann')
  expect(bodies).toEqual([['login', 'action', 'mail1', 'mail2']])
})

test('a field that a chosen file makes optional shows no error', async () => {
  const form = defineForm([
    ['photo', ['FILE']],
    ['link', [['REQUIRED_UNLESS', 'photo']]],
  ])
  const { page, leave, note } = await visit({ form })
  await leave('link', '')
  expect(await note('link')).toMatch(/required/)
  await page.setInputFiles('#photo', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await leave('link', '')
  expect(await note('link')).toBe('')
})

test('a failing network leaves the form working, and checks go on after it', async () => {
  const { page, handled, leave, note, send } = await visit()
  const fail = (how) => page.route('**/', how, { times: 1 })
  await fail((route) => route.abort())
  await leave('login', 'admin')
  await fail((route) => route.fulfill({ status: 502 }))
  await leave('login', 'admin')
  expect(await note('login')).toBe('')
  await leave('login', 'admin')
  expect(await note('login')).toBe('admin is taken')
  await fail((route) => route.abort())
  await leave('login', 'ann')
  await send()
  expect(handled).toEqual(['ann'])
})

test('a message does not move the button from under the pointer', async () => {
  const { page, handled, settle } = await visit()
  await page.fill('#login', 'admin')
  await page.hover('button')
  await page.mouse.down()
  await settle()
  await Promise.all([page.waitForEvent('load'), page.mouse.up()])
  expect(handled).toEqual(['admin'])
})

test.each(['ann', 'admin'])('a route without `live` is asked only once, about %s', async (login) => {
  const { handled, leave } = await visit({ live: false })
  await leave('login', login)
  await leave('login', 'bob')
  expect(handled).toEqual([login])
})

test('a form that is not marked is left alone', async () => {
  const { leave, asked } = await visit({ mark: '' })
  await leave('login', 'admin')
  expect(await asked()).toEqual([])
})
