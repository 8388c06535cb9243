import type { FastifyInstance } from 'fastify'
import { defineForm } from 'formvet'
import type { Infer } from 'formvet'
import { formView } from 'formvet/view'
import { wantsJson } from './page.js'
import { PRODUCTS } from './products.js'
import { render } from './render.js'
import { NAMES } from './texts.js'

// prettier-ignore
const search = defineForm([
  ['q', [['FILTER', 'lower'], ['LENGTH', 0, 40]], { default: '', label: { en: 'Keyword', ja: 'キーワード' } }],
  ['min', ['UINT'], { label: { en: 'Lowest price', ja: '最低価格' } }],
  ['max', ['UINT'], { label: { en: 'Highest price', ja: '最高価格' } }],
  [{ prices: ['min', 'max'] }, ['ORDERED'], { label: { en: 'The prices', ja: '価格の範囲' } }],
  ['kinds', [['CHOICE', 'green', 'black', 'wares']], { multiple: true, choiceLabels: NAMES, label: { en: 'Kind', ja: '種類' } }],
  ['sort', [['CHOICE', 'cheapest', 'dearest']], { default: 'cheapest', widget: 'hidden' }],
], { normalize: true })

function find({ q, min, max, kinds, sort }: Infer<typeof search>): (typeof PRODUCTS)[number][] {
  return PRODUCTS.filter(
    ({ sku, kind, price }) =>
      (sku.includes(q) || NAMES[sku].ja.includes(q)) &&
      (kinds.length === 0 || kinds.includes(kind)) &&
      price >= (min ?? 0) &&
      price <= (max ?? Infinity),
  ).sort((a, b) => (sort === 'cheapest' ? a.price - b.price : b.price - a.price))
}

export function searchRoutes(app: FastifyInstance): void {
  app.get('/search', { validate: search, schema: { summary: 'Search' } }, (request, reply) => {
    const { validation } = request
    const found = validation.success ? find(validation.values) : []
    reply.code(validation.success ? 200 : 422)
    return wantsJson(request)
      ? reply.send({ found, errors: validation.issues })
      : render(reply, 'search', formView(validation), { found })
  })
}
