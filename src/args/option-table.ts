import { show, SpecError } from '../errors/spec-error.js'
import { splitBrackets } from '../input/names.js'
import { ROW } from '../input/shape.js'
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
  const flatten = (field: FieldDescription): FieldDescription[] => {
    const { key, kind, name, tag, fields = [], branches = {} } = field
    if (kind === 'group') return undeclaredMembers(field)
    if (kind === 'any') {
      throw new SpecError(
        `Field "${key}": a command line has only text, so it cannot give a JSON_VALUE or an INSTANCE_OF. Use JSON.`,
      )
    }
    // Only the chosen branch needs its fields.
    const optional = Object.values(branches)
      .flat()
      .flatMap(flatten)
      .map((each) => ({ ...each, required: false }))
    return [
      ...(name === undefined ? [] : [field]),
      ...(tag ? [tag] : []),
      ...fields.flatMap(flatten),
      ...optional,
    ]
  }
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
    const isKey = (at: number): boolean =>
      plan.shape.at([name, ...rest.slice(0, at).map((step) => (step === '*' ? ROW : step))])?.isMap === true
    const subkey =
      rest.length > 0 ? rest.map((step, at) => (isKey(at) ? '<key>' : step)).join('.') : undefined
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
  const mixed = options.find((one) =>
    options.some(({ name, isFlag }) => name === one.name && isFlag !== one.isFlag),
  )
  if (mixed && plan.root.children.has(''))
    throw new SpecError(
      `--${mixed.name} is a flag in one branch of the SWITCH, and takes a value in another.`,
    )
  return options
}

function shortOf({ key, data }: FieldDescription): string | undefined {
  const short = isObject(data) ? data.short : undefined
  if (short === undefined || (typeof short === 'string' && /^[^\s-]$/.test(short))) return short
  throw new SpecError(`Field "${key}": data.short must be one character, not ${show(short)}.`)
}
