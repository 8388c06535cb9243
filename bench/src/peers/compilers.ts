// The peers that compile a schema given as data. Both convert the input in place, and so allocate no values.
import { Ajv } from 'ajv'
import FastestValidator from 'fastest-validator'
import { mapFields } from '../models.js'
import type { Fields, Kind, Model } from '../models.js'
import type { Checker } from './checker.js'

function jsonType(kind: Kind): object {
  if (kind.type === 'text') return { type: 'string', minLength: kind.min, maxLength: kind.max }
  if (kind.type === 'integer') return { type: 'integer', minimum: kind.min, maximum: kind.max }
  if (kind.type === 'choice') return { enum: kind.choices }
  return kind.type === 'boolean' ? { type: 'boolean' } : { type: 'string', pattern: kind.pattern.source }
}

const jsonObject = (fields: Fields, more?: object): object => ({
  type: 'object',
  required: Object.keys(fields),
  properties: { ...mapFields(fields, jsonType), ...more },
})

export const jsonSchemaOf = ({ fields, rows }: Model): object =>
  jsonObject(fields, rows && { items: { type: 'array', items: jsonObject(rows.fields) } })

export const createAjv = (): Ajv => new Ajv({ allErrors: true, coerceTypes: true })

export const ajv: Checker = {
  name: 'Ajv',
  build(model) {
    const isValid = createAjv().compile(jsonSchemaOf(model))
    return (input) => (isValid(input) ? input : isValid.errors?.map(({ message }) => message))
  },
}

function fastestRule(kind: Kind): object {
  if (kind.type === 'text') return { type: 'string', min: kind.min, max: kind.max }
  if (kind.type === 'integer')
    return { type: 'number', integer: true, convert: true, min: kind.min, max: kind.max }
  if (kind.type === 'choice') return { type: 'enum', values: kind.choices }
  return kind.type === 'boolean'
    ? { type: 'boolean', convert: true }
    : { type: 'string', pattern: kind.pattern }
}

export const fastestValidator: Checker = {
  name: 'fastest-validator',
  build({ fields, rows }) {
    const items = rows && {
      items: { type: 'array', items: { type: 'object', props: mapFields(rows.fields, fastestRule) } },
    }
    // Its types describe an ES default export, and the package is CommonJS.
    const Validator = FastestValidator as unknown as typeof FastestValidator.default
    const check = new Validator().compile({ ...mapFields(fields, fastestRule), ...items })
    return (input) => {
      const verdict = check(input)
      return Array.isArray(verdict) ? verdict.map(({ message }) => message) : input
    }
  },
}
