import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { defineForm } from 'formvet'
import { beforeAll, expect, inject, test } from 'vitest'
import { BUILT_IN } from '../../src/rules/built-in.js'
import { PNG } from '../support/forms.js'
import { examplesIn, ROOT, run, tool } from '../support/processes.js'

const PAGES = readdirSync(`${ROOT}docs`).filter((name) => name.endsWith('.md'))
const EXAMPLES = PAGES.flatMap((page) =>
  examplesIn(`docs/${page}`).map((code, index) => [`${page.slice(0, -3)}-${index + 1}`, code]),
)
const folder = join(inject('scratch'), 'manual')

/** A line `expression // => value` becomes an assertion. */
const withAssertions = (code) =>
  `import assert from 'node:assert/strict'\n${code.replace(/^(\s*)(\S.*?) +\/\/ => (.*)$/gm, '$1assert.deepEqual($2, $3)')}`

beforeAll(async () => {
  const modules = join(folder, 'node_modules')
  mkdirSync(join(modules, 'formvet'), { recursive: true })
  for (const name of readdirSync(`${ROOT}node_modules`))
    symlinkSync(`${ROOT}node_modules/${name}`, join(modules, name))
  await run(folder, 'tar', '-xf', inject('tarball'), '-C', 'node_modules/formvet', '--strip-components=1')
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  for (const [name, code] of EXAMPLES) writeFileSync(join(folder, `${name}.ts`), withAssertions(code))
  await run(
    folder,
    tool('tsc'),
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--types',
    'node',
    ...EXAMPLES.map(([name]) => `${name}.ts`),
  )
})

test.each(EXAMPLES)('the example %s compiles, runs, and gives what it says', async (name) => {
  await expect(run(folder, process.execPath, `${name}.js`)).resolves.toBeTypeOf('string')
})

test('links between the pages lead somewhere, and the README lists every page', () => {
  for (const page of ['README.md', ...PAGES.map((name) => `docs/${name}`)]) {
    const links = [...readFileSync(ROOT + page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, path]) => path,
    )
    expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([])
    if (page === 'README.md')
      expect(links).toEqual(expect.arrayContaining(PAGES.map((name) => `docs/${name}`)))
  }
})

test('docs/rules.md has every rule, with an example that passes and one that fails', async () => {
  const file = (name, type = '', size = 12) =>
    new File([name.endsWith('.png') ? PNG : new Uint8Array(size)], name, { type })
  const evaluate = (cell) =>
    new Function('file', `return ${/`(.*)`/.exec(cell)[1].replaceAll('\\|', '|')}`)(file)
  const listed = []
  for (const line of readFileSync(`${ROOT}docs/rules.md`, 'utf8')
    .split('\n')
    .filter((each) => /^\| `[A-Z]/.test(each))) {
    const [names, , , example, passing, failing] = line.slice(2, -2).split(/(?<!\\) \| /)
    listed.push(...[...names.matchAll(/`([A-Z\d_]+)/g)].map(([, name]) => name))
    const written = example.trim() === '' ? listed.at(-1) : evaluate(example)
    // An example is a rule, with values for its field; or else a whole spec, with whole inputs.
    const isSpec = Array.isArray(written[0])
    const form = defineForm(isSpec ? written : [['v', [written]]])
    const verdict = async (cell) =>
      (await form.checkAsync(isSpec ? evaluate(cell) : { v: evaluate(cell) })).success
    expect([await verdict(passing), await verdict(failing)], line).toEqual([true, false])
    expect(JSON.stringify(written), line).toMatch(new RegExp(names.match(/[A-Z][A-Z\d_]+/g).join('|')))
  }
  expect(listed.sort()).toEqual(Object.keys(BUILT_IN).sort())
})
