// A field with no other field below it: a text or a file, a list of those, or a group.
import { hasDefault, hasValue, isMultiple } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { adjusted, emitDefault, emitGuards, emitRefusal, leave } from './emit-options.js'
import { sentAt } from './emit-place.js'
import { emitRead, finalText, siblingsOf } from './emit-read.js'
import { isPerItem, placeRules, RuleEmitter, subjectOf } from './emit-rules.js'
import { lines } from './program.js'
import type { Program } from './program.js'
import { filledOf } from './readers.js'

/** A block that reads the variable `sent`, and assigns the variable `value` if the field has one. */
export function emitLeaf(program: Program, field: Field): string {
  const rules = new RuleEmitter(program, field, leave(field))
  const text = finalText(field)
  const isGroup = field.kind === 'group'
  const isEmpty = isMultiple(field)
    ? 'whole.length === 0'
    : isGroup
      ? `${text}.every((member) => member === "")`
      : `${text} === ""`
  const keepsValue = hasValue(field)
  return lines(
    'leaf: {',
    isGroup && `sent = ${groupSent(program, field)}`,
    emitGuards(program, field),
    emitRead(program, field, (refusal) => emitRefusal(program, field, refusal)),
    isMultiple(field) && `const whole = ${program.call(filledOf, text)}`,
    'let ok = true',
    `if (${isEmpty}) {`,
    keepsValue ? emitDefault(program, field) : hasDefault(field) && leave(field),
    rules.checks(true),
    keepsValue && `if (ok) value = ${emptyValue(program, field)}`,
    '} else {',
    rules.checks(false),
    keepsValue && `if (ok) value = ${adjusted(program, field, converted(program, field))}`,
    '} }',
  )
}

/** A group counts as sent if one of its members is, and as null if all that are sent are null. */
function groupSent(program: Program, { members }: Field): string {
  const sent = members.map((member) => sentAt(program, member.source))
  return `${sent.join(' ?? ')} ?? (${sent.map((each) => `${each} === null`).join(' || ')} ? null : undefined)`
}

function emptyValue(program: Program, field: Field): string {
  if (isMultiple(field)) return adjusted(program, field, '[]')
  if ('empty' in field.implied) return adjusted(program, field, program.ref(field.implied.empty))
  return '(sent === undefined ? undefined : null)'
}

/** The first rule with a value type converts the text that it has passed. */
function converted(program: Program, field: Field): string {
  const placed = placeRules(field)
    .flatMap(({ steps }) => steps)
    .find(({ step }) => step.role === 'value')
  if (!placed) return isMultiple(field) ? 'whole' : finalText(field)
  const { step } = placed
  const call = program.call(
    step.run,
    subjectOf(field, placed),
    'run.context',
    siblingsOf(program, field, step.siblings),
  )
  const one = step.isAsync ? `run.extras.queue.add(() => ${call})` : call
  if (!isPerItem(field, step)) return step.isAsync ? `await ${one}` : one
  const each = `${finalText(field)}.flatMap((text, at) => (text === "" ? [] : [${one}]))`
  return step.isAsync ? `await Promise.all(${each})` : each
}
