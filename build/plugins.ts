import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import type { Plugin } from 'rolldown'
import { ENTRIES } from './entries.js'

/** Takes `name.node.ts` or `name.portable.ts` in the place of `name.ts`, where there is one. */
export const variant = (build: 'node' | 'portable'): Plugin => ({
  name: 'variant',
  async resolveId(source, importer) {
    const other = (await this.resolve(source, importer))?.id.replace(/\.ts$/, `.${build}.ts`)
    return other?.endsWith('.ts') && existsSync(other) ? other : null
  },
})

/**
 * `sideEffects` in package.json names built files. Read for the source, it would drop each `import './x.js'`, so here
 * the code itself decides.
 */
export const keepSideEffects = (): Plugin => ({
  name: 'keep-side-effects',
  transform: (_code, id) => (id.includes('node_modules') ? null : { moduleSideEffects: true }),
})

/** A user's bundle in ESM has no `require` for Node's own modules. */
export const builtInsWithoutRequire = (): Plugin => ({
  name: 'built-ins-without-require',
  renderChunk(code, _chunk, _options, { magicString }) {
    for (const { 0: call, 1: name = '', index } of code.matchAll(/\brequire\("([\w:/]+)"\)/g))
      if (isBuiltin(name))
        magicString?.overwrite(index, index + call.length, `process.getBuiltinModule("${name}")`)
    return magicString ?? null
  },
})

/** Gives each CommonJS entry a face for `import`, so that both ways in reach one registry and one set of types. */
export const esmFaces = (): Plugin => ({
  name: 'esm-faces',
  generateBundle(_options, bundle) {
    // The declarations are read as CommonJS, which both kinds of module may import.
    mkdirSync('dist/types', { recursive: true })
    writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n')
    for (const [name, source] of Object.entries(ENTRIES)) {
      const chunk = bundle[`${name}.cjs`]
      if (chunk?.type !== 'chunk') throw new Error(`The entry ${name} was not built.`)
      const named = chunk.exports.filter((each) => each !== 'default')
      // The default export of a CommonJS module is all of `exports`, so the plugin goes by its name.
      const asDefault = chunk.exports.includes('default') ? ['formvet as default'] : []
      const types = source.replace(/^src/, '../types').replace(/\.ts$/, '.js')
      const files = {
        mjs: [`export { ${[...named, ...asDefault].join(', ')} } from './${name}.cjs'`],
        'd.mts': [
          `export * from '${types}'`,
          ...asDefault.map((each) => `export { ${each} } from '${types}'`),
        ],
      }
      for (const [extension, lines] of Object.entries(files))
        this.emitFile({ type: 'asset', fileName: `${name}.${extension}`, source: `${lines.join('\n')}\n` })
    }
  },
})

/** Writes out the licence of each library that the build holds. */
export const notices = (): Plugin => ({
  name: 'notices',
  generateBundle(_options, bundle) {
    const ids = Object.values(bundle).flatMap((each) => (each.type === 'chunk' ? each.moduleIds : []))
    const folders = new Set(
      ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []),
    )
    const source = [...folders].sort().map(noticeOf).join('\n\n')
    this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source })
  },
})

function noticeOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<
    'name' | 'version',
    string
  >
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  if (licence === undefined) throw new Error(`${manifest.name} has no licence file.`)
  return `${manifest.name} ${manifest.version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`
}
