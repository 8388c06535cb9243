import axe from 'axe-core'
import fc from 'fast-check'
import { defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { formView } from 'formvet/view'
import { expect, test } from 'vitest'
import { valuesOf } from '../support/both-paths.js'
import { useChromium } from '../support/browser.js'
import { runs } from '../support/forms.js'
import { CASES, MARKUP } from '../view/cases.js'

const openPage = useChromium()

/** A page that is served, and posted to, without leaving the browser. */
async function openSite() {
  const page = await openPage()
  let html
  await page.route('**/*', (route) =>
    route.fulfill({
      contentType: 'text/html; charset=utf-8',
      body: route.request().method() === 'GET' ? html : 'Sent',
    }),
  )
  return {
    page,
    async show(view) {
      html = `<!doctype html><html lang="${view.locale}"><title>Form</title><main><h1>Form</h1>
        <form method="post">${view.html()}<button>Send</button></form></main>`
      await page.goto('http://localhost/')
    },
    /** Posts the page with the browser's own checks on, and gives the body. */
    async submit() {
      const blocked = await page.$$eval('form :is(input, select, textarea):invalid', (all) =>
        all.map((each) => each.outerHTML),
      )
      expect(blocked).toEqual([])
      const [request] = await Promise.all([
        page.waitForRequest((each) => each.method() === 'POST'),
        page.waitForEvent('load'),
        page.$eval('form', (form) => form.requestSubmit()),
      ])
      return request.postData() ?? ''
    },
  }
}

/** Each form is a subform of a large one, so that one post tries them all. `kept` stops a blank one from being skipped. */
const NESTED = CASES.filter(([name]) => name !== 'a list at the top')
const everything = defineForm(
  NESTED.map(([, spec], at) => [
    `f${at}`,
    ['NOT_NULL', ['FORM', (Array.isArray(spec) ? defineForm(spec) : spec).extend([['kept', ['NOT_NULL']]])]],
  ]),
  { messages: [en, ja] },
)

test('a page filled from random values and posted untouched gives the same values', async () => {
  const site = await openSite()
  const values = fc
    .tuple(...NESTED.map(([, , arbitrary]) => arbitrary))
    .map((all) => Object.fromEntries(all.map((each, at) => [`f${at}`, { ...each, kept: 'x' }])))
  await fc.assert(
    fc.asyncProperty(values, fc.constantFrom('en', 'ja'), async (given, locale) => {
      await site.show(formView(everything, { values: given, locale }))
      const body = await site.submit()
      expect(valuesOf(everything, body)).toEqual(given)
      const saved = JSON.stringify(formView(everything.check(new URLSearchParams(body), { locale })))
      await site.show(formView(everything, { saved }))
      expect(valuesOf(everything, await site.submit())).toEqual(given)
    }),
    { ...runs(12), endOnFailure: true },
  )
}, 240_000)

test('a list at the top, and line breaks under normalize, come back too', async () => {
  const site = await openSite()
  const form = defineForm([['*.note', []]], { normalize: true })
  const values = [{ note: 'a\n\nb' }, { note: 'c' }]
  await site.show(formView(form, { values }))
  expect(valuesOf(form, await site.submit())).toEqual(values)
})

test('after a number that is off its step, the browser takes a right one', async () => {
  const site = await openSite()
  await site.show(formView(defineForm([['n', ['INT']]]).check({ n: '1.5' })))
  await site.page.fill('#n', '2')
  expect(await site.submit()).toBe('n=2')
})

test('markup stays text wherever it is', async () => {
  const site = await openSite()
  const worded = { label: MARKUP, description: MARKUP, message: MARKUP, choiceLabels: { [MARKUP]: MARKUP } }
  const choice = [['CHOICE', MARKUP]]
  const form = defineForm(
    [
      ...['text', 'textarea', 'hidden'].map((widget) => [widget, ['UINT'], { ...worded, widget }]),
      ...['radios', 'select'].map((widget) => [widget, choice, { ...worded, widget }]),
      ['boxes', choice, { ...worded, multiple: true }],
      ['map', ['MAP'], worded],
      ['map.*', ['UINT'], { data: { html: { title: MARKUP } } }],
      ['union', [['SWITCH', 'kind', { [MARKUP]: [['a', [], worded]] }]], worded],
    ],
    {
      strict: true,
      messages: [{ ...en, view: Object.fromEntries(Object.keys(en.view).map((word) => [word, MARKUP])) }],
    },
  )
  const sent = {
    text: MARKUP,
    textarea: MARKUP,
    hidden: MARKUP,
    radios: MARKUP,
    select: `${MARKUP}!`,
    boxes: [MARKUP],
    map: { [MARKUP]: MARKUP },
    union: { kind: MARKUP, a: MARKUP },
  }
  await site.show(formView(form.check({ ...sent, [MARKUP]: 'unknown' })))
  expect(await site.page.locator('img, script, [onerror]').count()).toBe(0)
  const texts = await site.page
    .locator('label, legend, .formvet-description, .formvet-summary-title')
    .allTextContents()
  expect(texts.filter((text) => !text.includes(MARKUP))).toEqual([])
  const again = form.check(new URLSearchParams(await site.submit()))
  expect(formView(again).toJSON().texts).toEqual(formView(form.check(sent)).toJSON().texts)
})

test('a secret that was typed is in neither the next page nor the saved view', async () => {
  const site = await openSite()
  const form = defineForm([
    ['name', [['MATCH', (name) => name !== 'Ann']]],
    ['pin', ['SECRET']],
    ['again', [['EQUAL_TO', 'pin']]],
    ['card.cvc', []],
  ])
  await site.show(formView(form))
  await site.page.fill('#name', 'Ann')
  for (const input of await site.page.locator('[type=password]').all()) await input.fill('hunter2')
  const body = await site.submit()
  expect(body.match(/hunter2/g)).toHaveLength(3)
  const view = formView(form.check(new URLSearchParams(body)))
  await site.show(view)
  expect(await site.page.inputValue('#name')).toBe('Ann')
  expect((await site.page.content()) + JSON.stringify(view)).not.toContain('hunter2')
})

const REQUIRED = ['NOT_NULL']
const ab = ['NOT_NULL', ['CHOICE', 'a', 'b']]
const CONTROLS = [
  ['text', REQUIRED, { label: { en: 'Name', ja: '名前' }, description: { en: 'In full', ja: '省略せずに' } }],
  ...['EMAIL', 'UINT', 'DATE', 'TIME', 'COLOR', 'JSON', 'SECRET', 'FILE', 'BOOL'].map((rule) => [
    rule,
    ['NOT_NULL', rule],
  ]),
  ['terms', ['ACCEPTED'], { description: 'Read them first' }],
  ['hidden', REQUIRED, { widget: 'hidden' }],
  ['range', ['NOT_NULL', ['INT_RANGE', 1, 5]], { widget: 'range' }],
  ['radios', ab],
  ['select', ab, { widget: 'select' }],
  ['checkboxes', ab, { multiple: true }],
  ['selects', ab, { multiple: true, widget: 'select' }],
  ['texts', REQUIRED, { multiple: true }],
  [{ born: ['y', 'm', 'd'] }, ['NOT_NULL', 'DATE'], { description: 'As in your passport' }],
  [{ zip: ['zip1', 'zip2'] }, ['NOT_NULL', 'JZIP']],
  [{ either: ['text', 'EMAIL'] }, ['ANY']],
  ['rows', [['COUNT', 2, 3]]],
  ['rows.*.a', REQUIRED],
  ['map', ['NOT_NULL', ['MAP', ['CHOICE', 'a', 'b']]]],
  ['map.*', REQUIRED],
  ['point', ['NOT_NULL', 'TUPLE']],
  ['point.0', REQUIRED],
  ['home', ['NOT_NULL', ['FORM', [['city', REQUIRED]]]]],
  [
    'pay',
    [
      'NOT_NULL',
      [
        'SWITCH',
        'kind',
        {
          card: [
            ['number', REQUIRED],
            ['note', []],
          ],
          bank: [['note', []]],
        },
      ],
    ],
  ],
]

test.each(['en', 'ja'])('axe-core finds no violation, blank or failed, in %s', async (locale) => {
  const site = await openSite()
  const form = defineForm(CONTROLS, { messages: [en, ja] })
  const failed = formView(form.check({ rows: [{}], pay: { kind: 'card' } }, { locale }))
  expect(failed.summary.length).toBeGreaterThan(25)
  for (const view of [formView(form, { locale }), failed]) {
    await site.show(view)
    await site.page.evaluate(axe.source)
    const { violations, passes } = await site.page.evaluate('axe.run()')
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([])
    expect(passes.map(({ id }) => id)).toContain('label')
  }
})
