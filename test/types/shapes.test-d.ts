import { check, defineForm } from 'formvet'
import type { Form, Infer, JsonValue, Results } from 'formvet'
import { expectTypeOf, test } from 'vitest'

declare function valuesOf<F>(form: F): Infer<F>
declare function passedOf<F>(form: F): Extract<Results<Infer<F>>, { success: false }>['values']
declare const flag: boolean

const address = defineForm([['city', ['NOT_NULL']]])
const bank = defineForm([['iban', ['NOT_NULL']]])
const card = [
  ['number', ['NOT_NULL']],
  ['year', ['UINT']],
] as const

type Payment =
  { kind: 'card'; number: string; year?: number | null } | { kind: 'bank'; iban: string } | { kind: 'cash' }

test('a map is a record, and is never null', () => {
  const form = defineForm([
    ['qty', ['MAP']],
    ['qty.*', ['UINT']],
    ['rows', ['NOT_NULL', ['MAP', 'UINT']]],
    ['rows.*.sku', ['NOT_NULL']],
    ['title', [['MAP', ['CHOICE', 'en', 'ja']]]],
    ['title.*', ['NOT_NULL']],
    ['either', flag ? ['MAP'] : []],
    ['either.*', ['NOT_NULL']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    qty?: Record<string, number | null>
    rows: Record<string, { sku: string }>
    title?: Partial<Record<'en' | 'ja', string>>
    either?: Record<string, string> | string[]
  }>()
  expectTypeOf(form).toExtend<Form>()
  expectTypeOf(passedOf(form).rows?.a).toEqualTypeOf<{ sku?: string } | undefined>()
})

test('skipBlank leaves no null row', () => {
  const form = defineForm([
    ['texts', [], { skipBlank: true }],
    ['texts.*', []],
    ['homes', [], { skipBlank: true }],
    ['homes.*', [['FORM', address]]],
    ['qty', ['MAP'], { skipBlank: true }],
    ['qty.*', ['UINT']],
    ['open', [], { skipBlank: flag }],
    ['open.*', []],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    texts?: string[]
    homes?: { city: string }[]
    qty?: Record<string, number>
    open?: (string | null)[]
  }>()
})

test('a switch is a union that its tag narrows', () => {
  const form = defineForm([
    ['pay', ['NOT_NULL', ['SWITCH', 'kind', { card, bank, cash: [] }]]],
    ['refund', [['SWITCH', 'kind', { card, bank, cash: [] }]]],
    [
      'parts.*',
      ['NOT_NULL', ['SWITCH', 'size', { 1: [['a', ['CHECKBOX']]], 2: [['b.c', ['NOT_NULL', 'INT']]] }]],
    ],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    pay: Payment
    refund?: Payment | null
    parts?: ({ size: '1'; a: boolean } | { size: '2'; b: { c: number } })[]
  }>()
  const { pay } = valuesOf(form)
  if (pay.kind === 'bank') expectTypeOf(pay.iban).toBeString()
  // @ts-expect-error -- not narrowed
  expectTypeOf(pay.iban)
  const passed = passedOf(form).pay
  if (passed?.kind === 'bank') expectTypeOf(passed.iban).toEqualTypeOf<string | undefined>()
})

test('the fields of a switch with no key lie at the top', () => {
  const form = defineForm([
    ['name', ['NOT_NULL']],
    ['', [['SWITCH', 'kind', { bank, cash: [] }]]],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<
    { name: string; kind: 'bank'; iban: string } | { name: string; kind: 'cash' }
  >()
  expectTypeOf(valuesOf(form.partial())).toEqualTypeOf<
    { name?: string; kind?: 'bank'; iban?: string } | { name?: string; kind?: 'cash' }
  >()
  expectTypeOf(valuesOf(form.pick('name'))).toEqualTypeOf<{ name: string }>()
  expectTypeOf(form).toExtend<Form>()
  const alone = defineForm([['', [['SWITCH', 'kind', { card, bank, cash: [] }]]]])
  expectTypeOf(valuesOf(alone)).toEqualTypeOf<Payment>()
})

test('a tag with an entry of its own has the value of its rule', () => {
  const steps = defineForm([
    ['step', ['UINT']],
    ['', [['SWITCH', 'step', { 1: bank, 2: [] }]]],
  ])
  expectTypeOf(valuesOf(steps)).toEqualTypeOf<{ step: 1; iban: string } | { step: 2 }>()
  const texts = defineForm([
    ['step', []],
    ['', [['SWITCH', 'step', { 1: bank, 2: [] }]]],
  ])
  expectTypeOf(valuesOf(texts)).toEqualTypeOf<{ step: '1'; iban: string } | { step: '2' }>()
  const paid = defineForm([
    ['paid', ['BOOL']],
    ['', [['SWITCH', 'paid', { true: bank, false: [] }]]],
  ])
  expectTypeOf(valuesOf(paid)).toEqualTypeOf<{ paid: true; iban: string } | { paid: false }>()
})

test('a recursive form needs its type written once', () => {
  interface Tree {
    name: string
    kids?: Tree[]
  }
  const tree: Form<Tree> = defineForm([
    ['name', ['NOT_NULL']],
    ['kids.*', ['NOT_NULL', ['FORM', () => tree]]],
  ])
  expectTypeOf(valuesOf(defineForm([['root', ['NOT_NULL', ['FORM', () => tree]]]]))).toEqualTypeOf<{
    root: Tree
  }>()
  expectTypeOf(passedOf(tree).kids?.[0]?.kids?.[0]?.name).toEqualTypeOf<string | undefined>()
  // @ts-expect-error -- a blank kid is null, which Tree does not allow
  const loose: Form<Tree> = defineForm([
    ['name', ['NOT_NULL']],
    ['kids.*', [['FORM', () => loose]]],
  ])
  const derivable = defineForm([
    ['name', ['NOT_NULL']],
    ['kids.*', ['NOT_NULL', ['FORM', (): Form<Tree> => tree]]],
  ])
  expectTypeOf(valuesOf(derivable.pick('kids'))).toEqualTypeOf<{ kids?: Tree[] }>()
})

test('a tuple has every member', () => {
  const form = defineForm([
    ['point', ['TUPLE']],
    ['point.1', ['NUMBER']],
    ['point.0', ['NOT_NULL', 'NUMBER']],
    ['point.2', ['NOT_NULL'], { when: () => flag }],
    ['point.3.on', ['CHECKBOX']],
    ['range', ['TUPLE']],
    ['range.0', ['DATE']],
    ['pairs.*', ['NOT_NULL', 'TUPLE']],
    ['pairs.*.0', ['NOT_NULL']],
    ...(flag ? ([['pairs.*.1', ['NOT_NULL', 'INT']]] as const) : []),
    ['plain.0', ['NOT_NULL']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    point: [number, number | null, string | null, { on: boolean }]
    range?: [string | null] | null
    pairs?: [string, (number | null)?][]
    plain: { '0': string }
  }>()
  const point = defineForm([
    ['point', ['TUPLE']],
    ['point.0', ['NOT_NULL', 'NUMBER']],
    ['point.1', ['NUMBER']],
  ])
  expectTypeOf(valuesOf(point.partial())).toEqualTypeOf<{ point?: [number, number | null] | null }>()
  expectTypeOf(passedOf(point)).toEqualTypeOf<{ point?: [number, number | null] }>()
})

test('JSON, as a value and as the text of a subform', () => {
  const form = defineForm([
    ['any', ['JSON_VALUE']],
    ['meta', ['NOT_NULL', 'JSON', ['FORM', address]]],
    ['inline', ['JSON', ['FORM', [['n', ['NOT_NULL', 'INT']]]]]],
    ['pay', ['NOT_NULL', 'JSON', ['SWITCH', 'kind', { card, bank, cash: [] }]]],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    any?: JsonValue
    meta: { city: string }
    inline?: { n: number } | null
    pay: Payment
  }>()
  expectTypeOf([passedOf(form).any ?? null] satisfies JsonValue).toBeArray()
})

test('keys that start with * make the values a list', () => {
  const rows = defineForm([['*.sku', ['NOT_NULL']]])
  expectTypeOf(valuesOf(rows)).toEqualTypeOf<{ sku: string }[]>()
  expectTypeOf(passedOf(rows)).toEqualTypeOf<{ sku?: string }[]>()
  expectTypeOf(valuesOf(rows.extend([['', [['COUNT', 1]]]]))).toEqualTypeOf<{ sku: string }[]>()
  expectTypeOf(valuesOf(rows.extend([['', ['MAP']]]))).toEqualTypeOf<Record<string, { sku: string }>>()
  const numbers = defineForm([['*', ['INT']]])
  expectTypeOf(valuesOf(numbers)).toEqualTypeOf<(number | null)[]>()
  expectTypeOf(valuesOf(numbers.extend([['', [], { skipBlank: true }]]))).toEqualTypeOf<number[]>()
  expectTypeOf(valuesOf(defineForm([['rows', ['NOT_NULL', ['FORM', rows]]]]))).toEqualTypeOf<{
    rows: { sku: string }[]
  }>()
})

test('an instance keeps its type, even where other fields failed', () => {
  class Token {
    private constructor(readonly text: string) {}
    show(): string {
      return this.text
    }
  }
  const form = defineForm([
    ['at', ['NOT_NULL', ['INSTANCE_OF', Date]], { adjust: (date) => date.getTime() }],
    ['url', [['INSTANCE_OF', URL]]],
    ['done', ['NOT_NULL', ['INSTANCE_OF', Function]]],
    ['token', ['NOT_NULL', ['INSTANCE_OF', Token]]],
  ])
  const values = valuesOf(form)
  expectTypeOf(values.at).toBeNumber()
  expectTypeOf(values.url).toEqualTypeOf<URL | null | undefined>()
  expectTypeOf(values.done).toEqualTypeOf<InstanceType<FunctionConstructor>>()
  expectTypeOf(values.token).toEqualTypeOf<Token>()
  expectTypeOf(passedOf(form).url).toEqualTypeOf<URL | null | undefined>()
  expectTypeOf(passedOf(form).done).toEqualTypeOf<InstanceType<FunctionConstructor> | undefined>()
})

test('split boxes give their joined value, and other newer rules convert nothing', () => {
  const results = check({}, [
    [{ tel: ['a', 'b', 'c'] }, ['NOT_NULL', 'JTEL'], { adjust: (joined) => [joined] }],
    [{ zip: ['d', 'e'] }, ['JZIP']],
    ['code', ['NOT_NULL', 'JZIP', 'UINT']],
    ['phone', ['NOT_NULL', ['PHONE', 'JP']]],
    ['price', ['NOT_NULL', 'NUMBER_FORMAT', 'NUMBER']],
    ['at', [['REQUIRED_UNLESS', 'code'], ['AFTER', 'now'], 'DATETIME']],
  ])
  if (results.success)
    expectTypeOf(results.values).toEqualTypeOf<{
      tel: string[]
      zip?: string | null
      code: number
      phone: string
      price: number
      at?: Date | null
    }>()
})
