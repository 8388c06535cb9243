import { inspect } from 'node:util'
import type { FieldDescription } from '../schema/describe.js'
import type { Option } from './option-table.js'

export interface Command {
  name: string
  description: string | undefined
  options: readonly Option[]
  positionals: readonly string[]
}

function placeholder({ facets }: FieldDescription): string {
  return `<${facets.enum?.join('|') ?? facets.format ?? (facets.type === 'string' ? undefined : facets.type) ?? 'value'}>`
}

function spelling({ name, subkey, short, isFlag, field }: Option, { positionals }: Command): string {
  if (positionals.includes(name)) return `<${name}>`
  const value = `${subkey === undefined ? '' : `${subkey}=`}${placeholder(field)}`
  return `${short === undefined ? '    ' : `-${short}, `}${isFlag ? `--[no-]${name}` : `--${name} ${value}`}`
}

function remarks({ field, isFlag }: Option): string {
  const hasDefault = field.default !== undefined && !(isFlag && field.default === false)
  const shown = typeof field.default === 'string' ? field.default : inspect(field.default)
  const all = [
    field.required && 'required',
    field.multiple && 'repeatable',
    hasDefault && `default: ${shown}`,
  ].filter(Boolean)
  return all.length > 0 ? `(${all.join(', ')})` : ''
}

function synopsis({ name, options, positionals }: Command): string {
  const operands = positionals.map((key) => {
    const field = options.find((option) => option.name === key)?.field
    const operand = `<${key}>${field?.multiple ? '...' : ''}`
    return field?.required ? operand : `[${operand}]`
  })
  return [name, '[options]', ...operands].join(' ')
}

/** An object is given through its fields, which have lines of their own. */
function listed({ options }: Command): Option[] {
  const single = options.filter(({ field }) => field.kind === 'text' || field.kind === 'file')
  // Branches may share a field, and a tag may have an entry too.
  return single.filter(
    ({ field }, at) =>
      at === single.findIndex((other) => other.field.name === field.name && other.field.key === field.key),
  )
}

const sentence = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ')

const BUILT_IN = [
  ['--help', 'Show the usage'],
  ['--man', 'Show the full manual'],
] as const

/** What `--help` prints: a line for each option. */
export function shortUsage(command: Command): string {
  const rows = [
    ...listed(command).map((option) => {
      const { label, description } = option.field
      return [
        spelling(option, command),
        sentence([label, description?.split('\n', 1)[0]].filter(Boolean).join(': '), remarks(option)),
      ] as const
    }),
    ...BUILT_IN.map(([name, text]) => [`    ${name}`, text] as const),
  ]
  const width = Math.max(...rows.map(([left]) => left.length))
  const table = rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`.trimEnd()).join('\n')
  return `${[`Usage: ${synopsis(command)}`, command.description?.split('\n', 1)[0], `Options:\n${table}`].filter(Boolean).join('\n\n')}\n`
}

/** What `--man` prints: whole descriptions, and the rules. */
export function longUsage(command: Command): string {
  const indent = (text: string): string => text.replace(/^(?=.)/gm, '    ')
  const entries = listed(command).map((option) => {
    const { label, description, rules } = option.field
    const written = rules.map(({ name, args }) =>
      sentence(name, ...args.map((each) => (typeof each === 'string' ? each : JSON.stringify(each)))),
    )
    const body = [
      sentence(label, remarks(option)),
      description,
      written.length > 0 && `Rules: ${written.join(', ')}`,
    ].filter(Boolean)
    return [spelling(option, command).trimStart(), ...body.map((text) => indent(String(text)))].join('\n')
  })
  const sections = {
    NAME: command.name,
    SYNOPSIS: synopsis(command),
    DESCRIPTION: command.description,
    OPTIONS: [...entries, ...BUILT_IN.map(([name, text]) => `${name}\n${indent(text)}`)].join('\n\n'),
  }
  return Object.entries(sections)
    .flatMap(([title, text]) => (text ? [`${title}\n${indent(text)}\n`] : []))
    .join('\n')
}
