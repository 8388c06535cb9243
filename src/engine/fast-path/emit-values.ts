import { defineMember } from '../../language/members.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

/** A field's code, which may assign `value`, and its name in `values` if it has one there. */
export interface Member {
  name: string | undefined
  code: string
  /** A variable of the calling function that the code reads. */
  variable: string | undefined
}

/** V8 inlines only so much into one function, and does not optimize a huge one at all. */
const FIELDS_PER_FUNCTION = 16

/** Runs the members' code, and returns their values as one object. */
export function emitValues(program: Program, members: readonly Member[], parameters: string): string {
  const names = members.flatMap(({ name }) => name ?? [])
  const isPlain = !names.some((name) => name in Object.prototype)
  const literal = members.flatMap(({ name }, at) => (name === undefined ? [] : `${quote(name)}: value${at}`))
  const store = (name: string | undefined, value: string): string =>
    name === undefined
      ? ''
      : `if (${value} !== undefined) ${isPlain ? `values[${quote(name)}] = ${value}` : program.call(defineMember, 'values', quote(name), value)}`
  const empty = `const values = new ${program.defineObject(names.length)}()`

  if (members.length <= FIELDS_PER_FUNCTION) {
    const isWhole = members.flatMap(({ name }, at) => (name === undefined ? [] : `value${at} !== undefined`))
    return lines(
      members.map(({ code }, at) => `let value${at}; { let value; ${code} value${at} = value }`),
      // V8 allocates a literal in its final shape.
      isPlain && `if (${isWhole.join(' && ') || 'true'}) return { ${literal.join(', ')} }`,
      empty,
      members.map(({ name }, at) => store(name, `value${at}`)),
      'return values',
    )
  }
  const parts = []
  for (let start = 0; start < members.length; start += FIELDS_PER_FUNCTION) {
    const some = members.slice(start, start + FIELDS_PER_FUNCTION)
    const passed = [parameters, 'values', ...new Set(some.flatMap(({ variable }) => variable ?? []))].join(
      ', ',
    )
    const blocks = some.map(({ name, code }) => lines(`{ let value; ${code}`, store(name, 'value'), '}'))
    parts.push(`${program.define(passed, lines(blocks))}(${passed})`)
  }
  return lines(empty, parts, 'return values')
}
