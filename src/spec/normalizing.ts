import { stepsOf } from './field.js'
import type { Field } from './plan.js'

/** Settles for each field whether it is normalized, and by which steps. */
export function planNormalizing(fields: readonly Field[], byDefault: boolean, areSecret: boolean): void {
  markPasswords(fields, areSecret)
  for (const field of fields) {
    field.normalizes = !field.isPassword && wantsNormalize(field, byDefault)
    field.normalizers = stepsOf(field.rules, 'normalize')
  }
  // Or the same full-width address, typed twice, would differ from itself.
  for (const compared of fields.filter(({ implied }) => implied.sameText).map(comparedBy)) {
    const texts = compared.filter(({ kind }) => kind === 'text')
    const shared = texts.flatMap(({ normalizers }) => normalizers)
    for (const field of texts) if (field.normalizers.length === 0) field.normalizers = shared
  }
}

export const wantsNormalize = (field: Field | undefined, byDefault: boolean): boolean =>
  field ? (field.options.normalize ?? wantsNormalize(field.parent, byDefault)) : byDefault

/** Marks the fields that `normalize` must leave alone: passwords, and whatever is compared with one. */
function markPasswords(fields: readonly Field[], areSecret: boolean): void {
  for (const field of fields) {
    field.isPassword =
      areSecret ||
      field.implied.password === true ||
      /password/i.test(`${field.key} ${field.options.from ?? ''}`)
  }
  let comparisons = fields.map(comparedBy).filter((compared) => compared.length > 1)
  for (let found; (found = comparisons.find((compared) => compared.some((field) => field.isPassword)));) {
    for (const field of found) field.isPassword = true
    comparisons = comparisons.filter((compared) => !compared.every((field) => field.isPassword))
  }
}

/** The field, and all that its tests read. A presence rule or a bound only asks what another field holds. */
function comparedBy(field: Field): Field[] {
  const tests = stepsOf(field.rules, 'test')
  const siblings = tests.flatMap((step) => step.compared).flatMap((name) => field.siblings.get(name) ?? [])
  return [field, ...siblings, ...(tests.length > 0 ? field.members : [])]
}
