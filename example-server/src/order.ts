// A page with markup of its own, through `view.field()` and `view.rows()`.
import type { FastifyInstance } from 'fastify'
import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import type { FormView } from 'formvet/view'
import { wantsJson } from './page.js'
import { PRODUCTS } from './products.js'
import { HIDDEN, render } from './render.js'
import { csrfForPages, redirect, takeFlash } from './session.js'
import { NAMES } from './texts.js'

const [FIRST_ROWS, MOST_ROWS] = [3, 20]

// prettier-ignore
const order = defineForm([
  ['address.name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Recipient', ja: 'お届け先のお名前' } }],
  ['address.zip', ['NOT_NULL', 'JZIP'], { label: { en: 'Postal code', ja: '郵便番号' } }],
  ['items', ['NOT_NULL', ['COUNT', 1, MOST_ROWS]], {
    skipBlank: true,
    label: { en: 'Items', ja: 'ご注文の商品' },
    message: { NOT_NULL: { en: 'An item is required', ja: '商品を1つ以上選んでください' } },
  }],
  ['items.*.sku', ['NOT_NULL', ['CHOICE', PRODUCTS.map(({ sku }) => sku)]], { choiceLabels: NAMES, label: { en: 'Product', ja: '商品' } }],
  ['items.*.qty', ['NOT_NULL', ['INT_RANGE', 1, 99]], { label: { en: 'Quantity', ja: '数量' } }],
  ['pay', ['NOT_NULL', ['SWITCH', 'kind', {
    card: [['holder', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Name on the card', ja: 'カードの名義' } }]],
    bank: [['account', ['NOT_NULL', ['REGEX', /^\d{7}$/]], { label: { en: 'Bank account (7 digits)', ja: '口座番号（7桁）' } }]],
  }]], { choiceLabels: NAMES, label: { en: 'Payment', ja: 'お支払い方法' } }],
], { normalize: true })

function rowsOf(view: FormView, extra = 0): { rows: string[]; isFull: boolean } {
  const hasRoom = view.rows('items').length < MOST_ROWS
  const rows = view.rows('items', { atLeast: FIRST_ROWS, extra: hasRoom ? extra : 0 })
  return { rows, isFull: rows.length >= MOST_ROWS }
}

export function orderRoutes(app: FastifyInstance): void {
  app.get('/order', HIDDEN, (request, reply) => {
    const { saved, received } = takeFlash(request, '/order') ?? {}
    const view = formView(order, { request, saved })
    return render(reply, 'order', view, { ...rowsOf(view), received })
  })

  const schema = { summary: 'Order' }
  app.post('/order', { validate: order, live: true, preHandler: csrfForPages, schema }, (request, reply) => {
    const { validation } = request
    if (wantsJson(request))
      return validation.success
        ? reply.send(validation.values)
        : reply.code(422).send({ errors: validation.issues })
    if (!validation.raw('add')) return redirect(reply, '/order', validation.values)
    // "Add a row" is a submit button, so it needs no JavaScript. It asks for no verdict.
    const draft = formView(order, { request, saved: { ...formView(validation).toJSON(), errors: [] } })
    return render(reply, 'order', draft, rowsOf(draft, 1))
  })
}
