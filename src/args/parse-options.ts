import { basename } from 'node:path'
import { parseArgs } from 'node:util'
import { SpecError, within } from '../errors/spec-error.js'
import type { CheckOptions, Checkable } from '../form/form.js'
import { append, createRecord } from '../input/records.js'
import type { Input } from '../input/records.js'
import type { Shape } from '../input/shape.js'
import { checkOptions } from '../options/check-options.js'
import { ANYTHING, FUNCTION, listOf, TEXT } from '../options/expectations.js'
import { FORM_OPTIONS } from '../spec/form-options.js'
import type { FormOptions, SingleHooks } from '../spec/form-options.js'
import type { Infer } from '../spec/infer.js'
import type { Results } from '../spec/results.js'
import type { Tuple, WrittenSpec } from '../spec/written-spec.js'
import { closedForm, surplusName } from './closed-form.js'
import { splitAtMap } from './map-keys.js'
import { optionsOf } from './option-table.js'
import type { Option } from './option-table.js'
import { longUsage, shortUsage } from './usage.js'
import type { Command } from './usage.js'

export type CommandOptions = Options & SingleHooks<unknown>

interface Options extends FormOptions, CheckOptions {
  /** Default: the process's own, without `node` and the script. */
  argv?: readonly string[]
  /** The command's name in the usage. Default: the script's. */
  name?: string
  description?: string
  /** The fields that take the bare arguments, in order. A last one with `multiple` takes all the rest. */
  positionals?: readonly string[]
  /** Gets the text of `--help` or `--man`. Default: print it, and exit with 0. */
  onHelp?: (text: string) => void
}

const EXPECTED = {
  ...FORM_OPTIONS,
  argv: listOf(TEXT),
  name: TEXT,
  description: TEXT,
  positionals: listOf(TEXT),
  onHelp: FUNCTION,
  locale: TEXT,
  context: ANYTHING,
}

/**
 * Checks a command line against a spec.
 *
 * @example
 * parseOptions([['port', ['UINT'], { default: 80 }]], { argv: ['--port', '8080'] }).values // { port: 8080 }
 */
export function parseOptions<
  const S extends Checkable,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
>(spec: WrittenSpec<S, K, R, M>, options?: Options): Results<Infer<S>>
export function parseOptions(spec: unknown, options: Options = {}): unknown {
  within('parseOptions', () => checkOptions(options, EXPECTED))
  const {
    argv = process.argv.slice(2),
    name = basename(process.argv[1] ?? 'node'),
    description,
    positionals = [],
    onHelp = printAndExit,
    locale,
    context,
    ...defaults
  } = options
  const form = closedForm(spec, defaults)
  const command: Command = { name, description, positionals, options: optionsOf(form.plan, locale) }
  const stray = positionals.find((key) => !find(command, key))
  if (stray !== undefined)
    throw new SpecError(`parseOptions: the positional "${stray}" is no field of the spec.`)

  const input = readArgv(argv, command, form.plan.shape)
  const asked = ['man', 'help', 'h'].filter((key) => key in input && !find(command, key))
  for (const key of asked) Reflect.deleteProperty(input, key)
  if (asked.length > 0) onHelp(asked[0] === 'man' ? longUsage(command) : shortUsage(command))
  return form.check(input, { locale, context })
}

function printAndExit(text: string): void {
  process.stdout.write(text)
  process.exit(0)
}

const find = ({ options }: Command, name: string): Option | undefined =>
  options.find((option) => option.name === name)

/** Whatever is wrong goes into the input too, so that the form reports it along with all else. */
function readArgv(argv: readonly string[], command: Command, shape: Shape): Input {
  const table = command.options.map(
    ({ name, short, isFlag }) =>
      [name, { type: isFlag ? 'boolean' : 'string', ...(short && { short }) }] as const,
  )
  // parseArgs would read a negative number as short options, so it is shown a stand-in.
  const shield = (arg: string): string =>
    /^-\.?\d/.test(arg) && !command.options.some(({ short }) => short === arg[1]) ? '0' : arg
  // The first entry for a name wins, which is an object's own where it has one.
  const { tokens } = parseArgs({
    args: argv.map(shield),
    options: Object.fromEntries(table.reverse()),
    strict: false,
    tokens: true,
  })
  const input = createRecord()
  const maps = new Map<string, Input>()
  const last = command.positionals.at(-1)
  let bare = 0
  for (const token of tokens) {
    if (token.kind === 'positional') {
      const name =
        command.positionals[bare] ??
        (last !== undefined && find(command, last)?.field.multiple ? last : surplusName(bare))
      append(input, name, argv[token.index])
      bare++
    } else if (token.kind === 'option') {
      // In `--name --force`, the value of `name` was forgotten.
      const isApart = token.inlineValue === false
      const value = !isApart ? token.value : /^-./.test(token.value) ? undefined : argv[token.index + 1]
      const [name, sent] = pairOf(command, token.name, value)
      const [map, key = ''] = (find(command, token.name) && splitAtMap(shape, name)) ?? []
      if (map === undefined) append(input, name, sent)
      else {
        const entries = maps.get(map) ?? createRecord()
        maps.set(map, entries)
        append(entries, key, sent)
      }
    }
  }
  for (const [name, entries] of maps) append(input, name, entries)
  return input
}

/** A forgotten value is a list of none inside a list, which neither a single field nor a list field accepts. */
function pairOf(command: Command, name: string, value: string | undefined): [name: string, value: unknown] {
  const option = find(command, name)
  if (!option)
    return name.startsWith('no-') && value === undefined && find(command, name.slice(3))?.isFlag
      ? [name.slice(3), '0']
      : [name, '']
  if (option.isFlag) return [name, value ?? '1']
  const isJson = /^\s*[[{]/.test(value ?? '') && takesJsonText(option.field)
  const isNested = !isJson && (option.subkey !== undefined || option.field.kind !== 'text')
  const equals = isNested ? (value?.indexOf('=') ?? -1) : -1
  return equals > 0 && value
    ? [`${name}.${value.slice(0, equals)}`, value.slice(equals + 1)]
    : [name, value ?? [[]]]
}

const takesJsonText = ({ kind, facets }: Option['field']): boolean =>
  kind === 'form' && facets.contentMediaType === 'application/json'
