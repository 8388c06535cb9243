import type { Localized, Template } from '../rules/definition.js'
import { isBuiltIn } from './built-in-packs.js'
import type { Catalog, Layer } from './catalog.js'
import { Caption, choiceLabel, findLabel, findPhrase, inLayers } from './lookup.js'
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
  /** What failed. */
  readonly subject: unknown
}

interface Prepared extends Phrase {
  locale: string
  layers: readonly Layer[]
  /** The finished message, unless it differs from one occasion to the next. */
  text: string | undefined
  /** Makes the message where only the key differs, as it does in rows that have no label. */
  withKey: ((key: string) => string) | undefined
}

/** The message for one field and one rule. It is looked up once for each locale. */
export class Wording {
  readonly #prepared: Prepared[] = []
  #last: Prepared | undefined

  constructor(
    private readonly catalog: Catalog,
    private readonly topic: Topic,
  ) {}

  say(locale: string, occasion: Occasion): string {
    const { layers, withKey } = this.in(locale)
    if (withKey && !occasion.args && !occasion.message) return withKey(occasion.keyOf(this.topic.caption))
    const { caption, args } = this.topic
    const topic = { ...this.topic, args: occasion.args ?? args }
    const phrase =
      this.catalog.namesRows || occasion.args
        ? findPhrase(layers, topic, occasion.keyOf(caption))
        : this.in(locale)
    const labelOf = (each: Caption): string => {
      const key = occasion.keyOf(each)
      return findLabel(layers, each, key)?.replaceAll(ROW_MARK, String(occasion.row ?? '')) ?? key
    }
    const template =
      inLayers(occasion.message, layers) ??
      anyOf(occasion.message) ??
      phrase.forBoxes?.(occasion.subject) ??
      phrase.template
    return complete({ ...phrase, template }, topic, layers, labelOf, occasion.row)
  }

  withHints(message: string, causes: readonly string[], locale: string): string {
    const { hints, ruleHints, said } = this.in(locale)
    const templates =
      causes.length > 0
        ? causes.flatMap((cause) => (said.includes(cause) ? [] : (hints?.get(cause) ?? [])))
        : ruleHints
    // A hint is a further sentence, and brings the full stop that ends the one before.
    return templates.reduce<string>(
      (text, template) => fillIn(template, text.replace(/[.。]$/, ''), []),
      message,
    )
  }

  in(locale: string): Prepared {
    const last = this.#last
    return last?.locale === locale
      ? last
      : (this.#last = this.#prepared.find((each) => each.locale === locale) ?? this.#prepare(locale))
  }

  #prepare(locale: string): Prepared {
    this.catalog.warnOfUnworded()
    const layers = this.catalog.layersFor(locale)
    const phrase = findPhrase(layers, this.topic, this.topic.caption.pattern)
    const prepared = {
      ...phrase,
      locale,
      layers,
      text: undefined,
      withKey: undefined,
      ...this.#finish(phrase, layers),
    }
    this.#prepared.push(prepared)
    return prepared
  }

  #finish(phrase: Phrase, layers: readonly Layer[]): Partial<Prepared> {
    const { caption, args = [] } = this.topic
    const { template } = phrase
    if (phrase.forBoxes) return {}
    // A function of the user's may say something else the next time.
    if (typeof template === 'string' ? template.includes(ROW_MARK) : !isBuiltIn(template)) return {}
    const varies = (each: unknown): boolean => {
      if (!(each instanceof Caption)) return false
      const label = findLabel(layers, each, each.pattern)
      return label === undefined
        ? !each.isExact
        : label.includes(ROW_MARK) || (!each.isExact && this.catalog.namesRows)
    }
    if (args.some(varies)) return {}
    const labelOf = (each: Caption): string => findLabel(layers, each, each.pattern) ?? each.pattern
    if (!varies(caption)) return { text: complete(phrase, this.topic, layers, labelOf, undefined) }
    if (this.catalog.namesRows || findLabel(layers, caption, caption.pattern) !== undefined) return {}
    // A mark that no wording holds shows where the key goes.
    const pieces = complete(
      phrase,
      this.topic,
      layers,
      (each) => (each === caption ? '\0' : labelOf(each)),
      undefined,
    ).split('\0')
    const [before = '', after = ''] = pieces
    return pieces.length === 2 ? { withKey: (key) => before + key + after } : {}
  }
}

/** Wording that came with a failure is used even if it lacks the language: it says more than "not valid". */
const anyOf = (message: Localized<Template> | undefined): Template | undefined =>
  typeof message === 'object' ? Object.values(message)[0] : message

function complete(
  { template, general, form }: Phrase,
  { caption, args = [], choiceLabels }: Topic,
  layers: readonly Layer[],
  labelOf: (caption: Caption) => string,
  row: number | undefined,
): string {
  const shown = args.map((argument) => {
    if (argument instanceof Caption) return labelOf(argument)
    return choiceLabels ? choiceLabel(choiceLabels, argument, layers) : argument
  })
  const label = labelOf(caption)
  const fill = (wording: Template): string => {
    // A function of the user's knows the whole form by its empty label.
    const isForm =
      label === '' &&
      caption.isExact &&
      caption.pattern === '' &&
      (typeof wording === 'string' || isBuiltIn(wording))
    return fillIn(wording, isForm && form ? fillIn(form, '', []) : label, shown, row)
  }
  return fill(template) || fill(general)
}
