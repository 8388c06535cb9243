import type { WordingSource } from '../rules/bound-rule.js'
import type { Localized, Template } from '../rules/definition.js'
import { isBuiltIn } from './built-in-packs.js'
import type { Layer } from './catalog.js'
import { en } from './en.js'
import { foldTag } from './negotiate.js'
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
  ) {}
}

/** What a message is about. */
export interface Topic {
  caption: Caption
  names: readonly WordingSource[]
  /** As written, with a caption for each that names a field; `undefined` if they are not known. */
  args: readonly unknown[] | undefined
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

export function findPhrase(layers: readonly Layer[], { caption, names, args }: Topic, key: string): Phrase {
  const rule = names[0]?.name.toLowerCase() ?? ''
  const isUsable = (template: Template | undefined): boolean =>
    template !== undefined && (args !== undefined || !needsArguments(template))
  const general = layers.map((layer) => layer.function.get('default')).find(isUsable) ?? en.function.default
  const phrase = (template: Template, hints?: Phrase['hints']): Phrase => {
    const ruleHints = names.flatMap(({ name }) => hints?.get(name.toLowerCase()) ?? [])
    return { template, general, hints, ruleHints }
  }

  for (const layer of layers) {
    const forField =
      layer.message.get(`${key}.${rule}`) ??
      layer.message.get(`${caption.pattern}.${rule}`) ??
      inLayer(caption.message, layer)
    if (forField !== undefined) return phrase(forField)
    const forRule = names
      .flatMap(({ name, message, isUsers }) => {
        const inPack = layer.function.get(name.toLowerCase())
        return [isUsers && isBuiltIn(inPack) ? undefined : inPack, inLayer(message, layer)]
      })
      .find(isUsable)
    if (forRule !== undefined) return phrase(forRule, layer.hint)
  }
  return phrase(general, layers.find((layer) => layer.function.has('default'))?.hint)
}
