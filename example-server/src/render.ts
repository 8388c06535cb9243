import type { FastifyReply } from 'fastify'
import type { FormView } from 'formvet/view'
import { drawPage, PAGE_HEADERS } from './page.js'
import type { PageName } from './page.js'

/** Keeps a route out of the OpenAPI document. */
export const HIDDEN = { schema: { hide: true } }

export function render(reply: FastifyReply, page: PageName, view: FormView, data?: object): FastifyReply {
  const links = ['signup', ...(reply.request.session.member ? ['profile'] : []), 'order', 'search', 'docs']
  return reply
    .headers(PAGE_HEADERS)
    .send(drawPage(page, view, { ...data, links, token: reply.generateCsrf() }))
}
