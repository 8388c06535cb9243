import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

/** The tests that import a tool which generates code itself. */
const needEval = readdirSync(new URL('test', import.meta.url), { withFileTypes: true })
  .filter((each) => each.isDirectory() && each.name !== 'setups')
  .flatMap(({ name }) =>
    readdirSync(new URL(`test/${name}`, import.meta.url), { recursive: true }).map(
      (path) => `test/${name}/${path.replaceAll('\\', '/')}`,
    ),
  )
  .filter((path) => path.endsWith('.test.js'))
  .filter((path) =>
    /from '(?:ajv|eta|express|fastify|\.\.\/support\/hosts)/.test(
      readFileSync(new URL(path, import.meta.url), 'utf8'),
    ),
  )

export default defineConfig({
  resolve: {
    alias: [
      { find: /^formvet$/, replacement: source('index.ts') },
      { find: /^formvet\/(fastify|express)$/, replacement: source('http/$1/index.ts') },
      { find: /^formvet\/([\w-]+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    setupFiles: 'test/support/parts.js',
    // The default leaves one core idle, which on a machine of two is half.
    maxWorkers: availableParallelism(),
    testTimeout: process.env.FUZZ ? 0 : 60_000,
    hookTimeout: 300_000,
    coverage: { include: ['src/engine/walker/**'], reporter: ['text'], thresholds: { branches: 95 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.js'],
          exclude: ['test/browser', 'test/package', 'test/setups'],
          typecheck: { enabled: true, include: ['test/**/*.test-d.ts'] },
        },
      },
      {
        extends: true,
        test: { name: 'package', include: ['test/package/*.test.js'], globalSetup: 'test/support/pack.js' },
      },
      {
        extends: true,
        test: {
          name: 'no-eval',
          include: ['test/**/*.test.js'],
          exclude: ['test/{browser,package,setups,http,example-server,types}/**', ...needEval],
          execArgv: ['--disallow-code-generation-from-strings'],
        },
      },
      {
        test: {
          name: 'setups',
          include: ['test/setups/*.test.js'],
          globalSetup: 'test/support/pack.js',
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
      { extends: true, test: { name: 'browser', include: ['test/browser/*.test.js'] } },
    ],
  },
})
