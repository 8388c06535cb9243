import type { Localized, Template } from '../rules/definition.js'
import { isBuiltIn } from './built-in-packs.js'
import type { Catalog, Layer } from './catalog.js'
import { Caption, findLabel, findPhrase, inLayers } from './lookup.js'
import type { Phrase, Topic } from './lookup.js'
import { fillIn, ROW_MARK } from './template.js'

/** What sets one failure apart from the others of its field and rule. */
export interface Occasion {
  /** The key in the outermost form, with the indices that were sent: the field's own, or that of one that it names. */
  keyOf(caption: Caption): string
  /** The row's place among those sent, from 1. */
  readonly row: number | undefined
  /** Wording that came with the failure. */
  readonly message: Localized<Template> | undefined
  /** Takes the place of the rule's arguments. */
  readonly args: readonly unknown[] | undefined
}

interface Prepared extends Phrase {
  locale: string
  layers: readonly Layer[]
  /** The finished message, unless it differs from one occasion to the next. */
  text: string | undefined
}

/** The message for one field and one rule. It is looked up once for each locale. */
export class Wording {
  readonly #prepared: Prepared[] = []

  constructor(
    private readonly catalog: Catalog,
    private readonly topic: Topic,
  ) {}

  /** The message, where it is the same on every occasion that brings no wording or arguments of its own. */
  fixedText(locale: string): string | undefined {
    return this.#in(locale).text
  }

  say(locale: string, occasion: Occasion): string {
    const { layers } = this.#in(locale)
    const { caption, args } = this.topic
    const topic = { ...this.topic, args: occasion.args ?? args }
    const phrase =
      this.catalog.namesRows || occasion.args
        ? findPhrase(layers, topic, occasion.keyOf(caption))
        : this.#in(locale)
    const labelOf = (each: Caption): string => {
      const key = occasion.keyOf(each)
      return findLabel(layers, each, key)?.replaceAll(ROW_MARK, String(occasion.row ?? '')) ?? key
    }
    const template = inLayers(occasion.message, layers) ?? anyOf(occasion.message) ?? phrase.template
    return complete({ ...phrase, template }, topic, labelOf, occasion.row)
  }

  /** Are there hints for the rule, which serve where no cause can be named? */
  hasRuleHints(locale: string): boolean {
    return this.#in(locale).ruleHints.length > 0
  }

  withHints(message: string, causes: readonly string[], locale: string): string {
    const { hints, ruleHints } = this.#in(locale)
    const templates = causes.length > 0 ? causes.flatMap((cause) => hints?.get(cause) ?? []) : ruleHints
    // A hint is a further sentence, and brings the full stop that ends the one before.
    return templates.reduce<string>(
      (text, template) => fillIn(template, text.replace(/[.。]$/, ''), []),
      message,
    )
  }

  #in(locale: string): Prepared {
    for (const prepared of this.#prepared) if (prepared.locale === locale) return prepared
    const layers = this.catalog.layersFor(locale)
    const phrase = findPhrase(layers, this.topic, this.topic.caption.pattern)
    const prepared = { ...phrase, locale, layers, text: this.#finish(phrase, layers) }
    this.#prepared.push(prepared)
    return prepared
  }

  #finish(phrase: Phrase, layers: readonly Layer[]): string | undefined {
    const { caption, args = [] } = this.topic
    const { template } = phrase
    // A function of the user's may say something else the next time.
    if (typeof template === 'string' ? template.includes(ROW_MARK) : !isBuiltIn(template)) return undefined
    const varies = (each: unknown): boolean => {
      if (!(each instanceof Caption)) return false
      const label = findLabel(layers, each, each.pattern)
      return label === undefined
        ? !each.isExact
        : label.includes(ROW_MARK) || (!each.isExact && this.catalog.namesRows)
    }
    if ([caption, ...args].some(varies)) return undefined
    return complete(
      phrase,
      this.topic,
      (each) => findLabel(layers, each, each.pattern) ?? each.pattern,
      undefined,
    )
  }
}

/** Wording that came with a failure is used even if it lacks the language: it says more than "not valid". */
const anyOf = (message: Localized<Template> | undefined): Template | undefined =>
  typeof message === 'object' ? Object.values(message)[0] : message

function complete(
  { template, general }: Phrase,
  { caption, args = [] }: Topic,
  labelOf: (caption: Caption) => string,
  row: number | undefined,
): string {
  const shown = args.map((argument) => (argument instanceof Caption ? labelOf(argument) : argument))
  const label = labelOf(caption)
  return fillIn(template, label, shown, row) || fillIn(general, label, shown, row)
}
