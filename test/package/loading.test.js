import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, inject, test } from 'vitest'
import { ROOT, run } from '../support/processes.js'

const folder = join(inject('scratch'), 'loading')

beforeAll(async () => {
  mkdirSync(join(folder, 'node_modules/formvet'), { recursive: true })
  await run(folder, 'tar', '-xf', inject('tarball'), '-C', 'node_modules/formvet', '--strip-components=1')
  for (const name of ['qs', 'fastify-plugin'])
    symlinkSync(`${ROOT}node_modules/${name}`, join(folder, 'node_modules', name))
})

/** Runs the body of a function in a fresh process, and gives what it returns. */
async function resultOf(body) {
  const source = `
    import { createRequire } from 'node:module'
    const require = createRequire(import.meta.url)
    console.log(JSON.stringify(await (async () => { ${body} })()))`
  writeFileSync(join(folder, 'main.mjs'), source)
  return JSON.parse(await run(folder, process.execPath, '--enable-source-maps', 'main.mjs'))
}

test('import and require() share one registry and one SpecError', async () => {
  const found = await resultOf(`
    const imported = await import('formvet'), required = require('formvet')
    imported.rule('EVEN', { test: (text) => text % 2 === 0 })
    const verdicts = ['2', '3'].map((n) => required.check({ n }, [['n', ['EVEN']]]).success)
    try {
      require('formvet/express').validate([['n', ['ODD']]])
    } catch (error) {
      return [...verdicts, error instanceof imported.SpecError]
    }`)
  expect(found).toEqual([true, false, true])
})

test('charsets, file types and exporters are loaded when they are used, and no sooner', async () => {
  const steps = await resultOf(`
    const marks = { charsets: 'gb18030', fileTypes: 'x-canon-cr2', exporters: 'json-schema.org' }
    const loaded = () => {
      const code = Object.keys(require.cache).map((file) => require('node:fs').readFileSync(file, 'utf8')).join()
      return Object.keys(marks).filter((name) => code.includes(marks[name]))
    }
    const { defineForm, parseForm } = await import('formvet')
    const form = defineForm([['a', ['INT']], ['b', ['FILE']]])
    return [
      () => form.check(parseForm('a=x')).getErrorMessages(),
      () => parseForm('a=%8ER', { charset: 'shift_jis' }),
      () => defineForm([['a', [['FILE_SIGNATURE', 'image/png']]]]),
      () => form['~standard'].jsonSchema.input({ target: 'draft-07' }),
    ].map((step) => (step(), loaded()))`)
  expect(steps).toEqual([[], ['charsets'], ['charsets', 'fileTypes'], ['charsets', 'fileTypes', 'exporters']])
})

test.each(['formvet', './node_modules/formvet/dist/portable/index.js'])(
  'a stack trace from %s leads to the line of the source',
  async (entry) => {
    const stack = await resultOf(
      `try { (await import('${entry}')).defineForm([1]) } catch (error) { return error.stack }`,
    )
    const [, file, line] = /formvet\/(src\/.*?\.ts):(\d+)/.exec(stack)
    expect(readFileSync(ROOT + file, 'utf8').split('\n')[line - 1]).toContain('throw new SpecError')
  },
)
