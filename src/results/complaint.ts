import { Caption } from '../messages/lookup.js'
import type { Topic } from '../messages/lookup.js'
import { Wording } from '../messages/wording.js'
import { BoundRule } from '../rules/bound-rule.js'
import { FieldLimit } from '../rules/field-limit.js'
import { bookOf } from '../rules/registry.js'
import { messageOf } from '../spec/field-message.js'
import { joinKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'
import { diagnosisFor } from './diagnosis.js'
import type { Diagnosis } from './diagnosis.js'
import { refine } from './manner.js'

/** One way in which a form can fail: a field and a rule. It is made with the form, and worded when first read. */
export class Complaint {
  /** The fields that its message names. */
  readonly named = new Map<Caption, Field>()
  #wording: Wording | undefined
  #usual: string | undefined
  #usualLocale = ''
  #diagnosis: Diagnosis | null | undefined

  private constructor(
    readonly plan: Plan,
    readonly field: Field,
    readonly rule: string,
    readonly isMissing: boolean,
    /** Its place among the field's errors. */
    readonly order: number,
    private readonly bound: BoundRule | undefined,
    private readonly topic: Pick<Topic, 'names' | 'args'> & Partial<Topic>,
  ) {}

  /** For one of the field's rules. */
  static ofRule(plan: Plan, field: Field, rule: BoundRule, isMissing: boolean): Complaint {
    const named = new Map<Caption, Field>()
    const args = rule.parts.args.map(({ kind, written, value }) => {
      const sibling = kind === 'field' ? field.siblings.get(String(value)) : undefined
      if (!sibling) return value instanceof BoundRule ? value.name : written
      const caption = captionOf(plan, sibling)
      named.set(caption, sibling)
      return caption
    })
    // A limit that is a label needs other words than a number does.
    if (rule.parts.args.some(({ value }) => value instanceof FieldLimit)) args.push('field')
    const topic = { names: rule.parts.names, args }
    const complaint = new Complaint(plan, field, rule.name, isMissing, field.rules.indexOf(rule), rule, topic)
    for (const [caption, sibling] of named) complaint.named.set(caption, sibling)
    return complaint
  }

  /** For an error that is no rule of the field: the engine's own, or one given to `setError`. */
  static ofName(
    plan: Plan,
    field: Field,
    name: string,
    args?: readonly unknown[],
    caption?: Caption,
  ): Complaint {
    const book = bookOf(plan.options.registry)
    const found = book.has(name) ? book.find(name) : undefined
    const topic = { names: found?.names ?? [{ name, message: undefined }], args, caption }
    return new Complaint(plan, field, name, found?.definition.presence === true, -1, undefined, topic)
  }

  get wording(): Wording {
    return (this.#wording ??= this.#word())
  }

  /** Its message, if that is the same on every occasion that has no details and shows no cause. */
  usualMessage(locale: string): string | undefined {
    if (this.#usualLocale !== locale) this.#rememberUsual(locale)
    return this.#usual
  }

  #rememberUsual(locale: string): void {
    const { text, ruleHints } = this.wording.in(locale)
    this.#usual = ruleHints.length === 0 ? text : undefined
    this.#usualLocale = locale
  }

  #word(): Wording {
    const { plan, field, topic } = this
    const { caption } = topic
    // A caption that was given is that of a key below the field, which is not filled in as the field is.
    return new Wording(
      plan.catalog,
      caption ? { ...topic, caption } : refine(field, { ...topic, caption: captionOf(plan, field) }),
    )
  }

  get diagnosis(): Diagnosis | undefined {
    if (this.#diagnosis === undefined)
      this.#diagnosis = this.bound && !this.isMissing ? (diagnosisFor(this.field, this.bound) ?? null) : null
    return this.#diagnosis ?? undefined
  }
}

export function captionOf({ prefix }: Plan, field: Field): Caption {
  const { key, options } = field
  const { general, byRule } = messageOf(field)
  return new Caption(
    joinKey(prefix, key),
    prefix === '' && !key.includes('*'),
    options.label,
    general,
    byRule,
  )
}
