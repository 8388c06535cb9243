// A load on loopback from bare sockets, which leave the server as the bottleneck. Every run has a fixed count.
import { fork } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import type { ServerName } from './server.js'

const CONNECTIONS = 32
const PATIENCE_MS = 30_000

export const post = (body: string, headers = ''): Buffer =>
  Buffer.from(
    `POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n${headers}Content-Length: ${body.length}\r\n\r\n${body}`,
  )

export class Target {
  private constructor(
    private readonly child: ChildProcess,
    private readonly port: number,
  ) {}

  static async start(name: ServerName): Promise<Target> {
    const child = fork(new URL('server.js', import.meta.url), [name], {
      // A server waits between its turns, and V8 would take that as the cue to shrink its heap.
      execArgv: ['--expose-gc', '--no-memory-reducer'],
      env: { ...process.env, NODE_ENV: 'production' },
    })
    const [port] = (await once(child, 'message')) as [number]
    return new Target(child, port)
  }

  /** Sends `count` requests, each of which must get `status`, and gives the requests per second. */
  async load(count: number, status: number, requestFor: (seed: number) => Buffer): Promise<number> {
    const sockets = Array.from({ length: CONNECTIONS }, () =>
      connect({ port: this.port, host: '127.0.0.1', noDelay: true }),
    )
    await Promise.all(sockets.map((socket) => once(socket, 'connect')))
    let sent = 0
    const start = performance.now()
    const drive = (socket: (typeof sockets)[number]): Promise<void> =>
      new Promise((done, fail) => {
        const next = (): void => (sent < count ? void socket.write(requestFor(sent++)) : done())
        socket.setTimeout(PATIENCE_MS, () => fail(new Error('The server stopped answering.')))
        // Each answer is small, and arrives in one piece.
        socket
          .on('error', fail)
          .on('data', (answer) =>
            answer.toString('latin1', 9, 12) === String(status) ? next() : fail(new Error(String(answer))),
          )
        next()
      })
    try {
      await Promise.all(sockets.map(drive))
      return count / ((performance.now() - start) / 1000)
    } finally {
      for (const socket of sockets) socket.destroy()
    }
  }

  async heap(): Promise<number> {
    this.child.send('heap')
    const [bytes] = (await once(this.child, 'message')) as [number]
    return bytes
  }

  stop(): void {
    this.child.disconnect()
  }
}
