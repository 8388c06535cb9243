import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { expect, onTestFinished, test } from 'vitest'
import { BUNDLERS } from './bundlers.js'
import { installed, PARTS, project } from './project.js'

// No `nodejs_compat`, and no network for the worker.
const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = [])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`

async function serve(cwd) {
  const { default: workerd } = createRequire(import.meta.url)(installed('workerd'))
  const child = spawn(workerd, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const [event] = await Promise.race([once(child.stdio[3], 'data'), once(child, 'exit')])
  if (!Buffer.isBuffer(event)) throw new Error(`workerd ended with ${event} before it served.`)
  return `http://127.0.0.1:${JSON.parse(event).port}`
}

test('a Hono route runs in workerd, with a file rule', async () => {
  const app = await project('worker', ['hono', '@hono/standard-validator'])
  const options = {
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022', 'webworker'],
    skipLibCheck: true,
  }
  expect(await app.tsc(['worker.ts'], options)).toBe('')
  const conditions = ['workerd', 'worker', 'browser']
  app.write('worker.js', await BUNDLERS.esbuild(app.folder, 'worker.ts', { conditions }))
  app.write('config.capnp', CONFIG)
  const url = await serve(app.folder)

  async function post(age, content) {
    const body = new FormData()
    body.set('age', age)
    body.set('scan', new File([content], 'scan.pdf', { type: 'application/pdf' }))
    return (await fetch(url, { method: 'POST', body })).json()
  }
  for (const age of [20, 30, 40]) expect(await post(age, '%PDF-1.7\n')).toEqual({ next: age + 1, size: 9 })
  expect((await post('', 'no document')).error).toMatchObject([
    { path: ['age'], message: 'ageを入力してください' },
    { path: ['scan'] },
  ])
  expect(await (await fetch(`${url}/parts`)).json()).toEqual(PARTS)
})
