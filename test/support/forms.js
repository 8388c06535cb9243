import { defineForm } from 'formvet'
import { en, ja } from 'formvet/messages'

/** The failed rules by key, and the values. */
export const summary = (results) => ({
  errors: Object.fromEntries(results.error().map((key) => [key, results.error(key)])),
  values: results.values,
})

export const outcome = (spec, input, options) => summary(defineForm(spec, options).check(input))

export const messagesOf = (spec, input, locale, options) =>
  defineForm(spec, { messages: [en, ja], ...options })
    .check(input, { locale })
    .getErrorMessages()

/** Property tests are seeded and quick. FUZZ=100 runs them a hundred times as long, from a new seed. */
export const runs = (count) =>
  process.env.FUZZ ? { numRuns: count * Number(process.env.FUZZ) } : { seed: 20261221, numRuns: count }

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

export const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0)
