import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT, run } from '../support/processes.js'

const MOST_BYTES = 3000

test('formvet/live is at most 3 kB gzipped, even unminified', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "import 'formvet/live'", resolveDir: ROOT },
    // The project's own tsconfig would lead to the sources.
    tsconfigRaw: {},
    bundle: true,
    write: false,
  })
  expect(outputFiles[0].text).toContain('Precognition')
  expect(gzipSync(outputFiles[0].text).length).toBeLessThanOrEqual(MOST_BYTES)
})

test('so is the script that the built liveScript serves', async () => {
  const program = "console.log(require('formvet/fastify').liveScript({}, { headers() {} }))"
  const script = await run(ROOT, process.execPath, '-e', program)
  expect(script).toContain('Precognition')
  expect(gzipSync(script).length).toBeLessThanOrEqual(MOST_BYTES)
})
