import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'
import { ROOT, run } from '../support/processes.js'

const HERE = `${ROOT}test/setups/`
const { dependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'))

/** Where a package is installed. The set-ups' own come first, so `typescript` is version 5. */
export function installed(name) {
  const { devDependencies } = JSON.parse(readFileSync(`${HERE}package.json`, 'utf8'))
  const folder = `${name in devDependencies ? HERE : ROOT}node_modules/${name}`
  if (!existsSync(folder)) throw new Error(`${name} is not installed. Run \`npm run test:setups\`.`)
  return folder
}

/** A user's project: the packed package, its dependencies, the named packages and no other, and the programs. */
export async function project(name, packages = [], manifest = {}) {
  const folder = join(inject('scratch'), name)
  mkdirSync(join(folder, 'node_modules/formvet'), { recursive: true })
  await run(folder, 'tar', '-xf', inject('tarball'), '-C', 'node_modules/formvet', '--strip-components=1')
  for (const each of [...Object.keys(dependencies), ...packages]) {
    const link = join(folder, 'node_modules', each)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(installed(each), link)
  }
  cpSync(`${HERE}programs`, folder, { recursive: true })
  const write = (file, content) =>
    writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content))
  write('package.json', manifest)
  const node = (...args) => run(folder, process.execPath, ...args)
  return {
    folder,
    write,
    node,
    /** Compiles with TypeScript 5, and gives what it printed. */
    tsc(files, options) {
      const compilerOptions = { strict: true, target: 'es2022', noEmit: true, types: [], ...options }
      write('tsconfig.json', { files, compilerOptions })
      return node(`${installed('typescript')}/bin/tsc`)
    },
  }
}

export const SERVER_PACKAGES = [
  'fastify',
  'express',
  'libphonenumber-js',
  '@types/node',
  '@types/express',
  '@types/express-serve-static-core',
]

/** What programs/parts.ts gives. */
export const PARTS = {
  charsets: ['山田', '똠'],
  files: [true, false],
  saved: ['nameを入力してください'],
  jsonSchema: ['name'],
}
