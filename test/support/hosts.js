// The same small app on every framework, so that one suite can run against them all.
import { createServer } from 'node:http'
import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import express5 from 'express'
import express4 from 'express4'
import fileUpload from 'express-fileupload'
import Fastify from 'fastify'
import { parseForm } from 'formvet'
import { createValidator, formBody } from 'formvet/express'
import formvet from 'formvet/fastify'
import { en, ja } from 'formvet/messages'
import multer from 'multer'
import supertest from 'supertest'
import { onTestFinished } from 'vitest'
import { summary } from './forms.js'

const report = ({ validation }) => ({
  ...summary(validation),
  locale: validation.locale,
  messages: validation.getErrorMessages(),
})

async function serve(server) {
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  onTestFinished(() => void server.close().closeAllConnections())
  return supertest(server)
}

export async function serveFastify(app) {
  await app.ready()
  return serve(app.server)
}

export async function serveExpress(app) {
  // eslint-disable-next-line no-unused-vars -- Express knows an error handler by its four parameters
  app.use((error, _request, response, _next) =>
    response.status(error.status ?? 500).json({ message: error.message }),
  )
  return serve(createServer(app))
}

const fastifyWith =
  (register) =>
  async (validate, options, handler = report) => {
    const app = Fastify()
    await register(app, () => app.register(formvet, { messages: [en, ja], ...options }))
    await app.register(multipart, { attachFieldsToBody: true })
    app.route({
      method: ['GET', 'POST', 'DELETE'],
      url: '/:id?',
      validate,
      handler: async (request) => handler(request),
    })
    return serveFastify(app)
  }

const expressWith =
  (express, path, parser, uploads = () => multer({ defParamCharset: 'utf8' }).any()) =>
  (spec, { charset, ...options } = {}, handler = report) => {
    const app = express()
    app.use(express.json(), parser(charset), uploads())
    const validate = createValidator({ messages: [en, ja], ...options })
    app.all(path, validate(spec), async (request, response) => response.json(await handler(request)))
    return serveExpress(app)
  }

/** formvet reads the body's bytes. */
export const OWN_PARSER = {
  Fastify: fastifyWith((_app, addFormvet) => addFormvet()),
  'Express 4': expressWith(express4, '/:id?', (charset) => formBody({ charset })),
  'Express 5': expressWith(express5, '/{:id}', (charset) => formBody({ charset })),
}

export const EVERY_HOST = {
  ...OWN_PARSER,
  'Fastify, formbody first': fastifyWith(
    async (app, addFormvet) => (await app.register(formbody), addFormvet()),
  ),
  'Fastify, formbody with parseForm last': fastifyWith(
    async (app, addFormvet) => (await addFormvet(), app.register(formbody, { parser: parseForm })),
  ),
  'Express 4, urlencoded': expressWith(express4, '/:id?', () => express4.urlencoded({ extended: false })),
  'Express 5, urlencoded': expressWith(express5, '/{:id}', () => express5.urlencoded()),
  'Express 5, express-fileupload': expressWith(
    express5,
    '/{:id}',
    () => formBody(),
    () => fileUpload({ defParamCharset: 'utf8' }),
  ),
}

/** These close the gaps between rows before formvet sees the body. */
export const RENUMBERING = {
  'Express 4, extended': expressWith(express4, '/:id?', () => express4.urlencoded({ extended: true })),
  'Express 5, extended': expressWith(express5, '/{:id}', () => express5.urlencoded({ extended: true })),
}

export const BOTH_EXPRESSES = [
  ['Express 4', express4],
  ['Express 5', express5],
]

/** Posts pairs as a multipart form, encoded as a browser does it. */
export async function postMultipart(client, pairs) {
  const form = new FormData()
  for (const [name, value] of pairs) form.append(name, value)
  const encoded = new Response(form)
  const bytes = Buffer.from(await encoded.arrayBuffer())
  return client.post('/').set('content-type', encoded.headers.get('content-type')).send(bytes)
}
