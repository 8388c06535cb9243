import { show, SpecError } from '../errors/spec-error.js'
import { splitBrackets } from '../input/names.js'
import { isObject } from '../language/kinds.js'
import { describeFields } from '../schema/describe.js'
import type { FieldDescription } from '../schema/describe.js'
import type { Plan } from '../spec/plan.js'

/** A field as the command line has it. */
export interface Option {
  /** What follows `--`. */
  name: string
  /** For a nested field, the `key` of `--name key=value`. */
  subkey: string | undefined
  short: string | undefined
  isFlag: boolean
  field: FieldDescription
}

export function optionsOf(plan: Plan, locale: string | undefined): Option[] {
  const flatten = (field: FieldDescription): FieldDescription[] =>
    field.kind === 'group' ? undeclaredMembers(field) : [field, ...(field.fields ?? []).flatMap(flatten)]
  const declared = describeFields(plan, locale, [])
  const undeclaredMembers = ({ members = [], label }: FieldDescription): FieldDescription[] =>
    members
      .filter((key) => plan.shape.members.has(key) && !declared.some((field) => field.key === key))
      .map((key) => ({
        key,
        name: key,
        label,
        kind: 'text',
        required: false,
        multiple: false,
        conditional: false,
        normalize: false,
        rules: [],
        facets: {},
      }))

  const options = declared.flatMap(flatten).map((field): Option => {
    const [name = '', ...rest] = splitBrackets(field.name ?? '')
    const subkey = rest.length > 0 ? rest.join('.') : undefined
    return {
      name,
      subkey,
      short: shortOf(field),
      isFlag: subkey === undefined && field.facets.html?.type === 'checkbox',
      field: field.label === name ? { ...field, label: undefined } : field,
    }
  })
  const clash = options.find(
    (one) =>
      one.short !== undefined &&
      options.some((other) => other.short === one.short && other.name !== one.name),
  )
  if (clash) throw new SpecError(`Two options have the short name -${clash.short ?? ''}.`)
  return options
}

function shortOf({ key, data }: FieldDescription): string | undefined {
  const short = isObject(data) ? data.short : undefined
  if (short === undefined || (typeof short === 'string' && /^[^\s-]$/.test(short))) return short
  throw new SpecError(`Field "${key}": data.short must be one character, not ${show(short)}.`)
}
