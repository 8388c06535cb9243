import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const tool = (name) => `${ROOT}node_modules/.bin/${name}`

/** Gives what a command printed. If it fails, the error holds all of its output. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

/** Starts a server script on loopback, and waits for the first thing that it prints. */
export async function startServer(cwd, script) {
  const PORT = String(await freePort())
  const child = spawn(process.execPath, [script], {
    cwd,
    env: { ...process.env, PORT, HOST: undefined },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')])
  if (!Buffer.isBuffer(printed)) throw new Error(`${script} ended with ${printed} before it served.`)
  return { child, url: `http://127.0.0.1:${PORT}`, printed: String(printed) }
}

/** The TypeScript examples of a page. */
export const examplesIn = (page) =>
  [...readFileSync(ROOT + page, 'utf8').matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code)
