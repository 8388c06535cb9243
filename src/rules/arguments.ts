import { show, SpecError } from '../errors/spec-error.js'
import { isList, isObject, isText } from '../language/kinds.js'
import type { Expectation } from '../options/expectations.js'
import { FieldLimit } from './field-limit.js'
import { isAbove, readBound } from './number-bounds.js'
import type { Bound } from './number-bounds.js'
import { numberOf } from './number-text.js'

/** What is wanted, in words, and a reader that gives the argument in its working form, or `undefined`. */
type Reader = readonly [wanted: string, read: (written: unknown) => unknown]

function readNumber(written: unknown): number | undefined {
  const number = isText(written) ? numberOf(written) : written
  return Number.isFinite(number) ? Number(number) : undefined
}

function readCount(written: unknown): number | undefined {
  const number = readNumber(written)
  return number !== undefined && Number.isInteger(number) && number >= 0 ? number : undefined
}

/** Without the `g` and `y` flags, a RegExp keeps no state between requests. */
function readPattern(written: unknown): RegExp | undefined {
  if (written instanceof RegExp) return new RegExp(written.source, written.flags.replace(/[gy]/g, ''))
  return isText(written) ? new RegExp(written) : undefined
}

const isScalar = (written: unknown): boolean =>
  isText(written) || Number.isFinite(written) || typeof written === 'boolean' || typeof written === 'bigint'

const asIs = (wanted: string, accepts: (written: unknown) => boolean): Reader => [
  wanted,
  (written) => (accepts(written) ? written : undefined),
]

const openEnded = ([wanted, read]: Reader, open: number): Reader => [
  `${wanted}, or '*'`,
  (written) => (written === '*' || written === open ? open : read(written)),
]

const orField = ([wanted, read]: Reader): Reader => [
  `${wanted}, or { field: 'key' }`,
  (written) => FieldLimit.read(written) ?? read(written),
]

const NUMBER: Reader = ['a number', readNumber]
const BOUND: Reader = ['a number', readBound]
const COUNT: Reader = ['a whole number of 0 or more', readCount]

const KINDS = {
  number: NUMBER,
  min: openEnded(NUMBER, -Infinity),
  max: openEnded(NUMBER, Infinity),
  exactMin: openEnded(BOUND, -Infinity),
  exactMax: openEnded(BOUND, Infinity),
  count: COUNT,
  minCount: openEnded(COUNT, 0),
  maxCount: openEnded(COUNT, Infinity),
  text: ['text', (written) => (isScalar(written) ? String(written) : undefined)],
  scalar: asIs('text, a number or a boolean', isScalar),
  boolean: asIs('true or false', (written) => typeof written === 'boolean'),
  pattern: ['a RegExp or its source', readPattern],
  textOrPattern: [
    'text or a RegExp',
    (written) => (isText(written) ? written || undefined : readPattern(written)),
  ],
  function: asIs('a function', (written) => typeof written === 'function'),
  field: asIs("a field's key", (written) => isText(written) && written !== ''),
  rule: asIs('a rule', (written) => isText(written) || isList(written)),
  form: asIs('a form, a spec or a function that gives one', (written) => Object(written) === written),
  any: asIs('given', () => true),
} satisfies Record<string, Reader>

/** Only built-in rules have these, as only they can ask how the field was judged. */
const ALL_KINDS = {
  ...KINDS,
  minOrField: orField(KINDS.exactMin),
  maxOrField: orField(KINDS.exactMax),
  anyOrField: orField(KINDS.any),
}

export type ArgumentKind = keyof typeof ALL_KINDS

/** A rule's parameters in order. `?` after a kind makes it optional, and `...` before the last takes the rest. */
export type Parameters = Readonly<Record<string, `${'' | '...'}${ArgumentKind}${'' | '?'}`>>

export interface Argument {
  kind: ArgumentKind
  written: unknown
  value: unknown
}

const kindOf = (parameter: string): string => parameter.replace(/^\.{3}|\?$/g, '')

export const PARAMETERS: Expectation = [
  `an object such as { min: 'number' }, with the kinds ${Object.keys(KINDS).join(', ')}`,
  (value) =>
    isObject(value) &&
    Object.values(value).every((each) => isText(each) && Object.hasOwn(KINDS, kindOf(each))),
]

/** Checks the arguments of one use of a rule. Where the rule declares no parameters, any pass as they are. */
export function readArguments(
  rule: string,
  parameters: Parameters | undefined,
  given: readonly unknown[],
): Argument[] {
  if (!parameters) return given.map((written) => ({ kind: 'any', written, value: written }))
  const mistake = (problem: string): SpecError =>
    new SpecError(`${problem}. Write ${usage(rule, parameters)}.`)
  const left = [...given]
  const args = Object.entries(parameters).flatMap(([name, parameter]) => {
    // PARAMETERS vouched for the kind when the rule was registered.
    const kind = kindOf(parameter) as ArgumentKind
    const isOptional = parameter.endsWith('?')
    const taken = parameter.startsWith('...') ? unwrap(left.splice(0), kind) : left.splice(0, 1)
    if (taken.length === 0 && !isOptional) throw mistake(`The argument "${name}" is missing`)
    return taken.map((written): Argument => {
      // JSON writes an argument that was skipped as null.
      if (isOptional && (written === undefined || written === null))
        return { kind: 'any', written: undefined, value: undefined }
      const [wanted, read] = ALL_KINDS[kind]
      const value = read(written) ?? undefined
      if (value === undefined) throw mistake(`The argument "${name}" must be ${wanted}, not ${show(written)}`)
      return { kind: value instanceof FieldLimit ? 'field' : kind, written, value }
    })
  })
  if (left.length > 0) throw mistake('It has too many arguments')
  return args
}

/** The rest may also be given as one array, except where an array is itself an argument. */
function unwrap(rest: readonly unknown[], kind: ArgumentKind): readonly unknown[] {
  return rest.length === 1 && isList(rest[0]) && kind !== 'rule' && kind !== 'any' ? rest[0] : rest
}

function usage(rule: string, parameters: Parameters): string {
  const names = Object.entries(parameters).map(([name, parameter]) =>
    parameter.replace(kindOf(parameter), name),
  )
  return names.length === 0 ? `'${rule}'` : `['${rule}', ${names.join(', ')}]`
}

/** For `create`: refuses bounds that no value could lie between. */
export function checkBounds(min: Bound, max: Bound): void {
  if (isAbove(min, max)) throw new SpecError(`The minimum ${min} is above the maximum ${max}. Swap them.`)
}
