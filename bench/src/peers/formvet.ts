import { defineForm } from '../formvet.js'
import type { Entry, Spec } from '../formvet.js'
import type { Fields, Kind, Model } from '../models.js'
import type { Check, Checker } from './checker.js'

function rulesOf(kind: Kind): Entry[1] {
  if (kind.type === 'text') return [['LENGTH', kind.min, kind.max]]
  if (kind.type === 'integer') return ['UINT', ['BETWEEN', kind.min, kind.max]]
  if ('choices' in kind) return [['CHOICE', ...kind.choices]]
  if (kind.type === 'pattern') return [kind.rule ?? ['REGEX', kind.pattern]]
  return [kind.type === 'checkbox' ? 'CHECKBOX' : 'BOOL']
}

export function specOf({ fields, rows, confirms }: Model): Spec {
  const entries = (some: Fields, prefix: string): Entry[] =>
    Object.entries(some).map(([name, { kind, isOptional }]) => [
      prefix + name,
      [...(isOptional || kind.type === 'checkbox' ? [] : ['NOT_NULL']), ...rulesOf(kind)],
      kind.type === 'choices' ? { multiple: true } : {},
    ])
  const group: Entry[] = confirms ? [[{ passwords: ['password', 'confirm'] }, ['DUPLICATION']]] : []
  return [...entries(fields, ''), ...group, ...entries(rows?.fields ?? {}, 'items.*.')]
}

function checkOf(spec: Spec, normalize = false): Check {
  const form = defineForm(spec, { normalize })
  return (input) => {
    const results = form.check(input)
    return results.hasError ? results.getErrorMessages() : results.values
  }
}

export const builtIn: Checker = { name: 'formvet', build: (model) => checkOf(specOf(model)) }
export const normalizing: Checker = {
  name: 'formvet, with normalize',
  build: (model) => checkOf(specOf(model), true),
}
