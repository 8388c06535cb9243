// A rule sees only text, so another spelling would get a refused value past it: 07 for 7, or 2027-1-1 for 2027-01-01.
import { textOf, textOfValue } from '../input/text.js'
import { BoundRule } from './bound-rule.js'
import type { Step } from './bound-rule.js'

/** What a step of `NOT_IN` refuses, or one of `NOT` around `CHOICE` or `EQUAL`. */
function refusedBy(step: Step): readonly unknown[] {
  const { role, origin } = step
  if (role !== 'test' || !origin) return []
  if (origin.name === 'NOT_IN') return origin.args
  const [inner] = origin.name === 'NOT' ? origin.args : []
  const [only, ...others] =
    inner instanceof BoundRule ? inner.parts.steps.filter((each) => each.role === 'test') : []
  const isChoice = others.length === 0 && canAsk(step) && /^(?:CHOICE|EQUAL)$/.test(only?.origin?.name ?? '')
  return isChoice ? (only?.origin?.args ?? []) : []
}

/** A user's rule must not run twice, and one that reads its field cannot run before there is one. */
const canAsk = (step: Step): boolean =>
  step.isPure && !step.isAsync && !step.readsJudgement && step.siblings.length === 0

/** The rules of one field. If a built-in rule converts it, those that refuse choices refuse their values too. */
export function withRefusedValues(rules: readonly BoundRule[]): BoundRule[] {
  const converter = rules.find((rule) => rule.hasValue)
  if (!converter?.parts.steps.every(canAsk) || !converter.takes('text')) return [...rules]
  const { identity = String } = converter.parts.traits
  const identityOf = (text: unknown): string | undefined => {
    const isRead = typeof text === 'string' && converter.test(text) === true
    const written = isRead ? textOfValue(converter.value(text)) : ''
    return written === '' ? undefined : identity(written)
  }
  const tighten = (step: Step): Step => {
    const refused = new Set(refusedBy(step).flatMap((choice) => identityOf(textOf(choice)) ?? []))
    if (refused.size === 0) return step
    return {
      ...step,
      run: (text, ...rest) => step.run(text, ...rest) && !refused.has(identityOf(text) ?? ''),
    }
  }
  return rules.map((rule) =>
    rule.parts.steps.some((step) => refusedBy(step).length > 0)
      ? new BoundRule(rule.name, { ...rule.parts, steps: rule.parts.steps.map(tighten) })
      : rule,
  )
}
