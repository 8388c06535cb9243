import { expect, test } from 'vitest'
import { installed, PARTS, project, SERVER_PACKAGES } from './project.js'

async function jestIn({ node, write }) {
  write('parts.json', PARTS)
  const report = await node(`${installed('jest')}/bin/jest.js`, '--json', '--cacheDirectory=cache')
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 5 })
}

const PACKAGES = [...SERVER_PACKAGES, 'supertest']

test('Jest with no configuration', async () => {
  const app = await project('jest', PACKAGES)
  await app.tsc(['entries.ts', 'parts.ts'], { module: 'node16', noEmit: false, noCheck: true, outDir: 'out' })
  app.write('app.test.js', "require('./jest-cases')(require('./out/entries'), require('./out/parts'))")
  await jestIn(app)
})

test('ts-jest with its preset, which checks the types too', async () => {
  const app = await project('ts-jest', [...PACKAGES, 'ts-jest', 'typescript'], {
    jest: { preset: 'ts-jest' },
  })
  app.write('tsconfig.json', {
    compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', esModuleInterop: true },
  })
  app.write('app.test.ts', "require('./jest-cases')(require('./entries'), require('./parts'))")
  await jestIn(app)
})
