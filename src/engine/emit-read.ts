// From what was sent to the text of a field: `text0` once it is normalized, and one more variable for each filter.
import { cleanText } from '../input/typed-text.js'
import type { BoundRule, Step } from '../rules/bound-rule.js'
import { isMultiple, rowsAround, stepsOf } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { scopeOf, sentAt } from './emit-place.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'
import { lastOf, orRefusal, readEach, readFile, readText, Refusal, siblingText } from './readers.js'

const filtersOf = (field: Field): Step[] => stepsOf([...field.filters, ...field.rules], 'filter')

/** The variable that holds the text once every filter has run. */
export const finalText = (field: Field): string => `text${filtersOf(field).length}`

/**
 * Under `normalize`, the tests that show a text to be clean, if the field has such. Most text is clean, so
 * they run first and spare it the normalizing. The variable `isClean` then stands for their verdict.
 */
export function probesOf(field: Field): Step[] {
  const isPlain =
    field.normalizes && field.kind === 'text' && !isMultiple(field) && filtersOf(field).length === 0
  // A test may count on its parents' having passed, so a rule serves only as a whole.
  const serves = (rule: BoundRule): boolean =>
    stepsOf([rule], 'test', 'normalize').every(
      (step) => step.cleanIfPassing && !step.isAsync && step.siblings.length === 0,
    )
  const serving = field.rules.filter(serves)
  const vouchedFor = stepsOf(serving, 'normalize')
  return isPlain && field.normalizers.every((step) => vouchedFor.includes(step))
    ? stepsOf(serving, 'test')
    : []
}

/** Declares the `text` variables from `sent`. `refuse` is the statement for a wrong shape, given the refusal. */
export function emitRead(program: Program, field: Field, refuse: (refusal: string) => string): string {
  const isOneText = field.kind === 'text' && !isMultiple(field)
  const change = (from: string, steps: readonly Step[], start = (text: string) => text): string => {
    const apply = (text: string): string =>
      steps.reduce((inner, { run }) => program.call(run, inner, 'run.context'), start(text))
    if (isOneText) return `${from} === "" ? "" : ${apply(from)}`
    return `${from}.map((text) => (text === "" ? "" : ${apply('text')}))`
  }
  // The members of a group are clean already, each by its own setting.
  const clean = (text: string): string => (field.kind === 'group' ? text : program.call(cleanText, text))
  const normalizes = field.normalizes && field.kind !== 'file'
  const probes = probesOf(field).map(({ run }) => `${program.call(run, 'text0', 'run.context')} === true`)
  return lines(
    field.options.multiple === 'last' &&
      `if (typeof sent === "object") sent = ${program.call(lastOf, 'sent', limitOf(program))}`,
    `let text0 = ${readExpression(program, field)}`,
    `if (${isOneText ? 'typeof text0 !== "string"' : `text0 instanceof ${program.ref(Refusal)}`}) ${refuse('text0')}`,
    probes.length > 0 && `const isClean = text0 !== "" && ${probes.join(' && ')}`,
    normalizes &&
      `${probes.length > 0 ? 'if (!isClean) ' : ''}text0 = ${change('text0', field.normalizers, clean)}`,
    filtersOf(field).map((step, stage) => `const text${stage + 1} = ${change(`text${stage}`, [step])}`),
  )
}

export const limitOf = (program: Program): string => String(program.plan.limits.items)

function readExpression(program: Program, field: Field): string {
  if (field.kind === 'group')
    return program.call(
      orRefusal,
      `[${field.members.map((member) => textOfOther(program, member)).join(', ')}]`,
    )
  const read = field.kind === 'file' ? readFile : readText
  if (isMultiple(field)) return program.call(readEach, 'sent', limitOf(program), program.ref(read))
  return field.kind === 'file'
    ? program.call(read, 'sent')
    : `typeof sent === "string" ? sent : ${program.call(read, 'sent')}`
}

/** Another field's text as its own filters leave it, or a refusal. */
function textOfOther(program: Program, field: Field): string {
  const scope = scopeOf(field)
  const body = lines(
    `let sent = ${sentAt(program, field.source)}`,
    emitRead(program, field, (refusal) => `return ${refusal}`),
    `return ${finalText(field)}`,
  )
  return `${program.define(scope, body)}(${scope.join(', ')})`
}

/** The object of sibling texts that a step is handed. An empty sibling with a fixed default reads as that. */
export function siblingsOf(program: Program, field: Field, names: readonly string[]): string {
  const members = [...field.siblings]
    .filter(([name]) => names.includes(name))
    .map(([name, sibling]) => {
      const fallback = sibling.options.default
      const read = program.call(siblingText, textOfOther(program, sibling))
      const isShared = rowsAround(field).length > 0 && rowsAround(sibling).length === 0
      const text = isShared ? `run.once(${program.define(['run'], `return ${read}`)})` : read
      const isFixed = typeof fallback === 'string' || typeof fallback === 'number'
      return `[${quote(name)}]: ${isFixed ? `${text} || ${quote(String(fallback))}` : text}`
    })
  return members.length === 0 ? 'undefined' : `{ ${members.join(', ')} }`
}
