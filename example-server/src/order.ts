import type { FastifyInstance } from 'fastify'
import { defineForm } from 'formvet'
import { BLANK, render, wantsJson } from './page.js'
import { PRODUCTS } from './products.js'

const [FIRST_ROWS, MOST_ROWS] = [3, 20]

// prettier-ignore
const order = defineForm([
  ['address.name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Recipient', ja: 'お届け先のお名前' } }],
  ['address.zip', ['NOT_NULL', 'JZIP'], { label: { en: 'Postal code', ja: '郵便番号' } }],
  ['items', ['NOT_NULL', ['COUNT', 1, MOST_ROWS]], { skipBlank: true, label: { en: 'An item', ja: 'ご注文の商品' } }],
  ['items.*.sku', ['NOT_NULL', ['CHOICE', PRODUCTS.map(({ sku }) => sku)]], { label: { en: 'Product', ja: '商品' } }],
  ['items.*.qty', ['NOT_NULL', ['INT_RANGE', 1, 99]], { label: { en: 'Quantity', ja: '数量' } }],
  ['pay', ['NOT_NULL', ['SWITCH', 'kind', {
    card: [['holder', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Name on the card', ja: 'カードの名義' } }]],
    bank: [['account', ['NOT_NULL', ['REGEX', /^\d{7}$/]], { label: { en: 'Bank account (7 digits)', ja: '口座番号（7桁）' } }]],
  }]], { label: { en: 'Payment', ja: 'お支払い方法' } }],
], { normalize: true })

export function orderRoutes(app: FastifyInstance): void {
  app.get('/order', BLANK, (_request, reply) => render(reply, 'order', order, { rows: FIRST_ROWS }))

  app.post('/order', { validate: order, schema: { summary: 'Order' } }, (request, reply) => {
    const { validation } = request
    const rows = Math.min(Math.max(Number(validation.raw('rows')) || 0, FIRST_ROWS), MOST_ROWS)
    // Without JavaScript, "Add a row" is a submit button. It asks for no verdict.
    if (validation.raw('add'))
      return render(reply, 'order', order, { rows: Math.min(rows + 1, MOST_ROWS), isDraft: true })
    if (validation.hasError) {
      reply.code(422)
      return wantsJson(request)
        ? reply.send({ errors: validation.issues })
        : render(reply, 'order', order, { rows })
    }
    const { values } = validation
    return wantsJson(request) ? reply.send(values) : render(reply, 'done', order, { values })
  })
}
