import fc from 'fast-check'
import { defineForm } from 'formvet'
import { describe, expect, it } from 'vitest'
import { deepFreeze, runs } from '../support/forms.js'
import { randomForm } from '../support/random-forms.js'

const SAMPLES = [0, 1, 2, 3, 4, 5]

function formOf({ spec, options, isPartial }, more) {
  const form = defineForm(spec, { ...options, ...more })
  return isPartial ? form.partial() : form
}

/** The values go in twice, for their JSON shows the order of their keys. */
const allOf = (results) => ({
  values: results.values,
  order: JSON.stringify(results.values),
  errors: results.errors,
  issues: results.issues,
  missing: results.missing(),
  raw: results.error().map((key) => results.raw(key)),
})

const forSeeds = (count, property) =>
  fc.assert(fc.asyncProperty(fc.noBias(fc.noShrink(fc.nat())), property), runs(count))

describe('over specs that mix features', () => {
  it.each([true, false])(
    'the walker and the fast path give the same Results (newer shapes: %s)',
    (hasShapes) =>
      forSeeds(60, async (seed) => {
        const random = randomForm(seed, { hasShapes })
        const run = (form, input) => ({ ...allOf(form.check(input)), calls: random.calls.splice(0).sort() })
        const used = formOf(random)
        run(used, {})
        for (const number of SAMPLES) {
          const input = deepFreeze(random.sample(number).input)
          // A form's first check is the walker's.
          expect(run(used, input)).toStrictEqual(run(formOf(random), input))
        }
      }),
  )

  it('whatever was sent for a declared field is in values or has an error', () =>
    forSeeds(300, async (seed) => {
      const random = randomForm(seed, { isAsync: seed % 3 === 0 })
      const form = formOf(random)
      const liesIn = (inner, outer) => outer === '' || `${inner}.`.startsWith(`${outer}.`)
      for (const number of SAMPLES) {
        const { input, tracked } = random.sample(number)
        const results = await form.checkAsync(input)
        const kept = JSON.stringify(results.values)
        const isExcused = ({ key, wholes }) =>
          results
            .error()
            .some((failed) => liesIn(key, failed) || wholes.some((whole) => liesIn(failed, whole)))
        expect(tracked.filter((sent) => !kept.includes(sent.text) && !isExcused(sent))).toEqual([])
      }
    }))

  it('an undeclared key changes nothing, unless the form is strict', () =>
    forSeeds(200, async (seed) => {
      const random = randomForm(seed, { isAsync: seed % 3 === 0 })
      const form = formOf(random, { strict: false })
      const run = async (number, addsUndeclared) => {
        const { values, issues } = await form.checkAsync(random.sample(number, addsUndeclared).input)
        return { values, issues }
      }
      for (const number of SAMPLES) expect(await run(number, true)).toStrictEqual(await run(number, false))
    }))
})
