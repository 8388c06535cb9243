import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ROOT } from '../support/processes.js'
import { project, SERVER_PACKAGES } from './project.js'

test('the program imports every entry point', () => {
  const { exports } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'))
  const entries = Object.keys(exports).filter((entry) => entry !== './package.json')
  const source = readFileSync(`${ROOT}test/setups/programs/entries.ts`, 'utf8')
  expect(entries.filter((entry) => !source.includes(`'formvet${entry.slice(1)}'`))).toEqual([])
})

test.each([
  ['commonjs', 'commonjs', false],
  ['commonjs', 'commonjs', true],
  ['node16', 'commonjs', false],
  ['node16', 'commonjs', true],
  ['node16', 'module', false],
  ['node16', 'module', true],
])(
  'TypeScript 5 with module %s, in a package of the type %s, skipLibCheck %s',
  async (module, type, skipLibCheck) => {
    const app = await project(`ts-${module}-${type}-${skipLibCheck}`, SERVER_PACKAGES, { type })
    const options = { module, skipLibCheck, esModuleInterop: true, types: ['node'], lib: ['es2022'] }
    expect(await app.tsc(['entries.ts'], { ...options, noEmit: false, declaration: true })).toBe('')
    app.write(
      'main.mjs',
      "import { useEntries } from './entries.js'; console.log(JSON.stringify(useEntries()))",
    )
    expect(new Set(Object.values(JSON.parse(await app.node('main.mjs'))))).toEqual(new Set([true]))
  },
)
