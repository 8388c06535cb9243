import express from 'express'
import type { Request } from 'express'
import Fastify from 'fastify'
import type { FastifyRequest } from 'fastify'
import { defineForm } from 'formvet'
import type { Infer, JsonValue, Spec, Values } from 'formvet'
import { validate } from 'formvet/express'
import { expectTypeOf, test } from 'vitest'

declare function valuesOf<F>(form: F): Infer<F>

test('check gets the value before adjust, and changes no type', () => {
  const form = defineForm([
    [
      'n',
      ['UINT'],
      {
        adjust: (n) => [n],
        check(n, { values, row, context }) {
          expectTypeOf(n).toEqualTypeOf<number>()
          expectTypeOf(values).toEqualTypeOf<Values>()
          expectTypeOf(row).toEqualTypeOf<Values>()
          expectTypeOf(context).toBeUnknown()
          return n > 1 || { en: 'Too few', ja: '足りません' }
        },
      },
    ],
    [
      'tags',
      [['CHOICE', 'a', 'b']],
      { multiple: true, check: (tags) => expectTypeOf(tags).toEqualTypeOf<('a' | 'b')[]>() },
    ],
    ['login', ['NOT_NULL'], { check: async (login) => (await Promise.resolve(login.length > 2)) || 'Taken' }],
    ['meta', ['JSON_VALUE'], { check: (meta) => expectTypeOf(meta).toEqualTypeOf<NonNullable<JsonValue>>() }],
    [
      'home',
      [['FORM', [['city', ['NOT_NULL']]]]],
      { check: (home) => expectTypeOf(home).toEqualTypeOf<{ city: string }>() },
    ],
    [{ pair: ['x', 'y'] }, [], { check: (members) => expectTypeOf(members).toEqualTypeOf<string[]>() }],
    [
      'rows',
      [],
      { check: (rows: number[], { context }: { context: { max: number } }) => rows.length < context.max },
    ],
    ['rows.*', ['NOT_NULL', 'INT']],
  ])
  expectTypeOf(valuesOf(form)).toEqualTypeOf<{
    n?: number[] | null
    tags: ('a' | 'b')[]
    login: string
    meta?: JsonValue
    home?: { city: string } | null
    rows?: number[]
  }>()
  defineForm([
    ['', [], { check: (rows) => expectTypeOf(rows).toBeUnknown() }],
    ['*', ['INT']],
  ])
})

test('on a route the context is the request', () => {
  Fastify().post(
    '/',
    {
      validate: [
        [
          'n',
          ['NOT_NULL', 'INT'],
          {
            check(n, { context }) {
              expectTypeOf(n).toEqualTypeOf<number>()
              return expectTypeOf(context).toEqualTypeOf<FastifyRequest>()
            },
          },
        ],
      ],
    },
    ({ validation }) => validation.success && expectTypeOf(validation.values).toEqualTypeOf<{ n: number }>(),
  )
  express().post(
    '/',
    validate([
      [
        '*.n',
        ['NOT_NULL', 'INT'],
        {
          check(n, { context }) {
            expectTypeOf(n).toEqualTypeOf<number>()
            return expectTypeOf(context).toEqualTypeOf<Request>()
          },
        },
      ],
    ]),
    ({ validation }) =>
      validation.success && expectTypeOf(validation.values).toEqualTypeOf<{ n: number }[]>(),
  )
})

test('options for wording and the view', () => {
  const spec = [
    [
      'pay',
      [['CHOICE', 'cod', 'card']],
      { widget: 'radios', choiceLabels: { cod: { en: 'Cash' }, card: 'Card' } },
    ],
  ] as const
  expectTypeOf(spec).toExtend<Spec>()
  // @ts-expect-error -- a label is text
  defineForm([['pay', [], { choiceLabels: { cod: 1 } }]])
})

test('mistakes in check that do not compile', () => {
  // @ts-expect-error -- check gets a number
  defineForm([['a', ['UINT'], { check: (value) => value satisfies string }]])
  // @ts-expect-error -- a number is no verdict
  defineForm([['a', [], { check: (value) => value.length }]])
})
