// The field options that every kind of field honours in the same way.
import { settled } from '../errors/promises.js'
import { isAsyncFunction, isObject } from '../language/kinds.js'
import { NOTHING } from '../results/run.js'
import type { Run } from '../results/run.js'
import { captionOf, namedSite } from '../results/site.js'
import { hasDefault, isLeaf, rowsAround } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { keyOf } from './emit-place.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'
import type { Refusal } from './readers.js'

/** The statement that ends a field with a value, or with none. A leaf is a block, and any other field a function. */
export function leave(field: Field, value?: string): string {
  if (!isLeaf(field)) return `return ${value ?? 'undefined'}`
  return value === undefined ? 'break leaf' : `{ value = ${value}; break leaf }`
}

/** Leaves a field that `when` turns off, or that is absent and `partial`. */
export function emitGuards(program: Program, field: Field): string {
  const { options } = field
  const depth = rowsAround(field).length
  // A row that is no object must not make the user's function throw.
  const row =
    depth === 0
      ? []
      : [`${program.call(isObject, `row${depth - 1}`)} ? row${depth - 1} : ${program.ref(NOTHING)}`]
  const when = options.when && callOption(program, field, 'when', 'run.input', 'run.context', ...row)
  return lines(
    when && `if (!${when}) ${leave(field)}`,
    options.partial && `if (sent === undefined) ${leave(field)}`,
  )
}

/** The statement that reports a wrong shape and leaves the field. */
export function emitRefusal(program: Program, field: Field, refusal: string): string {
  const { plan } = program
  const refuse = (run: Run, key: string, { error }: Refusal): undefined =>
    run.fail(namedSite(plan, captionOf(plan, field), error, [plan.limits.items]), key)
  return leave(field, program.call(refuse, 'run', keyOf(field), refusal))
}

/** For an empty field: returns its default, if it has one. */
export function emitDefault(program: Program, field: Field): string {
  if (!hasDefault(field)) return ''
  const fallback = field.options.default
  return leave(
    field,
    typeof fallback === 'function'
      ? callOption(program, field, 'default', 'run.context')
      : program.ref(fallback),
  )
}

/** The expression for a value once `adjust` has had it. */
export function adjusted(program: Program, field: Field, value: string): string {
  const { options } = field
  if (!options.adjust) return value
  if (!isAsyncFunction(options.adjust)) return callOption(program, field, 'adjust', value, 'run.context')
  return `await run.extras.queue.add(${program.ref(options.adjust)}.bind(undefined, ${value}, run.context))`
}

function callOption(
  program: Program,
  field: Field,
  name: 'when' | 'default' | 'adjust',
  ...args: string[]
): string {
  return program.call(
    settled,
    `${program.ref(field.options[name])}(${args.join(', ')})`,
    quote(`"${name}" of the field "${field.key}"`),
  )
}
