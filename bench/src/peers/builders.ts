// The peers whose schemas are built from functions.
import vine from '@vinejs/vine'
import type { SchemaTypes } from '@vinejs/vine/types'
import { ArkErrors, type } from 'arktype'
import type { Type } from 'arktype'
import Joi from 'joi'
import * as v from 'valibot'
import { z } from 'zod'
import { mapFields } from '../models.js'
import type { Kind, Model } from '../models.js'
import type { Checker } from './checker.js'

function schemaOf<T>(
  { fields, rows }: Model,
  leaf: (kind: Kind) => T,
  object: (members: Record<string, T>) => T,
  list: (row: T) => T,
): T {
  return object({
    ...mapFields(fields, leaf),
    ...(rows && { items: list(object(mapFields(rows.fields, leaf))) }),
  })
}

function zodType(kind: Kind): z.ZodType {
  if (kind.type === 'text') return z.string().min(kind.min).max(kind.max)
  if (kind.type === 'integer') return z.coerce.number().int().min(kind.min).max(kind.max)
  if (kind.type === 'choice') return z.enum(kind.choices)
  if (kind.type === 'pattern') return z.string().regex(kind.pattern)
  return z.enum(['true', 'false']).transform((text) => text === 'true')
}

export const zod: Checker = {
  name: 'Zod, compiled',
  build(model) {
    // With `strict`, a schema that it cannot compile throws instead of running slowly.
    const schema = z.compile(schemaOf(model, zodType, z.object, z.array), { strict: true })
    return (input) => {
      const result = schema.safeParse(input)
      return result.success ? result.data : result.error.issues.map(({ message }) => message)
    }
  },
}

function arkType(kind: Kind): Type {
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
    const schema = schemaOf<Type>(
      model,
      arkType,
      (members) => type.raw(members),
      (row) => row.array(),
    )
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
    const schema = schemaOf<v.GenericSchema>(
      model,
      valibotSchema,
      (members) => v.object(members),
      (row) => v.array(row),
    )
    return (input) => {
      const result = v.safeParse(schema, input)
      return result.success ? result.output : result.issues.map(({ message }) => message)
    }
  },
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
      schemaOf<SchemaTypes>(
        model,
        vineSchema,
        (members) => vine.object(members),
        (row) => vine.array(row),
      ),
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
    const schema = schemaOf<Joi.Schema>(
      model,
      (kind) => joiSchema(kind).required(),
      (members) => Joi.object(members),
      (row) => Joi.array().items(row),
    ).prefs({ abortEarly: false })
    return (input) => {
      const { error, value } = schema.validate(input)
      return error ? error.details.map(({ message }) => message) : value
    }
  },
}
