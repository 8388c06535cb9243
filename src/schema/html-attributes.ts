import type { AnyForm } from '../form/form.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { allOfFacets } from '../rules/facets.js'
import type { Facets } from '../rules/facets.js'
import type { Spec } from '../spec/entry.js'
import { isMultiple, stepsOf, subformsOf } from '../spec/field.js'
import { joinKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'
import { aroundOf, OUTERMOST } from './around.js'
import type { Around } from './around.js'
import { facetsOf, fieldsAndMembers, planOf } from './demands.js'
import { inputName } from './describe.js'
import { htmlPattern } from './html-pattern.js'
import { isNumeric } from './json-keywords.js'
import { trailInto } from './recursion.js'
import type { Trail } from './recursion.js'

export { aroundOf, OUTERMOST }
export type { Around }

/** The values are plain text: your template engine escapes them. */
export interface HtmlAttributes {
  /** In bracket form. Put a row's index in place of `*`. */
  name: string
  type?: string
  required?: true
  minlength?: number
  maxlength?: number
  min?: number
  max?: number
  step?: number | 'any'
  pattern?: string
  inputmode?: string
  multiple?: true
  accept?: string
}

/** Attributes for each input, by field key. They never make a browser block what the server would accept. */
export function toHtmlAttributes(form: Spec<never> | AnyForm): Record<string, HtmlAttributes> {
  const plan = planOf('toHtmlAttributes', form, {}, {})
  const attributes = new Map<string, HtmlAttributes>()
  for (const [key, own] of inputsOf(plan, '', OUTERMOST, [])) {
    const other = attributes.get(key)
    attributes.set(key, other ? sharedBy(other, own) : own)
  }
  return Object.fromEntries(attributes)
}

/** Two branches may have a field of one name, and its input must then suit both. */
const sharedBy = (one: HtmlAttributes, other: HtmlAttributes): HtmlAttributes =>
  JSON.stringify(one) === JSON.stringify(other) ? one : { name: one.name, type: 'text' }

type Input = [key: string, attributes: HtmlAttributes]

function inputsOf(plan: Plan, prefix: string, holder: Around, trail: Trail): Input[] {
  const inputsAt = (field: Field): Input[] => {
    const around = aroundOf(plan, field, holder)
    const key = joinKey(prefix, field.key)
    if (field.traits.parsesJson && field.subform) return [[key, attributesOf(field, around)]]
    if (field.subform ?? field.tag) {
      const inside = trailInto(field, trail)
      return [
        ...(field.tag && !field.tag.entry ? inputsAt(field.tag) : []),
        ...(inside ? subformsOf(field).flatMap((subform) => inputsOf(subform, key, around, inside)) : []),
      ]
    }
    const isInput =
      (field.kind === 'text' || field.kind === 'file') &&
      field.source.part !== 'headers' &&
      field.source.part !== 'params'
    return isInput ? [[key, attributesOf(field, around)]] : []
  }
  return fieldsAndMembers(plan).flatMap(inputsAt)
}

/** Types that check what was typed. A picker, or a field that only hides its text, blocks nothing. */
const CHECKING_TYPES = ['email', 'url', 'number']
const TYPED_TYPES = ['text', 'email', 'url', 'tel', 'password', 'search']

/** The attributes of one field's input. */
export function attributesOf(field: Field, { path, mayBeBlank, mayBeAnything }: Around): HtmlAttributes {
  const facets = facetsOf(field)
  const isChanged = mayBeAnything || stepsOf([...field.filters, ...field.rules], 'filter').length > 0
  const isAsTyped = !isChanged && !field.normalizes
  const wanted = facets.html?.type ?? (isNumeric(facets.type) && !facets.enum ? 'number' : 'text')
  // An email input with `multiple` sends its addresses as one text, joined by commas.
  const isCheckable = isAsTyped && !(wanted === 'email' && isMultiple(field))
  const type = !isCheckable && CHECKING_TYPES.includes(wanted) ? 'text' : wanted
  // On a group of checkboxes, `required` would demand every one. On a single one, it demands a tick.
  const canRequire =
    field.kind === 'file' || (type === 'checkbox' ? facets.enum?.includes(true) : !isMultiple(field))
  const required = !mayBeBlank && !mayBeAnything && canRequire
  // Trimming alone only shortens, so the lower bound holds, unless blank text would count as empty.
  const keepsFloor = isAsTyped || (!isChanged && required && field.normalizers.length === 0)
  return withoutUndefined({
    name: inputName(path),
    type,
    required: required ? true : undefined,
    ...(type === 'number' && numberAttributes(facets)),
    ...(TYPED_TYPES.includes(type) && keepsFloor && facets.minLength && { minlength: facets.minLength }),
    ...(TYPED_TYPES.includes(type) && isAsTyped && textAttributes(facets)),
    ...((type === 'time' || type === 'datetime-local') && { step: 'any' as const }),
    inputmode: type === 'text' ? inputModeOf(wanted, facets) : undefined,
    multiple: isMultiple(field) ? true : undefined,
    accept: facets.html?.accept,
  })
}

function textAttributes(facets: Facets): Partial<HtmlAttributes> {
  const { maxLength, ascii } = facets
  return {
    // Browsers count UTF-16 units, and a character such as 𠮷 takes two.
    maxlength: maxLength === undefined || ascii ? maxLength : 2 * maxLength,
    pattern: htmlPattern(allOfFacets(facets).flatMap(({ pattern }) => pattern ?? [])),
  }
}

function numberAttributes({
  type,
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
  multipleOf,
}: Facets): Partial<HtmlAttributes> {
  let min = Math.max(minimum ?? -Infinity, exclusiveMinimum ?? -Infinity)
  let max = Math.min(maximum ?? Infinity, exclusiveMaximum ?? Infinity)
  if (type === 'integer') {
    min = min === exclusiveMinimum ? Math.floor(min) + 1 : Math.ceil(min)
    max = max === exclusiveMaximum ? Math.ceil(max) - 1 : Math.floor(max)
  }
  const shown = (bound: number): number | undefined =>
    Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound + 0 : undefined
  // Browsers count steps from `min`, and the server from zero.
  const isOnStep = multipleOf !== undefined && Number.isInteger((shown(min) ?? 0) / multipleOf)
  return { min: shown(min), max: shown(max), step: isOnStep ? multipleOf : type === 'integer' ? 1 : 'any' }
}

/** A phone's number pad has no minus sign. */
function inputModeOf(
  wanted: string,
  { html, type, minimum = -1, exclusiveMinimum = -1 }: Facets,
): string | undefined {
  if (wanted !== 'number') return html?.inputmode ?? (CHECKING_TYPES.includes(wanted) ? wanted : undefined)
  return minimum >= 0 || exclusiveMinimum >= 0 ? (type === 'integer' ? 'numeric' : 'decimal') : undefined
}
