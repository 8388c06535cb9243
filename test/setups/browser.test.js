import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { useChromium } from '../support/browser.js'
import { BUNDLERS } from './bundlers.js'
import { PARTS, project } from './project.js'

const newPage = useChromium()
const NO_NODE_TYPES = {
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['es2022', 'dom', 'dom.iterable'],
}

/** Runs a script under a strict policy. `problems` gives its violations, even those that were caught, and its errors. */
async function open(script, body) {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/page.js'
    response.writeHead(200, {
      'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
      'content-security-policy': "default-src 'none'; script-src 'self'; img-src 'self'",
    })
    response.end(isScript ? script : `<!doctype html>${body}<script type="module" src="/page.js"></script>`)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  const page = await newPage()
  const errors = []
  page.on('pageerror', ({ message }) => errors.push(message))
  await page.addInitScript(() => {
    globalThis.violations = []
    globalThis.addEventListener('securitypolicyviolation', (event) =>
      globalThis.violations.push(event.blockedURI),
    )
  })
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
  return { page, problems: async () => [...errors, ...(await page.evaluate(() => globalThis.violations))] }
}

const expectText = (locator) => expect.poll(() => locator.textContent(), { timeout: 10_000 })

test("a page compiles without Node's types", async () => {
  expect(await (await project('page-types')).tsc(['page.ts'], NO_NODE_TYPES)).toBe('')
})

test('the policy reports generated code, even where the error is caught', async () => {
  const { problems } = await open("try { new Function('') } catch {}", '')
  await expect.poll(problems).toEqual(['eval'])
})

test.each(Object.keys(BUNDLERS))('a page bundled by %s runs under a strict policy', async (bundler) => {
  const { folder } = await project(`page-${bundler}`)
  const script = await BUNDLERS[bundler](folder, 'page.ts')
  const { page, problems } = await open(script, '<form></form><output></output>')
  // More than one check, because Node generates code from the second on.
  for (const [typed, shown] of [
    ['20', '21'],
    ['', 'ageを入力してください'],
    ['7', '8'],
  ]) {
    await page.fill('input', typed)
    await expectText(page.locator('output')).toBe(shown)
  }
  expect(await page.evaluate(() => globalThis.attributes.age.required)).toBe(true)
  expect(await page.evaluate(() => globalThis.useParts())).toEqual({
    ...PARTS,
    charsets: ['山田', expect.any(String)],
  })
  expect(await problems()).toEqual([])
})

test('TanStack Form and react-hook-form compile, show errors and submit', async () => {
  const libraries = ['@tanstack/react-form', 'react-hook-form', '@hookform/resolvers']
  const app = await project('react', [...libraries, 'react', 'react-dom', '@types/react', '@types/react-dom'])
  expect(
    await app.tsc(['form-libraries.tsx'], { ...NO_NODE_TYPES, jsx: 'react-jsx', skipLibCheck: true }),
  ).toBe('')
  const { page, problems } = await open(
    await BUNDLERS.esbuild(app.folder, 'form-libraries.tsx'),
    '<main></main>',
  )
  for (const id of ['#tanstack', '#hook-form']) {
    const submit = async (typed) => {
      await page.fill(`${id} input`, typed)
      await page.press(`${id} input`, 'Enter')
    }
    await submit('many')
    await expectText(page.locator(`${id} p`)).toMatch(/^Quantity must/)
    await expectText(page.locator(`${id} output`)).toBe('')
    await submit('2')
    await expectText(page.locator(`${id} output`)).toBe('{"name":"Ann","items":[{"qty":2}]}')
  }
  expect(await problems()).toEqual([])
})
