import { defineMember } from '../input/records.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

/** A name in `values`, and the variable that holds its value, or `undefined` for no key. */
export type Member = readonly [name: string, variable: string]

/**
 * Declares `values`. With every member there it is one literal, which V8 allocates in its final shape. Otherwise a
 * constructor makes it, for which V8 reserves room, so that it never has to grow.
 */
export function emitValues(program: Program, members: readonly Member[]): string {
  // In brackets, `__proto__` is a name like any other.
  const literal = members.map(
    ([name, variable]) => `${name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${variable}`,
  )
  const additions = members.map(([name], index) => {
    const add =
      name in Object.prototype
        ? program.call(defineMember, 'this', quote(name), `value${index}`)
        : `this[${quote(name)}] = value${index}`
    return `if (value${index} !== undefined) ${add}`
  })
  const Sparse = program.defineConstructor(
    members.map((_, index) => `value${index}`),
    lines(additions),
  )
  const variables = members.map(([, variable]) => variable)
  const isWhole = variables.map((variable) => `${variable} !== undefined`).join(' && ') || 'true'
  return `const values = ${isWhole} ? { ${literal.join(', ')} } : new ${Sparse}(${variables.join(', ')})`
}
