import type { FastifyInstance } from 'fastify'
import { defineForm } from 'formvet'
import { BLANK, render, wantsJson } from './page.js'
import { PRODUCTS } from './products.js'

const [FIRST_ROWS, MOST_ROWS] = [3, 20]

const item = defineForm([
  ['sku', ['NOT_NULL', ['CHOICE', PRODUCTS.map(({ sku }) => sku)]], { label: { en: 'Product', ja: '商品' } }],
  ['qty', ['NOT_NULL', ['INT_RANGE', 1, 99]], { label: { en: 'Quantity', ja: '数量' } }],
])

// prettier-ignore
const order = defineForm([
  ['address.name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Recipient', ja: 'お届け先のお名前' } }],
  ['address.zip', ['NOT_NULL', 'JZIP'], { label: { en: 'Postal code', ja: '郵便番号' } }],
  ['items', ['NOT_NULL', ['COUNT', 1, MOST_ROWS]], { label: { en: 'An item', ja: 'ご注文の商品' } }],
  // A subform is skipped when all of it is empty, so a row that was left blank is no error.
  ['items.*', [['FORM', item]]],
], {
  normalize: true,
  after(results) {
    if (results.values.items.every((row) => row === null)) results.setError('items', 'NOT_NULL')
  },
})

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
    const values = { ...validation.values, items: validation.values.items.filter((row) => row !== null) }
    return wantsJson(request) ? reply.send(values) : render(reply, 'done', order, { values })
  })
}
