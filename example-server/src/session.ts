import { randomBytes } from 'node:crypto'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import session from '@fastify/session'
import type { FastifyInstance, FastifyReply, FastifyRequest, preHandlerHookHandler, Session } from 'fastify'
import { formView } from 'formvet/view'
import type { SavedView } from 'formvet/view'
import { wantsJson } from './page.js'
import { Store } from './store.js'

declare module 'fastify' {
  interface Session {
    member?: object
    /** What the last post leaves for the page after it. */
    flash?: { path: string; saved?: SavedView; received?: object }
  }
}

export async function addSessions(app: FastifyInstance): Promise<void> {
  // As text: a session object refers to its request, and so to the password that was posted.
  const sessions = new Store<string>()
  await app.register(cookie)
  await app.register(session, {
    secret: process.env.SESSION_SECRET ?? randomBytes(32).toString('hex'),
    cookie: { secure: 'auto', sameSite: 'lax', maxAge: 60 * 60 * 1000 },
    saveUninitialized: false,
    // A live check that ends after the post must not save the session as it was before.
    rolling: false,
    store: {
      get: (id, done) => done(null, JSON.parse(sessions.get(id) ?? 'null') as Session | null),
      set(id, data, done) {
        sessions.set(id, JSON.stringify(data))
        done()
      },
      destroy(id, done) {
        sessions.delete(id)
        done()
      },
    },
  })
  await app.register(csrf, { sessionPlugin: '@fastify/session', getToken })
}

/** @fastify/multipart wraps each field in an object. */
function getToken({ body }: FastifyRequest): string | undefined {
  const { _csrf: sent } = (body ?? {}) as { _csrf?: { value?: unknown } | string | null }
  const token = typeof sent === 'object' ? sent?.value : sent
  return typeof token === 'string' ? token : undefined
}

/** A page's post and its live checks need the token. The JSON API does not, for it never uses the session. */
export const csrfForPages: preHandlerHookHandler = function (request, reply, done) {
  if (wantsJson(request) && !request.headers.precognition) done()
  else this.csrfProtection(request, reply, done)
}

/** Ends a post with a redirect, so that a reload sends nothing again. */
export function redirect(reply: FastifyReply, path: string, received?: object): FastifyReply {
  const { session, validation } = reply.request
  session.flash = validation.hasError ? { path, saved: formView(validation).toJSON() } : { path, received }
  return reply.redirect(`${path}?lang=${validation.locale}`, 303)
}

/** Gives what a post left for this page, once. */
export function takeFlash({ session }: FastifyRequest, path: string): Session['flash'] {
  const { flash } = session
  if (flash?.path !== path) return undefined
  session.flash = undefined
  return flash
}
