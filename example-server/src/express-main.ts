import { createServer } from 'node:http'
import { app } from './express.js'

const [port, host] = [Number(process.env.PORT ?? 3000), process.env.HOST ?? '127.0.0.1']
const server = createServer(app).listen(port, host, () =>
  console.log(`The formvet example on Express is at http://${host}:${port}`),
)

for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => server.close())
