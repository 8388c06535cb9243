import { findLabel, findPhrase, Caption } from '../messages/lookup.js'
import type { Phrase, Topic } from '../messages/lookup.js'
import { withArguments } from '../messages/template.js'
import { BoundRule } from '../rules/bound-rule.js'
import type { Siblings, Template } from '../rules/definition.js'
import { bookOf } from '../rules/registry.js'
import type { Field } from '../spec/field.js'
import { joinKey } from '../spec/keys.js'
import type { Plan } from '../spec/plan.js'

/** One failure of one rule at one key. */
export interface Fault {
  site: Site
  key: string
  /** What failed, and what it was compared with. A hint is worked out from them, if the message is read. */
  subject: unknown
  siblings: Siblings | undefined
  count: number
}

/** Names the causes that `normalize` would have removed, if that would have made the subject pass. */
export type Diagnosis = (
  fault: Fault,
  context: unknown,
  hasRuleHint: boolean,
) => readonly string[] | undefined

interface Wording extends Phrase {
  locale: string
  /** The hints for its rule, which serve where no cause can be named. */
  ruleHints: Template[]
  /** The finished message, unless the label is the key and so differs from row to row. */
  text: string | undefined
}

/** A place where a form can fail: a field and a rule. It words its message once for each locale. */
export class Site {
  diagnose: Diagnosis | undefined
  readonly rule: string
  readonly #wordings: Wording[] = []

  constructor(
    private readonly plan: Plan,
    private readonly topic: Topic,
    readonly isMissing: boolean,
  ) {
    this.rule = topic.names[0]?.name ?? ''
  }

  message(key: string, locale: string): string {
    const wording = this.#wording(key, locale)
    return wording.text ?? wording.say(key)
  }

  /** The message for a fault, with what to retype where that is known. */
  explain(fault: Fault, locale: string, context: unknown): string {
    const wording = this.#wording(fault.key, locale)
    const message = wording.text ?? wording.say(fault.key)
    const causes = this.diagnose?.(fault, context, wording.ruleHints.length > 0)
    return causes ? withHints(message, causes, wording) : message
  }

  #wording(key: string, locale: string): Wording {
    if (this.plan.catalog.namesRows && key !== this.topic.caption.pattern) return this.#word(key, locale)
    for (const wording of this.#wordings) if (wording.locale === locale) return wording
    const wording = this.#word(this.topic.caption.pattern, locale)
    this.#wordings.push(wording)
    return wording
  }

  #word(key: string, locale: string): Wording {
    const layers = this.plan.catalog.layersFor(locale)
    const { say, hints } = findPhrase(layers, this.topic, key)
    const label = findLabel(layers, this.topic.caption, key) ?? (key.includes('*') ? undefined : key)
    const ruleHints = this.topic.names.flatMap(({ name }) => hints?.get(name.toLowerCase()) ?? [])
    return { say, hints, ruleHints, locale, text: label === undefined ? undefined : say(label) }
  }
}

function withHints(message: string, causes: readonly string[], { hints, ruleHints }: Wording): string {
  const templates = causes.length > 0 ? causes.flatMap((cause) => hints?.get(cause) ?? []) : ruleHints
  // A hint is a further sentence, and brings the full stop that ends the one before.
  return templates.reduce<string>(
    (text, template) => withArguments(template, [])(text.replace(/[.。]$/, '')),
    message,
  )
}

export const captionOf = (plan: Plan, { key, options }: Field): Caption =>
  new Caption(joinKey(plan.prefix, key), options.label, options.message)

export function ruleSite(plan: Plan, field: Field, rule: BoundRule, isMissing: boolean): Site {
  const args = rule.parts.args.map(({ kind, written, value }) => {
    const sibling = kind === 'field' ? field.siblings.get(String(value)) : undefined
    return sibling ? captionOf(plan, sibling) : value instanceof BoundRule ? value.name : written
  })
  return new Site(plan, { caption: captionOf(plan, field), names: rule.parts.names, args }, isMissing)
}

/** The site of an error that is no rule of the field: the engine's own, or one given to `setError`. */
export function namedSite(plan: Plan, caption: Caption, name: string, args?: readonly unknown[]): Site {
  const book = bookOf(plan.options.registry)
  const found = book.has(name) ? book.find(name) : undefined
  const names = found?.names ?? [{ name, message: undefined }]
  return new Site(plan, { caption, names, args }, found?.definition.presence === true)
}
