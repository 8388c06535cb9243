import { fileURLToPath } from 'node:url'
import { Eta } from 'eta'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Form } from 'formvet'
import { FormView } from './form-view.js'
import { TEXTS } from './texts.js'

// Eta escapes whatever `<%= %>` writes.
const eta = new Eta({ views: fileURLToPath(new URL('../views', import.meta.url)), cache: true })

export const HIDDEN = { schema: { hide: true } }

/** For a page with a blank form: an empty spec checks nothing, and still settles the language. */
export const BLANK = { ...HIDDEN, validate: [] }

export const wantsJson = ({ headers }: FastifyRequest): boolean =>
  [headers['content-type'], headers.accept].some((type) => type?.startsWith('application/json'))

export function render(
  reply: FastifyReply,
  page: string,
  form: Form,
  data: Record<string, unknown> = {},
): FastifyReply {
  const { validation } = reply.request
  const lang = validation.locale === 'ja' ? 'ja' : 'en'
  const view = new FormView(form, validation, data.isDraft ? [] : validation.issues)
  return reply
    .type('text/html; charset=utf-8')
    .headers({
      'content-language': lang,
      vary: 'Accept-Language',
      'content-security-policy': "default-src 'self'",
    })
    .send(eta.render(page, { ...data, page, lang, text: TEXTS[lang], form: view }))
}
