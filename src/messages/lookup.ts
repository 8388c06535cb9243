import type { WordingSource } from '../rules/bound-rule.js'
import type { Localized, Template } from '../rules/definition.js'
import { gapIn } from './boxes.js'
import { isBuiltIn } from './built-in-packs.js'
import type { Manner } from './built-in-packs.js'
import type { Layer } from './catalog.js'
import { en } from './en.js'
import { foldTag, languageOf } from './negotiate.js'
import { needsArguments } from './template.js'

/** What a field says about its own messages. */
export class Caption {
  constructor(
    /** The field's key, with `*` for its rows. */
    readonly pattern: string,
    /** The pattern is the key on every occasion, as it is outside rows and subforms. */
    readonly isExact: boolean,
    readonly label?: Localized<string>,
    readonly message?: Localized<Template>,
    /** By the name of an error, in lower case. */
    readonly byRule?: ReadonlyMap<string, Localized<Template>>,
  ) {}
}

/** What a message is about. */
export interface Topic {
  caption: Caption
  names: readonly WordingSource[]
  /** As written, with a caption for each that names a field; `undefined` if they are not known. */
  args: readonly unknown[] | undefined
  /** Given only if the arguments are choices. */
  choiceLabels?: ChoiceLabels | undefined
  /** The first that a built-in pack has finer wording for counts. */
  manners?: readonly Manner[]
}

/** The wording found for a topic, waiting only for its label. */
export interface Phrase {
  template: Template
  /** What is said if a function gives no text. */
  general: Template
  /** The hints of its language. Wording written for this very field gets none. */
  hints: ReadonlyMap<string, Template> | undefined
  /** Those for its rule, which serve where no cause can be named. */
  ruleHints: readonly Template[]
  /** The causes whose hint would only repeat it. */
  said: readonly string[]
  /** The label of the whole form, in its language. */
  form: Template | undefined
  /** Better wording, if the boxes that failed show what is wrong. */
  forBoxes: ((subject: unknown) => Template | undefined) | undefined
}

function inLayer<T extends Template>(text: Localized<T> | undefined, { tag }: Layer): T | undefined {
  return typeof text === 'object'
    ? Object.entries(text).find(([locale]) => foldTag(locale) === tag)?.[1]
    : text
}

export const inLayers = <T extends Template>(
  text: Localized<T> | undefined,
  layers: readonly Layer[],
): T | undefined => layers.map((layer) => inLayer(text, layer)).find((found) => found !== undefined)

export type ChoiceLabels = Readonly<Record<string, Localized<string>>>

/** The name of a choice, or else its value as text. */
export function choiceLabel(
  labels: ChoiceLabels | undefined,
  value: unknown,
  layers: readonly Layer[],
): string {
  const text = String(value)
  return (labels && Object.hasOwn(labels, text) ? inLayers(labels[text], layers) : undefined) ?? text
}

/** The label for a key, or `undefined` if the key itself must serve. */
export function findLabel(layers: readonly Layer[], caption: Caption, key: string): string | undefined {
  for (const layer of layers) {
    const label = layer.param.get(key) ?? layer.param.get(caption.pattern) ?? inLayer(caption.label, layer)
    if (typeof label === 'string') return label
  }
  return undefined
}

export function findPhrase(layers: readonly Layer[], topic: Topic, key: string): Phrase {
  const { caption, names, args } = topic
  const rules = names.map(({ name }) => name.toLowerCase())
  const rule = rules[0] ?? ''
  const isUsable = (template: Template | undefined): template is Template =>
    template !== undefined && (args !== undefined || !needsArguments(template))
  const general = layers.map((layer) => layer.function.get('default')).find(isUsable) ?? en.function.default
  const phrase = (template: Template, layer: Layer | undefined, hints?: Phrase['hints']): Phrase => {
    const ruleHints = rules.flatMap((name) => hints?.get(name) ?? [])
    const language = languageOf(layer?.tag ?? en.locale)
    const form = layers
      .find(({ tag, view }) => languageOf(tag) === language && view.has('form'))
      ?.view.get('form')
    return { template, general, hints, ruleHints, said: [], form, forBoxes: undefined }
  }

  for (const layer of layers) {
    const forField =
      layer.message.get(`${key}.${rule}`) ??
      layer.message.get(`${caption.pattern}.${rule}`) ??
      rules.map((name) => inLayer(caption.byRule?.get(name), layer)).find((found) => found !== undefined) ??
      inLayer(caption.message, layer)
    if (forField !== undefined) return phrase(forField, layer)
    for (const { name, message, isUsers } of names) {
      const inPack = layer.function.get(name.toLowerCase())
      if (isUsable(inPack) && !(isUsers && isBuiltIn(inPack)))
        return refined(phrase(inPack, layer, layer.hint), layer, name.toLowerCase(), topic)
      const own = inLayer(message, layer)
      if (isUsable(own)) return phrase(own, layer, layer.hint)
    }
  }
  const layer = layers.find((each) => each.function.has('default'))
  const last = phrase(general, layer, layer?.hint)
  return layer ? refined(last, layer, 'default', topic) : last
}

/** Only wording that is still a built-in pack's own gives way to that pack's finer wording. */
function refined(phrase: Phrase, layer: Layer, rule: string, { manners = [] }: Topic): Phrase {
  const origin = layer.origins.get(rule)
  if (!origin) return phrase
  const { pack, refinements } = origin
  const isItsHint = (name: string): boolean => layer.hint.get(name) === pack.hint?.[name]
  const said = refinements.said[rule]?.filter(isItsHint) ?? []
  const manner = manners.find((each) => Object.hasOwn(refinements[each], rule))
  const template = (manner && refinements[manner][rule]) ?? phrase.template
  if (manner !== 'boxes') return { ...phrase, template, said }
  const forBoxes = (subject: unknown): Template | undefined => {
    const gap = gapIn(rule, subject)
    return gap && ((label) => refinements.gap(label, gap))
  }
  // A rule's hint tells what to put between the parts, and boxes need nothing there.
  return { ...phrase, template, said, forBoxes, ruleHints: isItsHint(rule) ? [] : phrase.ruleHints }
}
