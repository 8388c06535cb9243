import type { Field } from '../spec/plan.js'

/** The forms given by functions that an export is inside of. */
export type Trail = readonly unknown[]

/** The trail inside a field's subform, or `undefined` where that form is open already and would repeat without end. */
export function trailInto(field: Field, trail: Trail): Trail | undefined {
  if (!field.isRecursive) return trail
  // Each function has a plan of its own, so many that give one form would otherwise open in every order.
  const give = field.rules.find(({ parts }) => parts.subform)?.parts.subform as () => unknown
  const marks = [give, give()]
  return marks.some((mark) => trail.includes(mark)) ? undefined : [...trail, ...marks]
}
