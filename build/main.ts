// Two builds of one source. docs/architecture.md says why.
import { rmSync } from 'node:fs'
import { build } from 'rolldown'
import { ENTRIES } from './entries.js'
import { builtInsWithoutRequire, esmFaces, keepSideEffects, notices, variant } from './plugins.js'

const DEPENDENCIES = /^(?:fastify|fastify-plugin|qs|libphonenumber-js\/max)$/

/** With all that they import, these make one file: one read at start-up, and no call of a check crosses files. */
const CORE = /[\\/]src[\\/](?:form[\\/]|input[\\/])/

rmSync('dist', { recursive: true, force: true })
await build([
  {
    input: { ...ENTRIES, charsets: 'src/on-demand/charsets.ts' },
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    external: [DEPENDENCIES, /^\.\/(?:charsets|file-types|messages|schema)\.cjs$/],
    makeAbsoluteExternalsRelative: false,
    plugins: [variant('node'), keepSideEffects(), builtInsWithoutRequire(), esmFaces(), notices()],
    output: {
      dir: 'dist/node',
      format: 'cjs',
      exports: 'named',
      esModule: true,
      strict: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: 'part-[name].cjs',
      codeSplitting: { groups: [{ name: 'core', test: CORE }] },
      comments: false,
      sourcemap: true,
    },
  },
  {
    input: ENTRIES,
    platform: 'browser',
    external: [DEPENDENCIES, /^node:/],
    // An inlined constant would leave a bare import behind, of which a user's bundler warns.
    optimization: { inlineConst: false },
    plugins: [variant('portable'), keepSideEffects(), notices()],
    output: {
      dir: 'dist/portable',
      // One file for each module, so that a bundler can leave out the ones that a page does not use.
      preserveModules: true,
      entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, 'vendor/')}.js`,
      preserveModulesRoot: 'src',
      comments: { jsdoc: false },
      sourcemap: true,
    },
  },
])
