import { defineForm } from '../formvet.js'
import type { Entry, Spec } from '../formvet.js'
import type { Fields, Kind, Model } from '../models.js'
import type { Check, Checker } from './checker.js'

function rulesOf(kind: Kind, usesPatterns: boolean): Entry[1] {
  if (kind.type === 'text') return [['LENGTH', kind.min, kind.max]]
  if (kind.type === 'integer') return [['INT_RANGE', kind.min, kind.max]]
  if (kind.type === 'choice') return [['CHOICE', ...kind.choices]]
  if (kind.type === 'boolean') return ['BOOL']
  return [usesPatterns ? ['REGEX', kind.pattern] : kind.rule]
}

export function specOf({ fields, rows }: Model, usesPatterns = false): Spec {
  const entries = (some: Fields, prefix: string): Entry[] =>
    Object.entries(some).map(([name, { kind }]) => [
      prefix + name,
      ['NOT_NULL', ...rulesOf(kind, usesPatterns)],
    ])
  return [...entries(fields, ''), ...entries(rows?.fields ?? {}, 'items.*.')]
}

function checkOf(spec: Spec, normalize = false): Check {
  const form = defineForm(spec, { normalize })
  return (input) => {
    const results = form.check(input)
    return results.hasError ? results.getErrorMessages() : results.values
  }
}

export const builtIn: Checker = { name: 'formvet', build: (model) => checkOf(specOf(model)) }
export const samePatterns: Checker = {
  name: "formvet, with the peers' patterns",
  build: (model) => checkOf(specOf(model, true)),
}
export const normalizing: Checker = {
  name: 'formvet, with normalize',
  build: (model) => checkOf(specOf(model), true),
}
