import { readFile } from 'node:fs/promises'
import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import swagger from '@fastify/swagger'
import swaggerUi from '@fastify/swagger-ui'
import Fastify from 'fastify'
import type { FastifyInstance } from 'fastify'
import { parseForm } from 'formvet'
import formvet, { liveScript } from 'formvet/fastify'
import { orderRoutes } from './order.js'
import { OPTIONS, STYLE } from './page.js'
import { HIDDEN } from './render.js'
import { searchRoutes } from './search.js'
import { addSessions } from './session.js'
import { AVATAR_BYTES } from './signup-form.js'
import { signupRoutes } from './signup.js'

export async function buildApp(): Promise<FastifyInstance> {
  // What was typed may go into a session, so it is kept small.
  const app = Fastify({ bodyLimit: 64 * 1024 })
  await addSessions(app)
  await app.register(formbody, { parser: parseForm })
  // A file past the limit is cut and flagged instead of refused, so that the visitor gets the form back.
  await app.register(multipart, {
    attachFieldsToBody: true,
    throwFileSizeLimit: false,
    limits: { fileSize: 2 * AVATAR_BYTES, files: 1, fieldSize: 4096, parts: 50 },
  })
  await app.register(swagger, { openapi: { openapi: '3.1.0', info: { title: 'Tea Shop', version: '1' } } })
  await app.register(swaggerUi, { routePrefix: '/docs' })
  await app.register(formvet, OPTIONS)

  const style = await readFile(STYLE)
  app.get('/style.css', HIDDEN, (_request, reply) => reply.type('text/css').send(style))
  app.get('/live.js', HIDDEN, liveScript)
  app.get('/health', HIDDEN, () => ({ ok: true }))
  signupRoutes(app)
  orderRoutes(app)
  searchRoutes(app)
  return app
}
