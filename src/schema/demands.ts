// What the exports need to know about a field, all of it read from the plan and from its rules' facets.
import { within } from '../errors/spec-error.js'
import { fixedForm } from '../form/define-form.js'
import { findLabel, inLayers } from '../messages/lookup.js'
import { checkOptions } from '../options/check-options.js'
import type { Expectations } from '../options/expectations.js'
import { captionOf } from '../results/complaint.js'
import { mergeFacets } from '../rules/facets.js'
import type { Facets } from '../rules/facets.js'
import { descendants, hasDefault } from '../spec/field.js'
import type { Field, Plan } from '../spec/plan.js'

export function planOf<Options>(
  caller: string,
  form: unknown,
  options: Options,
  expected: Expectations<Options>,
): Plan {
  return within(caller, () => {
    checkOptions(options, expected)
    return fixedForm(form).plan
  })
}

/** Every field in spec order, with the members of groups that have no entry of their own. */
export const fieldsAndMembers = ({ root }: Plan): Field[] =>
  descendants(root)
    .slice(1)
    .flatMap((field) => [field, ...field.members.filter((member) => !member.entry)])
    .sort((a, b) => a.order - b.order)

/** The rule that converts the text has the first word on the type. */
export const facetsOf = ({ rules }: Field): Facets =>
  mergeFacets([
    { type: rules.find((rule) => rule.hasValue)?.facets.type },
    ...rules.map((rule) => rule.facets),
  ])

/** May the field be skipped, by its own `when` or by one above it? */
export const isConditional = (field: Field | undefined): boolean =>
  field !== undefined && (field.options.when !== undefined || isConditional(field.parent))

/** What a field's own rules say about leaving it out. */
export interface Presence {
  mustBeSent: boolean
  mayBeNull: boolean
  mayBeEmpty: boolean
}

export function presenceOf(field: Field): Presence {
  const { required, defined, minItems = 0 } = facetsOf(field)
  const isExcused = hasDefault(field) || isConditional(field)
  const mayBeEmpty = isExcused || !(required === true || minItems > 0)
  const mayBeNull = isExcused || (mayBeEmpty && defined !== true)
  return { mustBeSent: !mayBeNull && !field.options.partial, mayBeNull, mayBeEmpty }
}

export function textsOf(
  plan: Plan,
  field: Field,
  locale: string | undefined,
): { label?: string; description?: string } {
  const layers = plan.catalog.layersFor(locale ?? plan.catalog.fallback)
  const caption = captionOf(plan, field)
  return {
    label: findLabel(layers, caption, caption.pattern),
    description: inLayers(field.options.description, layers),
  }
}

/** The value of an empty field, unless a function makes it. */
export function fixedDefaultOf(field: Field): unknown {
  if (!hasDefault(field)) return field.implied.empty
  return typeof field.options.default === 'function' ? undefined : field.options.default
}
