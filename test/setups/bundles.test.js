import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { run } from '../support/processes.js'
import { BUNDLERS } from './bundlers.js'
import { PARTS, project, SERVER_PACKAGES } from './project.js'

let app
let count = 0
beforeAll(async () => void (app = await project('bundles', SERVER_PACKAGES)))

/** Runs a bundle where there is nothing else to load, and gives the JSON that it prints. */
async function runAlone(code, format = 'esm') {
  const folder = join(inject('scratch'), `alone-${count++}`)
  const file = format === 'esm' ? 'main.mjs' : 'main.cjs'
  mkdirSync(folder)
  writeFileSync(join(folder, file), code)
  return JSON.parse(await run(folder, process.execPath, file))
}

describe.each(Object.keys(BUNDLERS))('%s', (bundler) => {
  function bundle(source, options) {
    app.write('main.js', source)
    return BUNDLERS[bundler](app.folder, 'main.js', options)
  }

  test.each(['cjs', 'esm'])(
    'a program in one %s file has charsets, file types, ja and exporters',
    async (format) => {
      const source = `
      import { parseOptions } from 'formvet/args'
      import { useParts } from './parts.ts'
      const { values } = parseOptions([['n', ['INT']]], { argv: ['--n', '1'] })
      useParts().then((parts) => console.log(JSON.stringify({ ...parts, ...values })))`
      expect(await runAlone(await bundle(source, { platform: 'node', format }), format)).toEqual({
        ...PARTS,
        n: 1,
      })
    },
  )

  // Fastify and Express call `require`, which esbuild leaves undefined in ESM.
  const banner = {
    js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
  }

  test.each([
    ['cjs', {}],
    ['esm', { banner }],
  ])('Fastify and Express serve from one %s file', async (format, more) => {
    const source = `
      import { createServer } from 'node:http'
      import { onExpress, onFastify } from './entries.ts'
      async function post(server) {
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
        const answer = await fetch('http://127.0.0.1:' + server.address().port, {
          method: 'POST',
          headers: { 'content-type': 'application/x-www-form-urlencoded; charset=Shift_JIS', connection: 'close' },
          body: 'name=%8ER%93c&price=5',
        })
        return answer.json().finally(() => server.close())
      }
      onFastify()
        .then(({ server }) => Promise.all([server, createServer(onExpress)].map(post)))
        .then((answers) => console.log(JSON.stringify(answers)))`
    const answers = await runAlone(await bundle(source, { platform: 'node', format, ...more }), format)
    expect(answers).toEqual(Array(2).fill({ name: '山田', price: 5 }))
  })

  test.each([
    ['import', "import 'formvet/express'"],
    ['require', "require('formvet/express')"],
  ])('formvet/express by %s still watches for multipart requests', async (_, loading) => {
    const source = `${loading}
      console.log(require('node:diagnostics_channel').hasSubscribers('http.server.request.start'))`
    expect(await runAlone(await bundle(source, { platform: 'node', format: 'cjs' }), 'cjs')).toBe(true)
  })

  test('outside Node, an import for its effect survives tree shaking, and its lack is explained', async () => {
    const uses = `
      import { defineForm } from 'formvet'
      const attempt = (work) => { try { return work() && 'works' } catch (error) { return error.message } }
      console.log(JSON.stringify([
        () => defineForm([['a', [['FILE_SIGNATURE', 'image/png']]]]),
        () => defineForm([])['~standard'].jsonSchema.input({ target: 'draft-07' }),
        () => defineForm({ version: 1, spec: [], options: { messages: [{ $: 'pack', value: 'ja' }] } }),
      ].map(attempt)))`
    const entries = ['formvet/file-types', 'formvet/schema', '{ messages: [ja] }']
    expect(await runAlone(await bundle(uses))).toEqual(entries.map((each) => expect.stringContaining(each)))
    const imports =
      "import 'formvet/file-types'; import 'formvet/schema'; import { ja } from 'formvet/messages'; globalThis.pack = ja"
    expect(await runAlone(await bundle(imports + uses))).toEqual(['works', 'works', 'works'])
    expect(await bundle("import 'formvet/live'")).toContain('addEventListener')
  })

  test('a three-field form holds no Japanese pack, parser, file types or exporters', async () => {
    const form = `
      import { defineForm } from 'formvet'
      import { en } from 'formvet/messages'
      globalThis.form = defineForm(
        [['name', ['NOT_NULL']], ['age', ['UINT']], ['mail', ['EMAIL']]], { messages: [en] })
    `
    const everything = `${form}
      import 'formvet/file-types'
      import { parseForm } from 'formvet'
      import { ja } from 'formvet/messages'
      import { toXsd } from 'formvet/schema'
      globalThis.more = [parseForm, ja, toXsd]`
    const marks = ['を入力してください', '_charset_=', 'x-canon-cr2', 'json-schema.org', 'XMLSchema']
    const marksIn = (code) => marks.filter((mark) => code.includes(mark))
    expect(marksIn(await bundle(everything))).toEqual(marks)
    expect(marksIn(await bundle(form))).toEqual([])
  })
})
