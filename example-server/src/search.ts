import type { FastifyInstance } from 'fastify'
import { defineForm } from 'formvet'
import type { Infer } from 'formvet'
import { render, wantsJson } from './page.js'
import { PRODUCTS } from './products.js'
import { TEXTS } from './texts.js'

// prettier-ignore
const search = defineForm([
  ['q', [['FILTER', 'lower'], ['LENGTH', 0, 40]], { default: '', label: { en: 'Keyword', ja: 'キーワード' } }],
  ['min', ['UINT'], { label: { en: 'Lowest price', ja: '最低価格' } }],
  ['max', ['UINT'], { label: { en: 'Highest price', ja: '最高価格' } }],
  [{ prices: ['min', 'max'] }, ['ORDERED'], { label: { en: 'The prices', ja: '価格の範囲' } }],
  ['kinds', [['CHOICE', 'green', 'black', 'wares']], { multiple: true, label: { en: 'Kind', ja: '種類' } }],
], { normalize: true })

function find({ q, min, max, kinds }: Infer<typeof search>): (typeof PRODUCTS)[number][] {
  return PRODUCTS.filter(
    ({ sku, kind, price }) =>
      (sku.includes(q) || TEXTS.ja.choices[sku].includes(q)) &&
      (kinds.length === 0 || kinds.includes(kind)) &&
      price >= (min ?? 0) &&
      price <= (max ?? Infinity),
  )
}

export function searchRoutes(app: FastifyInstance): void {
  app.get('/search', { validate: search, schema: { summary: 'Search' } }, (request, reply) => {
    const { validation } = request
    const found = validation.success ? find(validation.values) : []
    reply.code(validation.success ? 200 : 422)
    return wantsJson(request)
      ? reply.send({ found, errors: validation.issues })
      : render(reply, 'search', search, { found })
  })
}
