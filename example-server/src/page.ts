// Pages for either framework.
import type { IncomingHttpHeaders } from 'node:http'
import { fileURLToPath } from 'node:url'
import { Eta } from 'eta'
import { en, ja } from 'formvet/messages'
import type { FormView } from 'formvet/view'
import { NAMES, TEXTS } from './texts.js'

// Eta escapes whatever `<%= %>` writes. `<%~ %>` is for the view's markup, which is escaped already.
const eta = new Eta({ views: fileURLToPath(new URL('../views', import.meta.url)), cache: true })

export const STYLE = fileURLToPath(new URL('../public/style.css', import.meta.url))

export const OPTIONS = {
  messages: [en, ja],
  locale: ({ query }: { query: unknown }) => (query as { lang?: string }).lang,
}

export const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'self'",
  'cache-control': 'no-store',
}

const TEMPLATES = { signup: 'form', profile: 'form', order: 'order', search: 'search' }

export type PageName = keyof typeof TEMPLATES

export const wantsJson = ({ headers }: { headers: IncomingHttpHeaders }): boolean =>
  [headers['content-type'], headers.accept].some((type) => type?.startsWith('application/json'))

export function drawPage(page: PageName, view: FormView, data: object): string {
  const lang = view.locale === 'ja' ? 'ja' : 'en'
  return eta.render(TEMPLATES[page], { ...data, page, view, lang, text: TEXTS[lang], names: NAMES })
}
