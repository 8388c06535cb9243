import type { StandardSchemaV1 } from '@standard-schema/spec'
import { check, createRegistry, defineForm, rule, variants } from 'formvet'
import type { Form, Infer, Pack, Registry, Results, Spec, Upload, Values } from 'formvet'
import { parseOptions, withArgs, withPositionalArgs } from 'formvet/args'
import { en, ja } from 'formvet/messages'
import { toJsonSchema } from 'formvet/schema'
import { expectTypeOf, test } from 'vitest'

declare module 'formvet' {
  interface Rules {
    YEN: { value: number }
    MUST: { required: true }
  }
}

declare function valuesOf<F>(form: F): Infer<F>

test('required, optional and converted', () => {
  const form = defineForm([
    ['name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Name', ja: 'お名前' } }],
    ['age', ['UINT', ['IS_BIGGER_THAN', 17]]],
    ['nick', []],
    ['note', ['DEFINED']],
    ['id', [['BETWEEN', 1, 9], 'BIGINT', 'INT', 'REQUIRED']],
    ['news', ['CHECKBOX']],
    ['terms', ['ACCEPTED']],
    ['company', [['REQUIRED_IF', 'nick']]],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    name: string
    age?: number | null
    nick?: string | null
    note: string | null
    id: bigint
    news: boolean
    terms: true
    company?: string | null
  }>()
})

test('values are partial until errors are ruled out', () => {
  const results = check({}, [['a.b', ['NOT_NULL', 'INT']]])
  if (results.hasError) expectTypeOf(results.values).toEqualTypeOf<{ a?: { b?: number } }>()
  else expectTypeOf(results.values).toEqualTypeOf<{ a: { b: number } }>()
  if (results.success) expectTypeOf(results.values.a.b).toBeNumber()
  // @ts-expect-error -- not narrowed
  expectTypeOf(results.values.a.b)
  // @ts-expect-error -- not declared
  expectTypeOf(results.values.c)
})

test('value types of the catalogue', () => {
  const form = defineForm([
    ['plan', ['NOT_NULL', ['CHOICE', 'free', 'team']]],
    ['size', ['NOT_NULL', ['IN', [10, 20]]]],
    ['page', ['NOT_NULL', ['ANY_OF', 'UINT', ['CHOICE', 'all']]]],
    ['text', ['NOT_NULL', ['ANY_OF', 'EMAIL', 'JTEL'], 'HEX']],
    ['both', [['ALL_OF', 'NOT_NULL', 'ASCII', 'POSITIVE_INT']]],
    ['ids', ['NOT_NULL', ['DELIMITED', ',', 'INT']]],
    ['words', ['NOT_NULL', ['DELIMITED', ' ']]],
    ['at', ['NOT_NULL', ['DATETIME', 'Asia/Tokyo']]],
    ['price', ['NON_EMPTY_STR', ['DECIMAL', 5, 2]]],
    ['json', ['NOT_NULL', 'JSON']],
    ['photo', ['NOT_NULL', ['FILE_SIZE', 100]]],
    ['own', ['MUST', 'YEN']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    plan: 'free' | 'team'
    size: 10 | 20
    page: number | 'all'
    text: Uint8Array
    both: number
    ids: number[]
    words: string[]
    at: Date
    price: string
    json: unknown
    photo: Upload
    own: number
  }>()
})

test('nesting, rows, groups and subforms', () => {
  const address = defineForm([['city', ['NOT_NULL']]])
  const form = defineForm([
    ['user.name', ['NOT_NULL']],
    ['user.links.home', ['HTTP_URL']],
    ['items', ['NOT_NULL', ['COUNT', 1, 50]]],
    ['items.*.qty', ['NOT_NULL', 'UINT']],
    ['extras.*.note', []],
    ['scores.*', ['NOT_NULL', 'INT']],
    ['a\\.b', ['NOT_NULL']],
    [{ mails: ['x', 'y'] }, ['DUPLICATION']],
    [{ birth: ['y', 'm', 'd'] }, ['NOT_NULL', 'DATE']],
    ['home', ['NOT_NULL', ['FORM', address]]],
    ['work', [['FORM', address]]],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    user: { name: string; links?: { home?: string | null } }
    items: { qty: number }[]
    extras?: { note?: string | null }[]
    scores?: number[]
    'a.b': string
    birth: string
    home: { city: string }
    work?: { city: string } | null
  }>()
})

test('field options', () => {
  const form = defineForm([
    ['tags', [['CHOICE', 'a', 'b']], { multiple: true }],
    ['last', ['UINT'], { multiple: 'last' }],
    ['page', ['UINT'], { default: 1 }],
    ['ids', ['UINT'], { multiple: true, default: [1] }],
    ['limit', ['UINT'], { default: 'none' }],
    ['since', ['DATETIME'], { default: () => new Date() }],
    ['vat', ['NOT_NULL'], { when: (input) => input.kind === 'company' }],
    ['cents', ['NOT_NULL', 'NUMBER'], { adjust: (value: number) => BigInt(value * 100) }],
    ['user', ['NOT_NULL'], { adjust: async (login: string) => Promise.resolve({ login }) }],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    tags: ('a' | 'b')[]
    last?: number | null
    page: number
    ids: number[]
    limit: number | 'none'
    since: Date
    vat?: string
    cents: bigint
    user: { login: string }
  }>()
})

test('functions written in a spec get the types of their parameters', () => {
  const form = defineForm(
    [
      ['a', ['NOT_NULL', ['MATCH', (text) => text.length > 1], ['FILTER', (text) => text.trim()]]],
      ['b', ['NOT_NULL', 'UINT'], { adjust: (value) => value.toFixed(2) }],
      ['c', ['UINT'], { multiple: true, adjust: (values) => new Set(values) }],
      ['d', ['NOT_NULL'], { adjust: (text) => text.length }],
      [{ e: ['x', 'y'] }, ['NOT_NULL'], { adjust: (members) => members.join(' ') }],
      ['f', ['NOT_NULL'], { adjust: (rows: { n: number }[]) => rows.length }],
      ['f.*.n', ['NOT_NULL', 'INT']],
    ],
    {
      after(results) {
        expectTypeOf(results.values.b).toBeString()
      },
    },
  )
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    a: string
    b: string
    c: Set<number>
    d: number
    e: string
    f: number
  }>()
})

test('derived forms', () => {
  const form = defineForm([
    ['name', ['NOT_NULL']],
    ['news', ['CHECKBOX']],
    ['address.city', ['NOT_NULL']],
  ])
  expectTypeOf(valuesOf(form.pick('name', 'address'))).toEqualTypeOf<{
    name: string
    address: { city: string }
  }>()
  expectTypeOf(valuesOf(form.omit(['name', 'address.city']))).toEqualTypeOf<{ news: boolean }>()
  expectTypeOf(
    valuesOf(
      form.pick('name').extend([
        ['name', ['NOT_NULL', 'INT']],
        ['more', []],
      ]),
    ),
  ).toEqualTypeOf<{
    name: number
    more?: string | null
  }>()
  expectTypeOf(valuesOf(form.partial())).toEqualTypeOf<{
    name?: string
    news?: boolean
    address?: { city?: string }
  }>()
  expectTypeOf(valuesOf(form.move('news', 0))).toEqualTypeOf(valuesOf(form))
  expectTypeOf(form).toExtend<Form>()
  expectTypeOf(form).toExtend<Form<Infer<typeof form>>>()
  expectTypeOf(form.check({})).toExtend<Results>()
  expectTypeOf<StandardSchemaV1.InferOutput<typeof form>>().toEqualTypeOf(valuesOf(form))
  expectTypeOf(toJsonSchema(form)).toBeObject()
  // @ts-expect-error -- no such field
  form.pick('nmae')
})

test('a spec that the compiler cannot see into gives plain values', () => {
  const spec: Spec = [['a', ['UINT']]]
  expectTypeOf(valuesOf(defineForm(spec))).toEqualTypeOf<Values>()
  expectTypeOf(valuesOf(defineForm(spec).omit('a'))).toEqualTypeOf<Values>()
  expectTypeOf(valuesOf(defineForm(JSON.stringify(defineForm(spec))))).toEqualTypeOf<Values>()
  const dynamic = defineForm((admin: boolean) => [['a', ['NOT_NULL', ['LENGTH', admin ? 1 : 2]]]])
  expectTypeOf(valuesOf(dynamic)).toEqualTypeOf<{ a: string }>()
})

test('mistakes that do not compile', () => {
  // @ts-expect-error -- rules are a list
  defineForm([['a', 'NOT_NULL']])
  // @ts-expect-error -- no such value
  defineForm([['a', [], { multiple: 'first' }]])
  // @ts-expect-error -- no such option
  defineForm([['a', [], { lable: 'A' }]])
  // @ts-expect-error -- no such option
  defineForm([['a', []]], { normalise: true })
  // @ts-expect-error -- adjust gets a number
  defineForm([['a', ['UINT'], { adjust: (value) => value satisfies string }]])
  // @ts-expect-error -- a rule's arguments stand in its own list
  defineForm([['a', ['LENGTH', 1, 40]]])
})

test('rules, packs and variants', () => {
  rule('IS_GREATER_THAN', (value, min: number) => Number(value) > min)
  rule('SUMS_TO', (members: string[], sum: number) => members.length === sum)
  rule('FREE_LOGIN', {
    parent: ['IDENTIFIER', ['LENGTH', 3, 20]],
    create: (table: string) => async (value, context: { taken: Set<string> }) =>
      Promise.resolve(!context.taken.has(table + value.trim())),
    async: true,
    message: { en: '[_1] is taken', ja: (label) => `${label}は使われています` },
  })
  rule('OVER', { args: { min: 'number' }, parent: (min: number) => ['INT', ['MORE_THAN', min]] })
  rule('SMALL_FILE', { takes: 'file', test: (file) => file.size < 10 })
  rule('PAIR', { takes: ['group', 'list'], test: (members) => members.length === 2 })
  expectTypeOf(createRegistry()).toEqualTypeOf<Registry>()
  expectTypeOf([en, ja]).toExtend<Pack[]>()
  expectTypeOf(
    variants([
      [['INT'], 'whole'],
      ['NUMBER', 'any'],
    ]).find(1),
  ).toEqualTypeOf<'whole' | 'any' | undefined>()
  const area = variants([
    [['INT'], (_: string, scale: number) => scale],
    [['EMAIL'], () => 0],
  ])
  expectTypeOf(area.dispatch('1', 2)).toBeNumber()
})

test('arguments', () => {
  const results = parseOptions([['port', ['UINT'], { default: 80 }]])
  if (results.success) expectTypeOf(results.values).toEqualTypeOf<{ port: number }>()
  expectTypeOf(withArgs([['n', ['NOT_NULL', 'INT']]], ({ n }) => n * 2)({ n: '1' })).toBeNumber()
  expectTypeOf(withPositionalArgs([['n', ['NOT_NULL', 'INT']]], ({ n }) => n.toFixed())('1')).toBeString()
})
