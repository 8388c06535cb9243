import { buildApp } from './app.js'

const app = await buildApp()
const address = await app.listen({
  port: Number(process.env.PORT ?? 3000),
  host: process.env.HOST ?? '127.0.0.1',
})
console.log(`The formvet example is at ${address}`)

// Requests under way are answered, and then nothing keeps the process alive.
for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => void app.close())
