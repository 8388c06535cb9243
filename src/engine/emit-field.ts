// An object, a list or a subform is a function from what was sent to its value, or to `undefined` for no key.
// The leaves of an object are blocks in its function, which leaves all of V8's inlining budget to the rules.
import { handled } from '../errors/promises.js'
import { isBlank } from '../input/records.js'
import { ROW } from '../input/shape.js'
import { isAllEmpty } from '../input/text.js'
import { cleanText } from '../input/typed-text.js'
import { isObject } from '../language/kinds.js'
import { NOTHING } from '../results/run.js'
import { hasDefault, hasValue, isLeaf, isRow, rowsAround } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { startsWith } from '../spec/keys.js'
import { isAsyncField } from '../spec/plan.js'
import type { Plan } from '../spec/plan.js'
import { emitLeaf } from './emit-leaf.js'
import { adjusted, emitDefault, emitGuards, emitRefusal } from './emit-options.js'
import { keyOf, ownMember, scopeOf, sentAt } from './emit-place.js'
import { limitOf } from './emit-read.js'
import { RuleEmitter } from './emit-rules.js'
import { emitValues } from './emit-values.js'
import type { Member } from './emit-values.js'
import { lines } from './program.js'
import type { Program } from './program.js'
import { NO_OBJECT, readRows, Refusal } from './readers.js'
import { subformRunner } from './runner.js'

/** Defines the function of a field, and gives its name. */
export function defineField(program: Program, field: Field): string {
  const row = field.children.get(ROW)
  const body = row
    ? emitRows(program, field, row)
    : field.kind === 'object'
      ? emitObject(program, field)
      : field.subform
        ? emitSubform(program, field, field.subform)
        : lines('let value', emitLeaf(program, field), 'return value')
  return program.define(['sent', ...scopeOf(field)], body, isAsyncField(field))
}

function callField(program: Program, field: Field, sent: string): string {
  const call = `${defineField(program, field)}(${[sent, ...scopeOf(field)].join(', ')})`
  // A later field may throw before this promise is awaited.
  return isAsyncField(field) ? program.call(handled, call) : call
}

/** V8 inlines only so much into one function, and does not optimize a huge one at all. */
const FIELDS_PER_FUNCTION = 8

interface Child {
  name: string
  child: Field
  variable: string
}

/** Assigns each child's value, or its promise, to its variable. A wide object does so through an array, in parts. */
function emitChildren(program: Program, field: Field, children: readonly Child[]): string {
  const statements = children.map(({ child, variable }) => {
    const sent = sentFor(program, child, field)
    if (!isLeaf(child) || isAsyncField(child)) return `${variable} = ${callField(program, child, sent)}`
    return lines(`{ let sent = ${sent}, value`, emitLeaf(program, child), `${variable} = value }`)
  })
  if (children.length <= FIELDS_PER_FUNCTION)
    return lines(
      children.map(({ variable }) => `let ${variable}`),
      statements,
    )
  const parameters = ['whole', 'found', ...scopeOf(field)]
  const calls = []
  while (statements.length > 0) {
    calls.push(
      `${program.define(parameters, lines(statements.splice(0, FIELDS_PER_FUNCTION)))}(${parameters.join(', ')})`,
    )
  }
  return lines(`const found = new Array(${children.length})`, calls)
}

function emitObject(program: Program, field: Field): string {
  const children = [...field.children].map(([name, child], index): Child => ({
    name: String(name),
    child,
    variable: field.children.size <= FIELDS_PER_FUNCTION ? `value${index}` : `found[${index}]`,
  }))
  const members = children
    .filter(({ child }) => hasValue(child))
    .map(({ name, variable }): Member => [name, variable])
  const waiting = children
    .filter(({ child }) => isAsyncField(child))
    .map(({ variable }) => variable)
    .join(', ')
  const isUnfilled = members.map(([, variable]) => `${variable} === undefined`).join(' && ') || 'true'
  const isKeptEmpty = !field.parent || isRow(field)
  return lines(
    field.parent ? lines(emitGuards(program, field), emitReadObject(program, field)) : 'const whole = sent',
    field.entry && emitOwnChecks(program, field),
    emitChildren(program, field, children),
    waiting && `;[${waiting}] = await Promise.all([${waiting}])`,
    field.entry && 'if (!ok) return',
    !isKeptEmpty &&
      `if (${isUnfilled}) ${field.entry ? 'if (isEmpty) return sent === undefined ? undefined : null' : 'return'}`,
    emitValues(program, members),
    emitResult(program, field),
  )
}

/** Declares `whole`, which is an object even where none was sent, so that the fields below can report themselves. */
function emitReadObject(program: Program, field: Field): string {
  const nothing = program.ref(NOTHING)
  // With `from` on every field below it, what was sent under its own name is somebody else's.
  const isRead =
    field.subform !== undefined || [...field.children.values()].some((child) => liesIn(child, field))
  const clean = program.ref(field.normalizes || field.subform?.options.normalize ? cleanText : String)
  // A patch that blanks one member does not clear the whole.
  const isEmpty = field.options.partial
    ? `whole === ${nothing}`
    : program.call(isAllEmpty, 'whole', clean, String(program.plan.limits.depth))
  return lines(
    'let whole = sent',
    `if (!${program.call(isObject, 'whole')}) {`,
    (isRead || isRow(field)) &&
      `if (!${program.call(isBlank, 'sent')}) ${emitRefusal(program, field, program.ref(NO_OBJECT))}`,
    `whole = ${isRow(field) ? `row${rowsAround(field).length - 1} = ${nothing}` : nothing}`,
    '}',
    field.entry && `const isEmpty = ${isEmpty}`,
  )
}

const liesIn = ({ source: inner }: Field, { source: outer }: Field): boolean =>
  inner.part === outer.part && inner.path.length > outer.path.length && startsWith(inner.path, outer.path)

function sentFor(program: Program, child: Field, parent: Field): string {
  if (child.kind === 'group') return 'undefined'
  const { path } = child.source
  const isMember = liesIn(child, parent) && path.length === parent.source.path.length + 1
  return isMember ? ownMember(program, 'whole', String(path.at(-1))) : sentAt(program, child.source)
}

function emitRows(program: Program, field: Field, row: Field): string {
  const depth = rowsAround(field).length
  return lines(
    emitGuards(program, field),
    `const list = ${program.call(readRows, 'sent', limitOf(program))}`,
    `if (list instanceof ${program.ref(Refusal)}) ${emitRefusal(program, field, 'list')}`,
    'const { items: whole, indices } = list',
    field.entry && lines('const isEmpty = whole.length === 0', emitOwnChecks(program, field)),
    'const rows = new Array(whole.length)',
    'for (let at = 0; at < whole.length; at++) {',
    `const row${depth} = whole[at], index${depth} = indices === undefined ? at : indices[at]`,
    `rows[at] = ${callField(program, row, `row${depth}`)}`,
    '}',
    `const values = run.closeGaps(${isAsyncField(row) ? 'await Promise.all(rows)' : 'rows'}, indices)`,
    field.entry && 'if (!ok) return',
    !field.options.multiple && 'if (sent === undefined) return',
    emitResult(program, field),
  )
}

function emitSubform(program: Program, field: Field, subform: Plan): string {
  const call = program.call(subformRunner(subform), 'whole', 'run', keyOf(field))
  return lines(
    emitGuards(program, field),
    emitReadObject(program, field),
    emitOwnChecks(program, field),
    'if (isEmpty) return ok && sent !== undefined ? null : undefined',
    `const values = ${isAsyncField(field) ? `await ${call}` : call}`,
    'if (!ok) return',
    emitResult(program, field),
  )
}

/** The rules of an entry with fields below it. Their failure takes its value away, and hides no error below. */
function emitOwnChecks(program: Program, field: Field): string {
  const rules = new RuleEmitter(program, field, 'break own')
  return lines(
    hasDefault(field) && `if (isEmpty) ${emitDefault(program, field)}`,
    'let ok = true',
    `own: if (isEmpty) {\n${rules.checks(true)}\n} else {\n${rules.checks(false)}\n}`,
  )
}

/** `adjust` is promised a whole value, so with a failure below it there is none. */
function emitResult(program: Program, field: Field): string {
  return lines(
    field.options.adjust && `if (run.hasFailedBelow(${keyOf(field)})) return`,
    `return ${adjusted(program, field, 'values')}`,
  )
}
