import { body, validationResult } from 'express-validator'
import type { ValidationChain } from 'express-validator'
import { mapFields } from '../models.js'
import type { Field, Model } from '../models.js'
import type { Checker } from './checker.js'

function chainOf({ kind }: Field, name: string): ValidationChain {
  if (kind.type === 'text') return body(name).isLength({ min: kind.min, max: kind.max })
  if (kind.type === 'integer') return body(name).isInt({ min: kind.min, max: kind.max }).toInt()
  if (kind.type === 'choice') return body(name).isIn(kind.choices)
  return kind.type === 'pattern' ? body(name).matches(kind.pattern) : body(name).isBoolean().toBoolean()
}

export const chainsOf = ({ fields, rows }: Model): ValidationChain[] => [
  ...Object.values(mapFields(fields, chainOf)),
  ...Object.values(mapFields(rows?.fields ?? {}, (field, name) => chainOf(field, `items.*.${name}`))),
]

export const expressValidator: Checker = {
  name: 'express-validator',
  isAsync: true,
  build(model) {
    const chains = chainsOf(model)
    return async (input) => {
      const request = { body: input }
      for (const chain of chains) await chain.run(request)
      const errors = validationResult(request)
      return errors.isEmpty() ? input : errors.array().map(({ msg }): unknown => msg)
    }
  },
}
