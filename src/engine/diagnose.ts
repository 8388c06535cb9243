import { cleanText } from '../input/typed-text.js'
import { isList } from '../language/kinds.js'
import { causesOf, mayHaveCause } from '../messages/causes.js'
import type { Diagnosis } from '../results/site.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Field } from '../spec/field.js'

export const ROUNDED: Diagnosis = () => ['rounded']

/** Where `normalize` is off: finds out whether it would have made this rule pass, and by removing what. */
export function diagnosisFor(field: Field, rule: BoundRule): Diagnosis | undefined {
  if (
    field.normalizes ||
    field.isPassword ||
    rule.isAsync ||
    (field.kind !== 'text' && field.kind !== 'group')
  )
    return undefined
  const steps = [
    ...new Set([...field.members, field].flatMap(({ normalizers }) => normalizers.map(({ run }) => run))),
  ]
  const normalize = (sent: string, context: unknown): string => {
    let text = cleanText(sent)
    for (const step of steps) text = step(text, context) as string
    return text
  }
  return ({ subject, siblings }, context, hasRuleHint) => {
    if (typeof subject === 'string') {
      if (!hasRuleHint && !mayHaveCause(subject)) return undefined
      const text = normalize(subject, context)
      return text !== subject && text !== '' && rule.test(text, context, siblings)
        ? causesOf([subject], [text])
        : undefined
    }
    if (field.kind !== 'group' || !isList(subject)) return undefined
    const sent = subject.map(String)
    const texts = sent.map((member) => normalize(member, context))
    return texts.some((text, index) => text !== sent[index]) && rule.test(texts, context, siblings)
      ? causesOf(sent, texts)
      : undefined
  }
}
