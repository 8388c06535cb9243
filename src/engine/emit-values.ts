import { defineMember } from '../input/records.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

/** A name in `values`, and the variable that holds its value, or `undefined` for no key. */
export type Member = readonly [name: string, variable: string]

/** Declares `values`. With every member there it is one literal, which V8 allocates at once in its final shape. */
export function emitValues(program: Program, members: readonly Member[]): string {
  // In a literal and in an assignment, this name would set the prototype.
  const isSpecial = (name: string): boolean => name === '__proto__'
  const literal = members.map(
    ([name, variable]) => `${isSpecial(name) ? `[${quote(name)}]` : quote(name)}: ${variable}`,
  )
  const add = ([name, variable]: Member): string =>
    isSpecial(name)
      ? program.call(defineMember, 'values', quote(name), variable)
      : `values[${quote(name)}] = ${variable}`
  return lines(
    'let values',
    `if (${members.map(([, variable]) => `${variable} !== undefined`).join(' && ') || 'true'}) values = { ${literal.join(', ')} }`,
    'else {',
    'values = {}',
    members.map((member) => `if (${member[1]} !== undefined) ${add(member)}`),
    '}',
  )
}
