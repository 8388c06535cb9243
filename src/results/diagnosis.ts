import { cleanText } from '../input/typed-text.js'
import { isList } from '../language/kinds.js'
import { causesOf, mayHaveCause } from '../messages/causes.js'
import { change } from '../rules/bound-rule.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Siblings } from '../rules/definition.js'
import { stepsOf } from '../spec/field.js'
import type { Field } from '../spec/plan.js'

/** Names the causes that `normalize` would have removed, if that would have made the subject pass. */
export type Diagnosis = (
  subject: unknown,
  siblings: Siblings | undefined,
  context: unknown,
  hasRuleHints: boolean,
) => readonly string[] | undefined

/** For a field that is not normalized. Only built-in tests are run again: one of the user's may count, or cost. */
export function diagnosisFor(field: Field, rule: BoundRule): Diagnosis | undefined {
  const tests = stepsOf([rule], 'test').filter((step) => step.isPure && !step.isAsync && !step.comparesValues)
  const isText = field.kind === 'text' || field.kind === 'group'
  if (field.normalizes || field.isPassword || !isText || tests.length === 0) return undefined
  const steps = [...field.members, field]
    .flatMap(({ normalizers }) => normalizers)
    .filter((step, at, all) => all.findIndex(({ run }) => run === step.run) === at)
    // A rule of rules runs its rules to normalize.
    .filter((step) => step.isPure || !step.readsJudgement)
  const isWhollyBuiltIn = tests.length === stepsOf([rule], 'test').length

  const normalize = (sent: string, context: unknown, siblings: Siblings | undefined): string => {
    let text = cleanText(sent)
    for (const step of steps) text = change(step, text, context, siblings) as string
    return text
  }
  const isMended = (
    sent: unknown,
    tidied: unknown,
    context: unknown,
    siblings: Siblings | undefined,
  ): boolean => {
    const passes = (subject: unknown): boolean =>
      tests.every(({ run }) => run(subject, context, siblings) === true)
    return (isWhollyBuiltIn || !passes(sent)) && passes(tidied)
  }

  if (field.kind === 'group') {
    return (subject, siblings, context) => {
      const sent = isList(subject) ? subject.map(String) : []
      const texts = sent.map((text) => normalize(text, context, siblings))
      const isChanged = texts.some((text, index) => text !== sent[index])
      return isChanged && isMended(sent, texts, context, siblings) ? causesOf(sent, texts) : undefined
    }
  }
  return (sent, siblings, context, hasRuleHints) => {
    if (typeof sent !== 'string' || (!hasRuleHints && !mayHaveCause(sent))) return undefined
    const text = normalize(sent, context, siblings)
    return text !== sent && text !== '' && isMended(sent, text, context, siblings)
      ? causesOf([sent], [text])
      : undefined
  }
}
