import { defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'
import { formView } from 'formvet/view'
import { describe, expect, test, vi } from 'vitest'
import { layoutOf } from '../../src/view/layout.js'
import { valuesOf } from '../support/both-paths.js'
import { bodyOf, elementsOf, expectSound } from './pages.js'

vi.mock('../../src/view/layout.js', { spy: true })

const posted = (form, body, options) => formView(form.check(new URLSearchParams(body), options))

const order = defineForm(
  [
    ['name', ['NOT_NULL', ['LENGTH', 1, 5]], { label: { en: 'Name', ja: '名前' }, description: 'In full' }],
    ['size', [['CHOICE', 's', 'm']], { choiceLabels: { s: { en: 'Small', ja: '小' } } }],
    ['tags', [], { multiple: true }],
    ['items', [], { label: { en: 'Items', ja: '品目' }, skipBlank: true }],
    ['items.*.qty', ['NOT_NULL', 'UINT'], { label: { en: 'Quantity', ja: '数量' } }],
  ],
  { messages: [en, ja] },
)
const FAILED = 'name=Annabel&size=s&tags=a&tags=b&items[0][qty]=x&items[5][qty]=y'

describe('field', () => {
  test('gives all that a template needs', () => {
    const view = posted(order, FAILED)
    expect(view.field('name')).toMatchObject({
      key: 'name',
      name: 'name',
      id: 'name',
      label: 'Name',
      description: 'In full',
      required: true,
      value: 'Annabel',
      values: ['Annabel'],
      errors: [expect.stringMatching(/^Name .*5/)],
      choices: [],
      attributes: {
        type: 'text',
        required: true,
        'aria-invalid': 'true',
        'aria-describedby': 'name:description name:errors',
      },
    })
    expect(view.field('size').choices).toEqual([
      { value: 's', label: 'Small', selected: true },
      { value: 'm', label: 'm', selected: false },
    ])
    expect(view.field('size').attributes).not.toHaveProperty('aria-invalid')
    expect(view.field('tags').values).toEqual(['a', 'b'])
    expect(view.field('items.5.qty')).toMatchObject({
      name: 'items[5][qty]',
      value: 'y',
      attributes: { type: 'text' },
    })
    expect(view.field('items.9.qty')).toMatchObject({ value: '', attributes: { type: 'number' } })
    expect(() => view.field('nmae')).toThrow(/no field "nmae".*name/)
  })

  test('takes attributes from data.html and from html()', () => {
    const view = formView([['a', [], { data: { html: { autocomplete: 'name' } } }]], { idPrefix: 'f-' })
    const html = view.field('a').html({ class: 'wide', id: 'own' })
    expect(elementsOf(html).find(({ tag }) => tag === 'input')).toMatchObject({
      autocomplete: 'name',
      class: 'wide',
    })
    expectSound(html)
    expect(view.field('a').id).toBe('f-a')
    expect(() => view.field('a').html({ 'a b': 1 })).toThrow(/no name for an attribute/)
  })

  test('a number that is off its step does not move the steps', () => {
    const form = defineForm([['n', ['INT']]])
    expect(['n=2', 'n=1.5'].map((body) => posted(form, body).field('n').attributes.step)).toEqual([1, 'any'])
  })

  test('a JSON number is shown in the number format', () => {
    const form = defineForm([['n', [['NUMBER_FORMAT', 'de'], 'NUMBER']]])
    expect(valuesOf(form, bodyOf(formView(form.check({ n: 1.234 })).html()))).toEqual({ n: 1.234 })
  })

  test('a date input has its bounds where they are sure', () => {
    const rules = ['DATE', ['AFTER', 'today'], ['ON_OR_BEFORE', '2040-01-01']]
    let now = new Date('2031-05-01T16:00Z')
    const form = defineForm(
      [
        ['a', rules],
        ['b', rules, { when: () => true }],
        ['c', [['FILTER', 'trim'], ...rules]],
      ],
      { timeZone: (user) => user.zone, now: () => now },
    )
    const context = { zone: 'Asia/Tokyo' }
    const bounds = (key, options) =>
      ['min', 'max'].flatMap((name) => formView(form, options).field(key).attributes[name] ?? [])
    expect(bounds('a', { context })).toEqual(['2031-05-03', '2040-01-01'])
    expect([bounds('a'), bounds('b', { context }), bounds('c', { context })]).toEqual([[], [], []])
    now = new Date('2031-06-01T00:00Z')
    expect(bounds('a', { context })[0]).toBe('2031-06-02')
  })
})

test.each([
  [['CHECKBOX'], {}, 'checkbox'],
  [['BOOL'], {}, 'radios'],
  [[['CHOICE', 1, 2, 3, 4, 5, 6]], {}, 'select'],
  [[['CHOICE', 1, 2]], { multiple: true }, 'checkboxes'],
  [[['CHOICE', 1, 2]], { widget: 'select' }, 'select'],
  [['JSON'], {}, 'textarea'],
  [['FILE'], { multiple: true }, 'file'],
  [['DATE'], {}, 'date'],
  [['SECRET'], {}, 'password'],
  [[['EQUAL', 'code']], {}, 'text'],
])('%j with %j is drawn as %s', (rules, options, widget) => {
  expect(elementsOf(formView([['v', rules, options]]).html())[0].class).toBe(
    `formvet-field formvet-${widget}`,
  )
})

test.each([
  [['BOOL'], { widget: 'checkbox' }],
  [[], { widget: 'select' }],
  [[], { widget: 'textare' }],
  [['FILE'], { widget: 'text' }],
  [[['CHOICE', 1]], { widget: 'radios', multiple: true }],
])('%j cannot have %j', (rules, options) => {
  expect(() => formView([['v', rules, options]])).toThrow(/"v" cannot have the widget/)
})

test('a page draws one part of the request', () => {
  const [id, q] = [
    ['id', [], { in: 'params' }],
    ['q', [], { in: 'query' }],
  ]
  expect(bodyOf(formView([id, q, ['a', []]]).html())).toBe('a=')
  expect(bodyOf(formView([id, q]).html())).toBe('q=')
  const view = posted(
    defineForm([
      ['q', ['NOT_NULL'], { in: 'query' }],
      ['a', []],
    ]),
    '',
  )
  expect(view.summary).toMatchObject([{ key: 'q', id: '' }])
})

test('branches that share an object give it one section', () => {
  const html = formView([
    [
      'p',
      [
        [
          'SWITCH',
          'k',
          {
            a: [
              ['x', []],
              ['x.one', []],
            ],
            b: [
              ['x', []],
              ['x.two', []],
            ],
          },
        ],
      ],
    ],
  ]).html()
  expectSound(html)
  expect(decodeURIComponent(bodyOf(html))).toBe('p[k]=&p[x][one]=&p[x][two]=')
})

describe('rows', () => {
  test('gives those that were sent, then fresh ones', () => {
    const view = posted(order, FAILED)
    expect(view.rows('items')).toEqual(['items.0', 'items.5'])
    expect(view.rows('items', { extra: 1 })).toEqual(['items.0', 'items.5', 'items.6'])
    expect(formView(order).rows('items', { atLeast: 2 })).toEqual(['items.0', 'items.1'])
    expect(() => view.rows('name')).toThrow(/no list/)
    expect(() => view.rows('items', { extra: -1 })).toThrow(/extra/)
  })

  test('of a map are its keys, then those that its rule offers', () => {
    const view = formView(
      [
        ['m', [['MAP', ['CHOICE', 'a.b', 'c']]]],
        ['m.*', []],
      ],
      { values: { m: { c: 'x' } } },
    )
    expect(view.rows('m', { extra: 5 })).toEqual(['m.c', 'm.a\\.b'])
  })

  test('a page that fails again and again keeps one spare row', () => {
    const once = bodyOf(posted(order, FAILED).html())
    expect(once).toContain(encodeURIComponent('items[6][qty]'))
    expect(bodyOf(posted(order, once).html())).toBe(once)
  })

  test('a fresh row after the largest index has a valid one', () => {
    const view = posted(order, `items[${'9'.repeat(20)}][qty]=1`)
    expect(view.rows('items', { extra: 1 })[1]).toBe('items.0')
  })
})

test.each([
  ['en', /^Name/, /Items.*1.*Quantity/, /Items.*2.*Quantity/],
  ['ja', /^名前/, /^品目の1行目：数量/, /^品目の2行目：数量/],
])('the summary says which row, in %s', (locale, ...patterns) => {
  const view = posted(order, FAILED, { locale })
  expect(view.summary).toEqual(
    ['name', 'items.0.qty', 'items.5.qty'].map((key, at) => ({
      key,
      id: key,
      message: expect.stringMatching(patterns[at]),
    })),
  )
  expect(formView(order.check(new URLSearchParams(FAILED)), { locale }).html()).toBe(view.html())
  expect(view.html().startsWith(view.summaryHtml())).toBe(true)
  expect(view.summaryHtml()).toContain({ en, ja }[locale].view.summary)
  expect(formView(order, { locale }).summaryHtml()).toBe('')
})

test('no two lines of a summary read alike', () => {
  const city = ['NOT_NULL']
  const view = posted(
    defineForm([
      ['a.c', city, { label: 'City' }],
      ['b.c', city, { label: 'City' }],
      ['b.d', city, { label: 'City' }],
    ]),
    '',
  )
  expect(new Set(view.summary.map(({ message }) => message)).size).toBe(3)
})

describe('query', () => {
  const search = defineForm([
    ['q', []],
    ['page', ['UINT']],
    ['tags', [], { multiple: true }],
    ['all', ['CHECKBOX'], { default: true }],
    ['price.max', ['UINT']],
    [{ day: ['y', 'm', 'd'] }, ['DATE']],
  ])
  const view = posted(search, 'q=a%26b&page=2&tags=x&tags=y&all=unticked&price[max]=5&other=1')
  const values = { q: 'a&b', page: 2, tags: ['x', 'y'], all: false, price: { max: 5 } }

  test('gives the same values again', () => expect(valuesOf(search, view.query())).toEqual(values))

  test('takes typed changes, and leaves the view as it is', () => {
    const changed = view.query({
      page: 3,
      q: null,
      tags: ['z'],
      price: { max: 7 },
      day: '2030-01-02',
      sort: 'new',
    })
    expect(decodeURIComponent(changed)).toBe('all=0&page=3&tags=z&price[max]=7&y=2030&m=01&d=02&sort=new')
    expect(valuesOf(search, view.query())).toEqual(values)
    expect(() => view.query('page=3')).toThrow(/object of changes/)
  })
})

describe('a saved view', () => {
  // Sessions hold such texts. Never change this one.
  const VERSION_1 =
    '{"version":1,"locale":"ja","texts":{"name":"Annabel","tags":["a","b"],"items.5.qty":"y"},"rows":{"items":["5"]},"errors":[["name","長すぎます"],["items.5.qty","数量が違います","二つ目"]]}'

  test('of version 1 opens, as text or parsed, and wins over values', () => {
    for (const saved of [VERSION_1, JSON.parse(VERSION_1)]) {
      const view = formView(order, { saved, values: { name: 'Bob' } })
      expect([view.locale, view.field('name').value, view.field('tags').values]).toEqual([
        'ja',
        'Annabel',
        ['a', 'b'],
      ])
      expect(view.rows('items')).toEqual(['items.5'])
      expect(view.field('items.5.qty').errors).toEqual(['数量が違います', '二つ目'])
      expect(JSON.stringify(view)).toBe(VERSION_1)
    }
  })

  test('gives the same page, blank or failed', () => {
    const rows = defineForm([['v.*', []]])
    for (const [form, view] of [
      [order, posted(order, FAILED, { locale: 'ja' })],
      [rows, formView(rows)],
    ])
      expect(formView(form, { saved: JSON.stringify(view) }).html()).toBe(view.html())
    expect(formView(order, { saved: null }).html()).toBe(formView(order).html())
  })

  test('opens on a form that has changed since', () => {
    const view = formView([['name', ['SECRET']]], { saved: VERSION_1 })
    expect(view.html() + view.query() + JSON.stringify(view)).not.toContain('Annabel')
    expect(view.summary.map(({ id }) => id)).toEqual(['name', ''])
  })

  test.each([
    ['{', /must be JSON/],
    [[], /must be what/],
    [{ version: 2 }, /format 2/],
    [{ version: 1 }, /damaged/],
    [{ ...JSON.parse(VERSION_1), texts: { name: 5 } }, /damaged/],
    [{ ...JSON.parse(VERSION_1), errors: [[{}]] }, /damaged/],
  ])('%j is refused', (saved, message) => expect(() => formView(order, { saved })).toThrow(message))
})

test('the plan is read once for a form or a spec, and not for each page', () => {
  const spec = [['a', ['UINT']]]
  const form = defineForm(spec)
  layoutOf.mockClear()
  for (const source of [spec, spec, form, form, form.check({})]) formView(source).html()
  expect(new Set(layoutOf.mock.results.map(({ value }) => value)).size).toBe(2)
})

test('a wrong argument gets a clear error', () => {
  expect(() => formView(undefined)).toThrow(/req.validation is undefined/)
  expect(() => formView(order, { vaules: {} })).toThrow(/values/)
  expect(() => formView(order.check({}), { values: {} })).toThrow(/values/)
})

test('an attribute that is null is left off', () => {
  const view = formView([['a', [], { data: { html: { disabled: null } } }]])
  expect(view.html()).not.toContain('disabled')
})
