// A text, a list of texts or a group, judged with no allocation but the value.
import type { Input } from '../../input/records.js'
import { internalized } from '../../input/names.js'
import { UNTICKED } from '../../input/text.js'
import { cleanText } from '../../input/typed-text.js'
import { deepCopy } from '../../language/copy.js'
import type { Findings } from '../../results/findings.js'
import { passes } from '../../rules/bound-rule.js'
import { hasDefault, isTick } from '../../spec/field.js'
import { defaultOf } from '../walker/judgement.js'
import type { Round, Test } from '../walker/schedule.js'
import type { Routine, Scope } from '../walker/scope.js'
import { digitsOf, passingDigits } from './digits.js'
import { lastOfTwo, walk } from './hand-over.js'

/** Gives the value of a field of the object `holder`. */
export type Closure = (holder: Input, findings: Findings, scope: Scope) => unknown

type Judge = (subject: unknown, findings: Findings, scope: Scope) => boolean

/** Runs the tests for a filled field, and reports those that fail. */
export function judgeOf(round: Round): Judge {
  // One flat list: in a wide form, each further object to visit is a miss in the processor's cache.
  const calls = [...round.presence, ...round.immediate].flatMap((test) =>
    test.onWhole.map(({ step }) => ({ run: step.run, asksPresence: step.role === 'presence', test })),
  )
  return (subject, findings, scope) => {
    const { context } = findings
    let failed: Test | undefined
    for (const { run, asksPresence, test } of calls) {
      if (test === failed) continue
      const verdict = asksPresence ? run(subject, context, undefined, true) : run(subject, context)
      if (verdict === true || passes(verdict, test.complaint.rule)) continue
      const { complaint, mayRepeat, isFinal } = (failed = test)
      findings[mayRepeat ? 'failAgain' : 'fail'](complaint, scope, complaint.isMissing ? undefined : subject)
      if (isFinal) break
    }
    return failed === undefined
  }
}

const hasNoTests = (round: Round): boolean =>
  Object.values(round).every((tests: unknown[]) => tests.length === 0)

/** For a field whose normalizers are all built in. */
const normalizerOf =
  ({ field: { normalizers }, schedule: { probes } }: Routine) =>
  (text: string): string =>
    probes.length > 0 && probes.every(({ run }) => run(text) === true)
      ? text
      : normalizers.reduce((last, { run }) => String(run(last)), cleanText(text))

export function textClosure(routine: Routine): Closure {
  const { field, schedule, route, plan } = routine
  const { converter, whenEmpty } = schedule
  const { normalizes, normalizers, implied } = field
  if (schedule.filters.length > 0 || (normalizes && !normalizers.every((step) => step.isPure)))
    return (_holder, findings, scope) => walk(routine, findings, scope)
  const name = internalized(route.at(-1) ?? '')
  const [low, high] = passingDigits(routine) ?? [0, -1]
  const [isBox, takesLast, isDefaulted] = [
    isTick(field),
    field.options.multiple === 'last',
    hasDefault(field),
  ]
  const mayBeEmpty = hasNoTests(whenEmpty)
  const judge = judgeOf(schedule.whenFilled)
  const convert = converter?.step.run
  const normalize = normalizerOf(routine)

  return (holder, findings, scope) => {
    const sent = takesLast ? lastOfTwo(holder[name], plan.limits.items) : holder[name]
    if (high >= 0) {
      const number = digitsOf(sent)
      if (number >= low && number <= high) return number
    }
    if (sent === undefined || sent === '' || (isBox && sent === UNTICKED && !isDefaulted)) {
      if (isDefaulted) return defaultOf(field, findings.context)
      if (mayBeEmpty) return 'empty' in implied ? deepCopy(implied.empty) : sent === undefined ? sent : null
    } else if (typeof sent === 'string' && !(isBox && sent === UNTICKED)) {
      const text = normalizes ? normalize(sent) : sent
      if (text !== '')
        return judge(text, findings, scope) ? (convert ? convert(text, findings.context) : text) : undefined
    }
    return walk(routine, findings, scope)
  }
}

export function groupClosure(routine: Routine): Closure {
  const names = routine.members.map(({ route }) => route.at(-1) ?? '')
  const judge = judgeOf(routine.schedule.whenFilled)
  return (holder, findings, scope) => {
    const texts = []
    for (const name of names) {
      const sent = holder[name]
      if (typeof sent !== 'string' || sent === '') return walk(routine, findings, scope)
      texts.push(sent)
    }
    return void judge(texts, findings, scope)
  }
}

/** The value of a list of clean, filled texts that all pass; else `undefined`. Its steps are built in, so they may run again. */
export function listReader(routine: Routine): (sent: unknown) => unknown[] | undefined {
  const { field, plan, schedule } = routine
  const normalize = field.normalizes ? normalizerOf(routine) : undefined
  const { whenEmpty, whenFilled, converter } = schedule
  const onWhole = whenFilled.immediate.flatMap((test) => test.onWhole.map(({ step }) => step.run))
  const onItems = whenFilled.immediate.flatMap((test) => test.onItems.map(({ step }) => step.run))
  const convert = converter?.step.run
  const mayBeEmpty = hasNoTests(whenEmpty) && !hasDefault(field)
  return (sent) => {
    if (sent === undefined) return mayBeEmpty ? [] : undefined
    const items: unknown[] = Array.isArray(sent) ? sent : [sent]
    if (items.length === 0 || items.length > plan.limits.items) return undefined
    const values = new Array<unknown>(items.length)
    for (let at = 0; at < items.length; at++) {
      const item = items[at]
      if (typeof item !== 'string' || item === '' || (normalize && normalize(item) !== item)) return undefined
      for (const run of onItems) if (run(item) !== true) return undefined
    }
    for (const run of onWhole) if (run(items) !== true) return undefined
    for (let at = 0; at < items.length; at++) values[at] = convert ? convert(items[at]) : items[at]
    return values
  }
}
