// Where a field is, as expressions. Every generated function takes `run`, then each row around it with its index.
import { memberOf } from '../input/records.js'
import { ROW } from '../input/shape.js'
import { rowsAround } from '../spec/field.js'
import type { Field, Source } from '../spec/field.js'
import { formatKey } from '../spec/keys.js'
import { quote } from './program.js'
import type { Program } from './program.js'

export const scopeOf = (field: Field | undefined): string[] => [
  'run',
  ...rowsAround(field).flatMap((_, depth) => [`row${depth}`, `index${depth}`]),
]

/** The key for errors, with the indices that were sent. */
export function keyOf(field: Field): string {
  if (!field.path.includes(ROW)) return quote(field.key)
  let depth = 0
  const parts = field.path.map((name) => (name === ROW ? `index${depth++}` : quote(formatKey([name]))))
  // Neighbouring literals fold into one when the code is parsed.
  return parts.join(' + "." + ')
}

/** A member of an object that has passed the test for nested input, and so inherits only what every object does. */
export const ownMember = (program: Program, holder: string, name: string): string =>
  name in Object.prototype ? program.call(memberOf, holder, quote(name)) : `${holder}[${quote(name)}]`

/** What was sent at a source, read from the row around it or from the top. */
export function sentAt(program: Program, { part, path }: Source): string {
  const depth = path.filter((name) => name === ROW).length
  const top = part === undefined ? 'run.input' : `run.part(${quote(part)})`
  const [first = '', ...rest] = path.slice(path.lastIndexOf(ROW) + 1).map(String)
  const start = ownMember(program, depth > 0 ? `row${depth - 1}` : top, first)
  return rest.reduce((holder, name) => program.call(memberOf, holder, quote(name)), start)
}
