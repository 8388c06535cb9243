import { check, defineForm } from 'formvet'
import type { FieldOptions, Form, Infer, Results, Spec, Upload } from 'formvet'
import { expectTypeOf, test } from 'vitest'

declare module 'formvet' {
  interface Rules {
    FILE_NAME_LENGTH: { value: number }
  }
}

declare function valuesOf<F>(form: F): Infer<F>
declare const flag: boolean
declare const other: boolean
declare const maybeNumber: number | undefined

test('rules that are spread', () => {
  const names = ['NOT_NULL']
  const tuple = ['NOT_NULL', ['LENGTH', 1, 3]] as const
  const some: ('NOT_NULL' | 'BIGINT')[] = []
  const form = defineForm([
    ['a', [...names, 'UINT']],
    ['b', [...tuple, 'UINT']],
    ['c', [...names, 'UINT', 'NOT_NULL']],
    ['d', ['NOT_NULL', 'UINT', ...names]],
    ['e', [...some, 'UINT']],
    ['f', some],
    ['g', names],
    ['h', [...tuple, 'UINT'], { adjust: (value) => value.toFixed() }],
    ['i', [...names, 'UINT'], { adjust: (value) => [value] }],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    a?: number | null
    b: number
    c: number
    d: number
    e?: bigint | number | null
    f?: bigint | string | null
    g?: string | null
    h: string
    i?: number[] | null
  }>()
})

test('rules that a condition chooses', () => {
  const form = defineForm([
    ['a', flag ? ['NOT_NULL'] : []],
    ['b', flag ? ['NOT_NULL', 'UINT'] : ['UINT']],
    ['c', flag ? ['NOT_NULL', 'UINT'] : ['REQUIRED']],
    ['d', [flag ? 'NOT_NULL' : 'ASCII', 'INT']],
    ['e', [flag ? 'NOT_NULL' : 'REQUIRED', other ? 'INT' : 'BOOL']],
    ['f', [...(flag ? (['NOT_NULL'] as const) : []), 'UINT']],
    ['g', ['NOT_NULL', flag ? ['CHOICE', 'x', 'y'] : 'UINT']],
    ['h', ['NOT_NULL', [flag ? 'CHOICE' : 'NOT_IN', 1]]],
    ['i', [['ALL_OF', flag ? 'NOT_NULL' : 'ASCII', 'INT']]],
    ['j', [flag ? 'CHECKBOX' : 'BOOL']],
    [{ k: ['y', 'm', 'd'] }, flag ? ['NOT_NULL', 'DATE'] : ['NOT_NULL']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    a?: string | null
    b?: number | null
    c: number | string
    d?: number | null
    e: number | boolean
    f?: number | null
    g: 'x' | 'y' | number
    h: string | 1
    i?: number | null
    j?: boolean | null
    k?: string
  }>()
})

test('adjust gets every value that a condition allows', () => {
  defineForm([
    ['a', flag ? ['UINT'] : [], { adjust: (value) => expectTypeOf(value).toEqualTypeOf<number | string>() }],
    [
      'b',
      [flag ? 'INT' : 'BOOL'],
      { adjust: (value) => expectTypeOf(value).toEqualTypeOf<number | boolean>() },
    ],
    [
      'c',
      ['INT'],
      { multiple: flag, adjust: (value) => expectTypeOf(value).toEqualTypeOf<number | number[]>() },
    ],
    ['d', [['NOT', ['FILE_EXT', 'exe']]], { adjust: (value) => expectTypeOf(value).toEqualTypeOf<Upload>() }],
  ])
})

test('entries that are spread under a condition', () => {
  const form = defineForm([
    ['a', ['NOT_NULL']],
    ...(flag ? ([['b', ['NOT_NULL', 'INT']]] as const) : []),
    ['c', ['CHECKBOX']],
    ...(other ? ([['d.e', ['NOT_NULL']]] as const) : []),
    ['f', ['NOT_NULL']],
  ])
  interface Expected {
    a: string
    b?: number
    c: boolean
    d?: { e?: string }
    f: string
  }
  expectTypeOf(valuesOf(form)).toEqualTypeOf<Expected>()
  expectTypeOf(valuesOf(form.pick('a', 'b'))).toEqualTypeOf<{ a: string; b?: number }>()
  expectTypeOf(valuesOf(form.pick('b').partial())).toEqualTypeOf<{ b?: number }>()
  expectTypeOf(form).toExtend<Form>()
  const results = check({}, [['a', ['NOT_NULL']], ...(flag ? [['b', ['NOT_NULL']] as const] : [])])
  if (results.success) expectTypeOf(results.values).toEqualTypeOf<{ a: string; b?: string }>()
  const between = check({}, [
    ...(flag ? ([['a', ['NOT_NULL']]] as const) : []),
    ['b', ['NOT_NULL']],
    ...(other ? ([['c', ['NOT_NULL']]] as const) : []),
  ])
  if (between.success) expectTypeOf(between.values.b).toBeString()
})

test('entries around a list of unknown length', () => {
  const some = [['b', ['NOT_NULL']] as const].filter(() => flag)
  const form = defineForm([['a', ['NOT_NULL']], ...some, ['c', ['NOT_NULL']]])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{ a: string; b?: string; c: string }>()
})

test('entries that a condition chooses', () => {
  const form = defineForm([
    flag ? ['a', ['NOT_NULL']] : ['b', ['NOT_NULL', 'INT']],
    flag ? ['c', ['NOT_NULL']] : ['c', ['NOT_NULL', 'INT']],
    flag ? ['d', ['NOT_NULL']] : ['d', [], { multiple: true }],
    flag ? ['e', ['NOT_NULL']] : ['e', []],
    [flag ? 'f' : 'g', ['NOT_NULL']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    a?: string
    b?: number
    c: string | number
    d: string | string[]
    e?: string | null
    f?: string
    g?: string
  }>()
  const short = [['a', ['NOT_NULL']]] as const
  const long = [...short, ['b', ['NOT_NULL']]] as const
  expectTypeOf(valuesOf(defineForm(flag ? short : long))).toEqualTypeOf<{ a: string; b?: string }>()
  expectTypeOf(valuesOf(defineForm(long.filter(() => flag)))).toEqualTypeOf<{ a?: string; b?: string }>()
})

test('an entry that may not be added leaves the old one possible', () => {
  const form = defineForm([['a', ['NOT_NULL']]]).extend(flag ? ([['a', ['NOT_NULL', 'INT']]] as const) : [])
  expectTypeOf(valuesOf(form).a).toEqualTypeOf<string | number | undefined>()
})

test('entries that are mapped from names cover all of them', () => {
  const entries = (['a', 'b.c'] as const).map((name) => [name, ['NOT_NULL']] as const)
  expectTypeOf(valuesOf(defineForm([...entries, ['d', ['CHECKBOX']]]))).toEqualTypeOf<{
    a: string
    b: { c: string }
    d: boolean
  }>()
})

test('options that are open until the spec runs', () => {
  const opaque: FieldOptions = { label: 'A' }
  const form = defineForm([
    ['a', ['UINT'], { multiple: flag }],
    ['b', ['NOT_NULL'], { multiple: flag ? true : 'last' }],
    ['c', ['UINT'], { default: maybeNumber }],
    ['d', ['NOT_NULL', 'UINT'], { default: maybeNumber }],
    ['e', ['NOT_NULL', 'UINT'], { default: () => maybeNumber }],
    ['f', ['UINT'], { default: undefined }],
    ['g', ['NOT_NULL'], { partial: flag }],
    ['h', ['NOT_NULL'], flag ? { when: () => other } : {}],
    ['i', ['NOT_NULL'], { when: undefined }],
    ['j', ['NOT_NULL'], { adjust: flag ? (text: string) => text.length : undefined }],
    ['k', ['UINT'], flag ? { default: 1 } : { multiple: true }],
    ['l', ['UINT'], flag ? { default: 1 } : undefined],
    ['m', ['UINT'], { ...(flag && { multiple: true }) }],
    ['n', ['NOT_NULL'], opaque],
    ['o', [], { ...opaque, multiple: true }],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    a?: number | number[] | null
    b: string | string[]
    c?: number | null
    d: number
    e?: number
    f?: number | null
    g?: string
    h?: string
    i: string
    j: string | number
    k: number | number[]
    l?: number | null
    m?: number | number[] | null
    n: string
    o: string[]
  }>()
})

test('a spec that is a type parameter gives a form', () => {
  const base = defineForm([['a', ['NOT_NULL']]])
  function use<const S extends Spec>(spec: S): [S, Form, Form, Results] {
    return [spec, defineForm(spec), base.extend(spec), check({}, spec)]
  }
  expectTypeOf(use([['b', []]])[1]).toEqualTypeOf<Form>()
})

test('a default of the type any is taken on trust', () => {
  type Untyped = ReturnType<typeof JSON.parse>
  type Values = Infer<[['a', ['UINT'], { default: Untyped }], ['b', ['UINT'], { default: () => Untyped }]]>
  expectTypeOf<Values>().toEqualTypeOf<{ a: number; b: number }>()
})

test('a rule for files makes a file field, wherever it stands', () => {
  const form = defineForm([
    ['a', ['NOT_NULL', ['NOT', ['FILE_EXT', 'exe']]]],
    ['b', [['NOT', ['ANY_OF', ['FILE_EXT', 'exe'], ['FILE_SIZE', 9]]]], { multiple: true }],
    ['c', ['NOT_NULL', ['ANY_OF', ['NOT', ['FILE_EXT', 'exe']], ['FILE_SIZE', 9]]]],
    ['d', ['NOT_NULL', ['NOT', 'INT']]],
    ['e', ['NOT_NULL', ['NOT', ['FILE_SIZE', 9]], 'FILE_NAME_LENGTH']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{ a: Upload; b: Upload[]; c: Upload; d: string; e: number }>()
})
