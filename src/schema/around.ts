// What a field inherits from all that lies above it, as far as a browser's checks are concerned.
import type { Path } from '../input/shape.js'
import type { Field, Plan } from '../spec/plan.js'
import { isConditional, presenceOf } from './demands.js'

export interface Around {
  /** The input's names from the top of the outermost form. */
  path: Path
  mayBeBlank: boolean
  /** A hook may change the input before it is checked, `when` may skip it, or another branch may be chosen. */
  mayBeAnything: boolean
  /** It is a union's, so the forms that it holds are branches, of which all but one are hidden. */
  holdsBranches: boolean
}

/** What holds the outermost form. */
export const OUTERMOST: Around = { path: [], mayBeBlank: false, mayBeAnything: false, holdsBranches: false }

/**
 * The `Around` of any field of `plan`, however deep, and of a union's tag. `holder` is that of the field whose
 * subform or branch the plan is, or `OUTERMOST`.
 */
export function aroundOf(plan: Plan, field: Field, holder: Around): Around {
  return {
    path: [...holder.path, ...field.source.path],
    mayBeAnything:
      holder.mayBeAnything ||
      holder.holdsBranches ||
      plan.options.before !== undefined ||
      isConditional(field),
    mayBeBlank:
      holder.mayBeBlank ||
      presenceOf(field).mayBeEmpty ||
      field.options.partial === true ||
      hasDefaultAbove(field) ||
      liesInOptionalRow(field),
    holdsBranches: field.kind === 'union',
  }
}

const hasDefaultAbove = ({ parent }: Field): boolean =>
  parent !== undefined &&
  (parent.kind === 'object' || parent.kind === 'tuple') &&
  (parent.options.default !== undefined || hasDefaultAbove(parent))

const liesInOptionalRow = ({ parent }: Field): boolean =>
  parent !== undefined &&
  (parent.kind === 'map' || parent.options.skipBlank === true || liesInOptionalRow(parent))
