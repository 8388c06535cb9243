// German 1.200 is a number before NUMBER_FORMAT and another after it, so all of a field's rules must see the same one.
import { SpecError } from '../errors/spec-error.js'
import { BoundRule } from './bound-rule.js'
import type { Step } from './bound-rule.js'
import { comparisons } from './families/comparisons.js'
import { numbers } from './families/numbers.js'
import { ranges } from './families/ranges.js'

/** The steps of each rule that this one holds, as `ANY_OF` does. They have a text of their own. */
const inside = ({ origin, role }: Step): (readonly Step[])[] =>
  role === 'test'
    ? (origin?.args ?? []).flatMap((each) => (each instanceof BoundRule ? [each.parts.steps] : []))
    : []

const rewrites = ({ isGate, role }: Step): boolean => isGate && role === 'filter'

export const holdsNumberFormat = (step: Step): boolean =>
  rewrites(step) || inside(step).flat().some(holdsNumberFormat)

function split(steps: readonly Step[]): [before: readonly Step[], after: readonly Step[]] {
  const at = steps.findIndex(rewrites)
  return at < 0 ? [steps, []] : [steps.slice(0, at), steps.slice(at + 1)]
}

const readsPlainNumber = (step: Step): boolean =>
  (step.role !== 'normalize' &&
    [numbers, comparisons, ranges].some((family) => Object.hasOwn(family, step.origin?.name ?? ''))) ||
  inside(step).some((steps) => split(steps)[0].some(readsPlainNumber))

export function checkNumberOrder(steps: readonly Step[]): void {
  const [before, after] = split(steps)
  if (after.some(holdsNumberFormat)) throw new SpecError('A number can have only one NUMBER_FORMAT.')
  const formats = steps.filter(holdsNumberFormat)
  if (before.some((step) => formats.some((format) => format !== step) && readsPlainNumber(step)))
    throw new SpecError(
      'Put NUMBER_FORMAT before every rule for numbers, and beside them, or they would read another number.',
    )
  steps.flatMap(inside).forEach(checkNumberOrder)
}
