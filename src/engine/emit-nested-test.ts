// The test that lets most input skip the copy that `nest` makes: is it nested already, with nothing inherited?
import { isObject } from '../errors/options.js'
import { isDense } from '../input/lists.js'
import { isPlain } from '../input/records.js'
import type { Shape } from '../input/shape.js'
import { ownMember } from './emit-place.js'
import { lines } from './program.js'
import type { Program } from './program.js'

/** Defines the test for what was sent at a shape, and gives its name. What is no object is left to the fields. */
export function defineNestedTest(program: Program, shape: Shape): string {
  const body =
    shape.row && shape.members.size === 0 ? emitListTest(program, shape.row) : emitObjectTest(program, shape)
  return program.define(['sent'], lines('if (typeof sent !== "object" || sent === null) return true', body))
}

/** A list past the limit is left as it is, for its field to refuse. One with holes needs nesting. */
function emitListTest(program: Program, row: Shape): string {
  const { items } = program.plan.limits
  const rowFails = row.isLeaf ? '' : ` || !${defineNestedTest(program, row)}(sent[at])`
  return lines(
    'if (!Array.isArray(sent)) return false',
    `if (sent.length > ${items}) return ${program.call(isDense, 'sent', String(items))}`,
    `for (let at = 0; at < sent.length; at++) if (sent[at] === undefined${rowFails}) return false`,
    'return true',
  )
}

/**
 * Pages send their fields in order, so each name is first compared with the one expected: a matter of pointers.
 * When all have been met they are all own, and the prototype need not be asked for.
 */
function emitObjectTest(program: Program, shape: Shape): string {
  const names = program.ref(internalized([...shape.members.keys(), '']))
  const inner = [...shape.members].filter(([, member]) => !member.isLeaf)
  return lines(
    `if (!${program.call(isObject, 'sent')} || ArrayBuffer.isView(sent)) return false`,
    'let expected = 0, isRegular = true',
    'for (const name in sent) {',
    'if (!Object.prototype.hasOwnProperty.call(sent, name)) return false',
    `if (name === ${names}[expected]) expected++`,
    `else if (isRegular = false, (expected = ${program.ref(shape)}.resumeAfter(name, expected)) < 0) return false`,
    '}',
    `if (!(isRegular && expected > 0 && expected === ${shape.members.size}) && !${program.call(isPlain, 'sent')}) return false`,
    `return ${inner.map(([name, member]) => `${defineNestedTest(program, member)}(${ownMember(program, 'sent', name)})`).join(' && ') || 'true'}`,
  )
}

/** V8 compares two strings by pointer only if both have served as property names. */
const internalized = (names: readonly string[]): string[] =>
  names.flatMap((name) => Object.keys({ [name]: true }))
