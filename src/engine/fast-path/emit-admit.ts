// Statements that make `holder` the input. A flat form's needs no nesting if all its keys are own and declared.
import { stepsOf } from '../../spec/field.js'
import type { Plan } from '../../spec/plan.js'
import { admit } from '../admit.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

/** Past this many names, V8 reads them no faster than the reader compares them. */
const MOST_NAMES = 24

/** So many optional fields give more shapes of input than V8 tells apart. Then a loop over the keys reads them faster. */
const MANY_OPTIONAL = 3

const IF_PLAIN =
  'if (typeof holder === "object" && holder !== null && (holder.constructor === Object || holder.constructor === undefined))'
const IS_OWN = 'Object.prototype.hasOwnProperty.call(holder, name)'

/** `variables` names, by key, those that may already hold what was sent. */
export function emitAdmit(
  program: Program,
  { root, shape, options }: Plan,
): { code: string; variables: ReadonlyMap<string, string> } {
  const inFull = `if (!${program.call(admit, 'findings', 'holder')}) return {}; holder = findings.input`
  const names = [...new Set([...shape.names, '_csrf'])]
  const isFlat = shape.branches.length === 0 && shape.row === undefined && options.before === undefined
  if (!isFlat || names.length > MOST_NAMES || names.some((name) => name in Object.prototype))
    return { code: inFull, variables: new Map() }
  const optional = [...root.children.values()].filter(({ rules }) => stepsOf(rules, 'presence').length === 0)
  const variables = new Map(
    optional.length < MANY_OPTIONAL ? [] : names.map((name, at) => [name, `sent${at}`]),
  )
  const code = lines(
    variables.size > 0 ? emitGathering(variables) : emitCounting(names),
    'if (isTidy) findings.sent = findings.input = holder',
    `else { ${[...variables.values(), 'undefined'].join(' = ')}; ${inFull} }`,
  )
  return { code, variables }
}

const emitCounting = (names: readonly string[]): string =>
  lines(
    'let keys = 0',
    `${IF_PLAIN} for (const name in holder) keys += ${IS_OWN} ? 1 : 1000`,
    `const isTidy = keys > 0 && keys === ${names.map((name) => `(holder[${quote(name)}] === undefined ? 0 : 1)`).join(' + ')}`,
  )

const emitGathering = (variables: ReadonlyMap<string, string>): string =>
  lines(
    `let isTidy = false, ${[...variables.values()].join(', ')}`,
    `${IF_PLAIN} for (const name in holder) {`,
    `if (!(isTidy = ${IS_OWN})) break`,
    [...variables].map(([name, variable]) => `if (name === ${quote(name)}) ${variable} = holder[name]; else`),
    '{ isTidy = false; break }',
    '}',
  )
