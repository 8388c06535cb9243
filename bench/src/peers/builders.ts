// The peers whose schemas are built from functions.
import vine from '@vinejs/vine'
import type { SchemaTypes } from '@vinejs/vine/types'
import { ArkErrors, type } from 'arktype'
import type { Type } from 'arktype'
import Joi from 'joi'
import * as v from 'valibot'
import { z } from 'zod'
import { mapFields } from '../models.js'
import type { Field, Kind, Model } from '../models.js'
import type { Check, Checker } from './checker.js'

/** What sets one library's way of writing a schema apart. */
interface Builder<T> {
  leaf: (kind: Kind) => T
  optional: (leaf: T) => T
  object: (members: Record<string, T>) => T
  list: (row: T) => T
  /** Adds the demand that `confirm` repeats `password`. */
  confirmed?: (object: T) => T
}

const isConfirmed = (values: unknown): boolean => {
  const { password, confirm } = values as Record<string, unknown>
  return password === confirm
}

function schemaOf<T>({ fields, rows, confirms }: Model, builder: Builder<T>): T {
  const { leaf, optional, object, list, confirmed } = builder
  const fieldOf = ({ kind, isOptional }: Field): T => (isOptional ? optional(leaf(kind)) : leaf(kind))
  const schema = object({
    ...mapFields(fields, fieldOf),
    ...(confirms && { confirm: leaf({ type: 'text', min: 0, max: 72 }) }),
    ...(rows && { items: list(object(mapFields(rows.fields, fieldOf))) }),
  })
  return confirms && confirmed ? confirmed(schema) : schema
}

function zodType(kind: Kind): z.ZodType {
  if (kind.type === 'text') return z.string().min(kind.min).max(kind.max)
  if (kind.type === 'integer') return z.coerce.number().int().min(kind.min).max(kind.max)
  if (kind.type === 'choice') return z.enum(kind.choices)
  if (kind.type === 'pattern') return z.string().regex(kind.pattern)
  if (kind.type === 'choices') return z.array(z.enum(kind.choices)).min(1)
  if (kind.type === 'checkbox') return z.literal('true').optional().transform(Boolean)
  return z.enum(['true', 'false']).transform((text) => text === 'true')
}

const zodSchemaOf = (model: Model): z.ZodType =>
  schemaOf<z.ZodType>(model, {
    leaf: zodType,
    optional: z.optional,
    object: z.object,
    list: z.array,
    confirmed: (object) => object.refine(isConfirmed),
  })

const zodCheck =
  (schema: z.ZodType, options?: { jitless: true }): Check =>
  (input) => {
    const result = schema.safeParse(input, options)
    return result.success ? result.data : result.error.issues.map(({ message }) => message)
  }

export const zod: Checker = {
  name: 'Zod, compiled',
  // With `strict`, a schema that it cannot compile throws instead of running slowly.
  build: (model) => zodCheck(z.compile(zodSchemaOf(model), { strict: true })),
}

export const jitlessZod: Checker = {
  name: 'Zod, jitless',
  build: (model) => zodCheck(zodSchemaOf(model), { jitless: true }),
}

/** An optional key and a default are no types of their own in ArkType, but may stand for one in an object. */
const asMember = (definition: unknown): Type => definition as Type

function arkType(kind: Kind): Type {
  if (kind.type === 'choices')
    return type
      .enumerated(...kind.choices)
      .array()
      .atLeastLength(1)
  if (kind.type === 'checkbox')
    return asMember(
      type("'true' | ''")
        .pipe((text) => text === 'true')
        .default(''),
    )
  if (kind.type === 'text') return type.string.atLeastLength(kind.min).atMostLength(kind.max)
  if (kind.type === 'integer')
    return type('string.integer.parse').to(type.number.atLeast(kind.min).atMost(kind.max))
  if (kind.type === 'choice') return type.enumerated(...kind.choices)
  return kind.type === 'pattern'
    ? type(kind.pattern)
    : type("'true' | 'false'").pipe((text) => text === 'true')
}

export const arktype: Checker = {
  name: 'ArkType',
  build(model) {
    const schema = schemaOf<Type>(model, {
      leaf: arkType,
      optional: (leaf) => asMember(leaf.optional()),
      object: (members) => type.raw(members),
      list: (row) => row.array(),
      confirmed: (object) => object.filter(isConfirmed),
    })
    return (input) => {
      const result = schema(input)
      return result instanceof ArkErrors ? result.issues.map(({ message }) => message) : result
    }
  },
}

function valibotSchema(kind: Kind): v.GenericSchema {
  if (kind.type === 'text') return v.pipe(v.string(), v.minLength(kind.min), v.maxLength(kind.max))
  if (kind.type === 'integer')
    return v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(kind.min), v.maxValue(kind.max))
  if (kind.type === 'choices') return v.pipe(v.array(v.picklist(kind.choices)), v.minLength(1))
  if (kind.type === 'checkbox')
    return v.pipe(
      v.optional(v.picklist(['true', '']), ''),
      v.transform((text) => text === 'true'),
    )
  if (kind.type === 'choice') return v.picklist(kind.choices)
  if (kind.type === 'pattern') return v.pipe(v.string(), v.regex(kind.pattern))
  return v.pipe(
    v.picklist(['true', 'false']),
    v.transform((text) => text === 'true'),
  )
}

export const valibot: Checker = {
  name: 'Valibot',
  build(model) {
    const schema = schemaOf<v.GenericSchema>(model, {
      leaf: valibotSchema,
      optional: (leaf) => v.optional(leaf),
      object: (members) => v.object(members),
      list: (row) => v.array(row),
      confirmed: (object) => v.pipe(object, v.check(isConfirmed)),
    })
    return (input) => {
      const result = v.safeParse(schema, input)
      return result.success ? result.output : result.issues.map(({ message }) => message)
    }
  },
}

function unraced(): never {
  throw new Error('This peer races only on forms whose fields are all required.')
}

function vineSchema(kind: Kind): SchemaTypes {
  if (kind.type === 'text') return vine.string().minLength(kind.min).maxLength(kind.max)
  if (kind.type === 'integer') return vine.number().withoutDecimals().range([kind.min, kind.max])
  if (kind.type === 'choice') return vine.enum(kind.choices)
  return kind.type === 'pattern' ? vine.string().regex(kind.pattern) : vine.boolean()
}

export const vinejs: Checker = {
  name: 'VineJS',
  isAsync: true,
  build(model) {
    const validator = vine.create(
      schemaOf<SchemaTypes>(model, {
        leaf: vineSchema,
        optional: unraced,
        object: (members) => vine.object(members),
        list: (row) => vine.array(row),
      }),
    )
    return async (input) => {
      const [error, values] = await validator.tryValidate(input)
      return error ? (error.messages as { message: string }[]).map(({ message }) => message) : values
    }
  },
}

function joiSchema(kind: Kind): Joi.Schema {
  if (kind.type === 'text') return Joi.string().min(kind.min).max(kind.max)
  if (kind.type === 'integer') return Joi.number().integer().min(kind.min).max(kind.max)
  if (kind.type === 'choice') return Joi.valid(...kind.choices)
  return kind.type === 'pattern' ? Joi.string().pattern(kind.pattern) : Joi.boolean()
}

export const joi: Checker = {
  name: 'Joi',
  build(model) {
    const schema = schemaOf<Joi.Schema>(model, {
      leaf: (kind) => joiSchema(kind).required(),
      optional: unraced,
      object: (members) => Joi.object(members),
      list: (row) => Joi.array().items(row),
    }).prefs({ abortEarly: false })
    return (input) => {
      const { error, value } = schema.validate(input)
      return error ? error.details.map(({ message }) => message) : value
    }
  },
}
