// What formvet costs before the first check: the time to import it, and its room in a page's bundle.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { median, table, target } from './report.js'

const ROUNDS = 21
const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const PAGE = `
  import { defineForm } from 'formvet'
  export const signup = defineForm([
    ['name', ['NOT_NULL', ['LENGTH', 1, 40]]],
    ['age', ['UINT', ['BETWEEN', 18, 120]]],
    ['mail', ['NOT_NULL', 'EMAIL']],
  ])`

/** Milliseconds in a fresh process, without the start of Node itself. */
function importTime(name: string, cwd: string): number {
  const script = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start)`
  return parseFloat(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd, encoding: 'utf8' }),
  )
}

async function gzippedKilobytes(): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: ROOT },
    // The repository's own tsconfig.json would lead to the source and not to the build.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return gzipSync(outputFiles.map(({ text }) => text).join(''), { level: 9 }).length / 1000
}

export async function loading(): Promise<void> {
  // In turns, so that a busy moment slows both.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    formvet: importTime('formvet', ROOT),
    zod: importTime('zod', `${ROOT}bench`),
  }))
  const formvet = median(rounds.map((each) => each.formvet))
  const zod = median(rounds.map((each) => each.zod))
  const size = await gzippedKilobytes()
  table(
    'Loading',
    ['What', 'Cost'],
    [
      ['Importing formvet', `${formvet.toFixed(1)} ms`],
      ['Importing Zod', `${zod.toFixed(1)} ms`],
      ['A three-field form for a browser, gzipped', `${size.toFixed(1)} kB`],
    ],
  )
  target('import time, as a multiple of that of Zod', formvet / zod, '≤', 0.5)
  target('three-field browser bundle, in kB', size, '≤', 43)
}
