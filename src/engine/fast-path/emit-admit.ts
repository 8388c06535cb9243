import type { Plan } from '../../spec/plan.js'
import { admit } from '../admit.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

/** Past this many names, V8 reads them no faster than the reader compares them. */
const MOST_COUNTED = 24

/** Makes `holder` the input. A flat form's needs no nesting if it has just as many own keys as declared ones. */
export function emitAdmit(program: Program, { shape, options }: Plan): string {
  const inFull = `{ if (!${program.call(admit, 'findings', 'holder')}) return {}; holder = findings.input }`
  const names = [...new Set([...shape.names, '_csrf'])]
  const isFlat = shape.branches.length === 0 && shape.row === undefined && options.before === undefined
  if (!isFlat || names.length > MOST_COUNTED || names.some((name) => name in Object.prototype)) return inFull
  return lines(
    'let keys = 0',
    'if (typeof holder === "object" && holder !== null && (holder.constructor === Object || holder.constructor === undefined))',
    'for (const name in holder) keys += Object.prototype.hasOwnProperty.call(holder, name) ? 1 : 1000',
    `if (keys > 0 && keys === ${names.map((name) => `(holder[${quote(name)}] === undefined ? 0 : 1)`).join(' + ')})`,
    'findings.sent = findings.input = holder',
    `else ${inFull}`,
  )
}
