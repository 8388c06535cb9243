// A rule inside ANY_OF may spend a one-time code, so it runs once for each text, whichever step needs its verdict.
import type { Behaviour, InnerRule, Siblings } from './definition.js'
import { judgedFrom } from './judged.js'

/** What the rules have said of one text. */
interface Trial {
  /** The verdicts that normalizing needed, until the test takes them over. */
  verdicts: Map<InnerRule, boolean>
  /** The rule that passed, for each time that the text was tested, until its value is asked for. */
  winners: InnerRule[]
}

export function anyOf(...rules: InnerRule[]): Behaviour {
  const converts = rules.some((rule) => rule.hasValue)
  // Normalizing comes before siblings are read, and cannot wait.
  const immediate = rules.filter((rule) => rule.takes('text') && !rule.isAsync && !rule.readsSiblings)

  const trialsOf = (siblings: Siblings | undefined): Map<unknown, Trial> | undefined =>
    judgedFrom(siblings)?.once(rules, () => new Map<unknown, Trial>())

  const trialOf = (text: string, siblings: Siblings | undefined): Trial => {
    const trials = trialsOf(siblings)
    const trial = trials?.get(text) ?? { verdicts: new Map(), winners: [] }
    trials?.set(text, trial)
    return trial
  }

  const normalize = (text: string, context: unknown, siblings?: Siblings): string => {
    const tidied = immediate.map((rule) => rule.normalize(text, context, siblings))
    if (tidied.every((each) => each === text)) return text
    // A character takes up to two units.
    const longest = 2 * (judgedFrom(siblings)?.longest ?? Infinity)
    const accepts = (rule: InnerRule, candidate = text): boolean => {
      if (candidate.length > longest) return false
      const { verdicts } = trialOf(candidate, siblings)
      if (!verdicts.has(rule)) verdicts.set(rule, rule.test(candidate, context, siblings) === true)
      return verdicts.get(rule) === true
    }
    if (immediate.some((rule) => accepts(rule))) return text
    return tidied[immediate.findIndex((rule, at) => accepts(rule, tidied[at]))] ?? text
  }

  const verdictOf = (
    rule: InnerRule,
    text: string,
    context: unknown,
    siblings: Siblings,
  ): boolean | Promise<boolean> =>
    trialsOf(siblings)?.get(text)?.verdicts.get(rule) ?? rule.test(text, context, siblings)

  const crown = (winner: InnerRule | undefined, text: string, siblings: Siblings): boolean => {
    if (winner && converts) trialOf(text, siblings).winners.push(winner)
    return winner !== undefined
  }

  const crowned = (text: string, siblings: Siblings): InnerRule | undefined => {
    const { winners } = trialOf(text, siblings)
    return winners.length > 1 ? winners.pop() : winners[0]
  }

  if (!rules.some((rule) => rule.isAsync)) {
    const first = (...call: [string, unknown, Siblings]): InnerRule | undefined =>
      rules.find((rule) => verdictOf(rule, ...call) === true)
    const value = (...call: [string, unknown, Siblings]): unknown =>
      (crowned(call[0], call[2]) ?? first(...call))?.value(...call)
    return {
      test: (text, context, siblings) => crown(first(text, context, siblings), text, siblings),
      value: converts ? value : undefined,
      normalize,
    }
  }
  const first = async (...call: [string, unknown, Siblings]): Promise<InnerRule | undefined> => {
    for (const rule of rules) if (await verdictOf(rule, ...call)) return rule
    return undefined
  }
  const value = async (...call: [string, unknown, Siblings]): Promise<unknown> =>
    (crowned(call[0], call[2]) ?? (await first(...call)))?.value(...call)
  return {
    test: async (text, context, siblings) => crown(await first(text, context, siblings), text, siblings),
    value: converts ? value : undefined,
    normalize,
  }
}
