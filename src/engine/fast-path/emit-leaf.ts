// A text or a group as straight-line code. Each step is called by reference from a site of its own, so that V8 can inline it.
import { textOf, UNTICKED } from '../../input/text.js'
import { cleanText } from '../../input/typed-text.js'
import { deepCopy } from '../../language/copy.js'
import { passes } from '../../rules/bound-rule.js'
import type { Step } from '../../rules/bound-rule.js'
import { hasDefault, isTick } from '../../spec/field.js'
import { defaultOf } from '../walker/judgement.js'
import type { Round, Test } from '../walker/schedule.js'
import type { Routine } from '../walker/scope.js'
import { digitsOf, passingDigits } from './digits.js'
import { lastOfTwo } from './hand-over.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'

const CONTEXT = 'findings.context'

/** Where a field's code stands. */
export interface Spot {
  program: Program
  /** The expression for its scope. */
  scope: string
  /** The statement that leaves the field to the walker. */
  handOver: string
}

const keep = (value: string): string => `value = ${value}`

/** Statements that clear `ok` on a failure. `textAt` names the subject after so many filters. */
export function emitRound(
  { program, scope }: Spot,
  round: Round,
  isEmpty: boolean,
  textAt: (stage: number) => string,
  probes: readonly Step[] = [],
): string {
  const emitTest = ({ complaint, onWhole, mayRepeat, isFinal }: Test): string => {
    const verdicts = onWhole.map(({ step, stage }) => {
      const asks = isEmpty
        ? ['""', CONTEXT, 'undefined', 'sent !== undefined && sent !== null']
        : [textAt(stage), CONTEXT, 'undefined', 'true']
      const call = program.call(step.run, ...(step.role === 'presence' ? asks : [textAt(stage), CONTEXT]))
      const verdict = step.isPure ? call : program.call(passes, call, quote(complaint.rule))
      return probes.includes(step) ? `(isClean || ${verdict})` : verdict
    })
    const subject = complaint.isMissing ? 'undefined' : textAt(onWhole[0]?.stage ?? 0)
    const report = `findings.${mayRepeat ? 'failAgain' : 'fail'}(${program.ref(complaint)}, ${scope}, ${subject})`
    return `if (!(${verdicts.join(' && ') || 'true'})) { ${report}; ok = false${isFinal ? '; break own' : ''} }`
  }
  return lines('own: {', [...round.presence, ...round.immediate].map(emitTest), '}')
}

/** Reads `sent`, and assigns `value`. */
export function emitText(spot: Spot, routine: Routine): string {
  const { program, handOver } = spot
  const { field, schedule, plan } = routine
  const digits = passingDigits(routine)
  const { probes, filters, converter, whenEmpty, whenFilled } = schedule
  const change = (text: string, { run }: Step): string => program.call(run, text, CONTEXT)
  const textAt = (stage: number): string => `text${stage}`
  const last = textAt(filters.length)
  const isExact = whenFilled.immediate.some((test) => test.isExact)
  const readOther = isExact ? 'sent === undefined ? "" : undefined' : program.call(textOf, 'sent')
  const empty = program.ref(field.implied.empty)
  const emptyValue =
    'empty' in field.implied
      ? keep(typeof field.implied.empty === 'object' ? program.call(deepCopy, empty) : empty)
      : `if (sent !== undefined) ${keep('null')}`
  return lines(
    field.options.multiple === 'last' &&
      `sent = ${program.call(lastOfTwo, 'sent', String(plan.limits.items))}`,
    digits &&
      `const number = ${program.call(digitsOf, 'sent')}; if (number >= ${digits[0]} && number <= ${digits[1]}) { value = number; break field }`,
    isTick(field) && `if (sent === ${quote(UNTICKED)}) ${hasDefault(field) ? handOver : 'sent = ""'}`,
    'let text0 = sent, ok = true',
    `if (typeof sent !== "string" && (text0 = sent === undefined ? "" : ${readOther}) === undefined) ${handOver}`,
    probes.length > 0 &&
      `const isClean = text0 !== "" && ${probes.map((step) => change('text0', step)).join(' && ')}`,
    field.normalizes &&
      `if (${probes.length > 0 ? '!isClean && ' : ''}text0 !== "") text0 = ${field.normalizers.reduce(change, program.call(cleanText, 'text0'))}`,
    filters.map(
      (step, stage) =>
        `const ${textAt(stage + 1)} = ${textAt(stage)} === "" ? "" : ${change(textAt(stage), step)}`,
    ),
    `if (${last} === "") {`,
    hasDefault(field)
      ? keep(program.call(defaultOf, program.ref(field), CONTEXT))
      : lines(emitRound(spot, whenEmpty, true, textAt), `if (ok) { ${emptyValue} }`),
    '} else {',
    emitRound(spot, whenFilled, false, textAt, probes),
    `if (ok) ${keep(converter ? change(textAt(converter.stage), converter.step) : last)}`,
    '}',
  )
}

/** For a group with no value, whose members are all texts that are not empty. */
export function emitGroup(spot: Spot, { members, schedule }: Routine): string {
  const { handOver } = spot
  const texts = members.map((_, at) => `member${at}`)
  return lines(
    members.map(({ route }, at) => `const member${at} = holder[${quote(route.at(-1) ?? '')}]`),
    `if (${texts.map((text) => `typeof ${text} !== "string" || ${text} === ""`).join(' || ')}) ${handOver}`,
    `let ok = true; const texts = [${texts.join(', ')}]`,
    emitRound(spot, schedule.whenFilled, false, () => 'texts'),
  )
}
