import { createRegistry, defineForm, parseForm } from 'formvet'
import { expect } from 'vitest'
import { summary } from './forms.js'

/** A form's first check is the walker's, and its second the fast path's. Both must give what this returns. */
export function judged(spec, sent, options) {
  const form = Array.isArray(spec) ? defineForm(spec, options) : spec
  const input = typeof sent === 'string' ? parseForm(sent) : sent
  const [walked, generated] = [form.check(input), form.check(input)]
  expect(generated.issues).toEqual(walked.issues)
  expect(generated.values).toEqual(walked.values)
  return summary(walked)
}

export const errorsOf = (...args) => judged(...args).errors

/** The values of a check that must pass. */
export function valuesOf(...args) {
  const { errors, values } = judged(...args)
  expect(errors).toEqual({})
  return values
}

export const times = (length, make) => Array.from({ length }, (_, index) => make(index))

export function registryOf(rules) {
  const registry = createRegistry()
  for (const [name, definition] of Object.entries(rules)) registry.rule(name, definition)
  return registry
}
