// The peers that compile a schema given as data. Both convert the input in place, and so allocate no values.
import { Ajv } from 'ajv'
import FastestValidator from 'fastest-validator'
import { mapFields } from '../models.js'
import type { Field, Fields, Kind, Model } from '../models.js'
import type { Checker } from './checker.js'

function jsonType({ kind }: Field): object {
  if (kind.type === 'choices') return { type: 'array', minItems: 1, items: { enum: kind.choices } }
  if (kind.type === 'checkbox') return { type: 'boolean', default: false }
  if (kind.type === 'text') return { type: 'string', minLength: kind.min, maxLength: kind.max }
  if (kind.type === 'integer') return { type: 'integer', minimum: kind.min, maximum: kind.max }
  if (kind.type === 'choice') return { enum: kind.choices }
  return kind.type === 'pattern' ? { type: 'string', pattern: kind.pattern.source } : { type: 'boolean' }
}

const jsonObject = (fields: Fields, more?: object): object => ({
  type: 'object',
  required: Object.keys(fields).filter((name) => !fields[name]?.isOptional),
  properties: { ...mapFields(fields, jsonType), ...more },
})

export const jsonSchemaOf = ({ fields, rows, confirms }: Model): object =>
  jsonObject(fields, {
    ...(confirms && { confirm: { const: { $data: '1/password' } } }),
    ...(rows && { items: { type: 'array', items: jsonObject(rows.fields) } }),
  })

export const createAjv = (): Ajv =>
  new Ajv({ allErrors: true, coerceTypes: true, useDefaults: true, $data: true })

export const ajv: Checker = {
  name: 'Ajv',
  build(model) {
    const isValid = createAjv().compile(jsonSchemaOf(model))
    return (input) => (isValid(input) ? input : isValid.errors?.map(({ message }) => message))
  },
}

const fastestRule = ({ kind, isOptional }: Field): object => ({ ...fastestType(kind), optional: isOptional })

function fastestType(kind: Kind): object {
  if (kind.type === 'choices') return { type: 'array', min: 1, enum: kind.choices }
  if (kind.type === 'checkbox') return { type: 'boolean', convert: true, default: false }
  if (kind.type === 'text') return { type: 'string', min: kind.min, max: kind.max }
  if (kind.type === 'integer')
    return { type: 'number', integer: true, convert: true, min: kind.min, max: kind.max }
  if (kind.type === 'choice') return { type: 'enum', values: kind.choices }
  return kind.type === 'pattern'
    ? { type: 'string', pattern: kind.pattern }
    : { type: 'boolean', convert: true }
}

export const fastestValidator: Checker = {
  name: 'fastest-validator',
  build({ fields, rows, confirms }) {
    const items = rows && {
      items: { type: 'array', items: { type: 'object', props: mapFields(rows.fields, fastestRule) } },
    }
    // Its types describe an ES default export, and the package is CommonJS.
    const Validator = FastestValidator as unknown as typeof FastestValidator.default
    const check = new Validator().compile({
      ...mapFields(fields, fastestRule),
      ...(confirms && { confirm: { type: 'equal', field: 'password', strict: true } }),
      ...items,
    })
    return (input) => {
      const verdict = check(input)
      return Array.isArray(verdict) ? verdict.map(({ message }) => message) : input
    }
  },
}
