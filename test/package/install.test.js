import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, onTestFinished, test } from 'vitest'
import { examplesIn, ROOT, run, startServer, tool } from '../support/processes.js'

const { devDependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'))

/** A folder with only the packed package and one framework, made at its first use. */
async function install(name, ...packages) {
  const folder = join(inject('scratch'), name)
  if (existsSync(folder)) return folder
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  const wanted = [...packages, '@types/node'].map((each) => `${each}@${devDependencies[each]}`)
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', inject('tarball'), ...wanted)
  return folder
}

/** Compiles one of the README's examples under `strict`, starts it, and gives its address. */
async function serveExample(folder, position) {
  writeFileSync(join(folder, 'server.ts'), examplesIn('README.md')[position])
  const flags = '--strict --module nodenext --target es2023 --types node'.split(' ')
  await run(folder, tool('tsc'), ...flags, 'server.ts')
  const { child, url } = await startServer(folder, 'server.js')
  onTestFinished(() => child.kill())
  return url
}

test.each([
  ['fastify', 'express', [], 0],
  ['express', 'fastify', ['@types/express'], 1],
])(
  "the README's example compiles and serves with %s alone, and require() works",
  async (framework, other, types, position) => {
    const folder = await install(framework, framework, ...types)
    expect(
      [other, `@types/${other}`].filter((name) => existsSync(join(folder, 'node_modules', name))),
    ).toEqual([])

    const url = await serveExample(folder, position)
    const post = async (body) =>
      (
        await fetch(`${url}/signup`, {
          method: 'POST',
          body: new URLSearchParams(body),
          headers: { 'accept-language': 'ja' },
        })
      ).json()
    expect(await post('name=Ann&age=２０&mail=ann@example.jp')).toEqual({
      name: 'Ann',
      age: 20,
      mail: 'ann@example.jp',
    })
    expect(await post('mail=ann@example.jp')).toEqual({ errors: ['お名前を入力してください'] })

    const script = `
    const { check } = require('formvet'), adapter = require('formvet/${framework}')
    for (const entry of ['messages', 'schema', 'args']) require('formvet/' + entry)
    const used = '${framework}' === 'fastify' ? require('fastify')().register(adapter).ready() : adapter.validate([])
    Promise.resolve(used).then(() => console.log(check({ n: '1' }, [['n', ['INT']]]).values.n + 1))`
    writeFileSync(join(folder, 'old.cjs'), script)
    expect(await run(folder, process.execPath, 'old.cjs')).toMatch(/2/)
  },
  300_000,
)

test("the README's live form is drawn, checked live, and filled in again", async () => {
  const url = await serveExample(await install('fastify', 'fastify'), 2)
  const post = (body, headers) => fetch(url, { method: 'POST', body: new URLSearchParams(body), headers })
  const live = { precognition: 'true', 'precognition-validate-only': 'age' }

  expect(await (await fetch(url)).text()).toContain('name="mail"')
  expect((await fetch(`${url}/live.js`)).headers.get('content-type')).toMatch(/^text\/javascript/)
  expect((await post('age=20', live)).status).toBe(204)
  expect(Object.keys((await (await post('age=x', live)).json()).errors)).toEqual(['age'])
  expect(await (await post('mail=ann')).text()).toContain('value="ann"')
  expect(await (await post('mail=ann@example.jp')).text()).toBe('Thanks')
}, 300_000)

test('publint and Are the Types Wrong pass', async () => {
  expect(await run(ROOT, tool('publint'), '--strict', inject('tarball'))).toContain('All good')
  expect(await run(ROOT, tool('attw'), inject('tarball'))).toContain('formvet/fastify')
})

test('the example server prints its address, serves the form, and ends cleanly on SIGTERM', async () => {
  await run(ROOT, tool('tsc'), '-p', 'example-server')
  const { child, url, printed } = await startServer(ROOT, 'example-server/dist/main.js')
  onTestFinished(() => child.kill('SIGKILL'))
  expect(printed).toContain(url)
  expect(await (await fetch(url)).text()).toContain('<form method="post"')
  child.kill('SIGTERM')
  expect(await once(child, 'exit')).toEqual([0, null])
})
