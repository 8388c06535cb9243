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

  return (subject, siblings, context, hasRuleHints) => {
    if (typeof subject === 'string' && !hasRuleHints && !mayHaveCause(subject)) return undefined
    if (typeof subject !== 'string' && (field.kind !== 'group' || !isList(subject))) return undefined
    const sent = [subject].flat().map(String)
    const texts = sent.map((text) =>
      steps.reduce((last, step) => String(change(step, last, context, siblings)), cleanText(text)),
    )
    const passes = (each: readonly string[]): boolean =>
      tests.every(({ run }) => run(typeof subject === 'string' ? each[0] : each, context, siblings) === true)
    const isMended =
      texts.some((text, index) => text !== sent[index]) &&
      (texts[0] !== '' || field.kind === 'group') &&
      (isWhollyBuiltIn || !passes(sent)) &&
      passes(texts)
    return isMended ? causesOf(sent, texts) : undefined
  }
}
