import { warn } from '../errors/warn.js'
import { NEWER } from '../rules/built-in.js'
import type { Template } from '../rules/definition.js'
import { originOf } from './built-in-packs.js'
import type { BuiltIn } from './built-in-packs.js'
import { en } from './en.js'
import { foldTag, languageOf, matchLocale } from './negotiate.js'
import { SECTIONS } from './pack.js'
import type { Pack } from './pack.js'

/** All the packs of one locale, merged. Rule names are in lower case. */
export interface Layer extends Record<(typeof SECTIONS)[number], Map<string, Template>> {
  tag: string
  /** For each name in `function` whose wording is still a built-in pack's, that pack. */
  origins: Map<string, BuiltIn>
}

/** A form's packs, ready for look-up. They are merged when the first message is read. */
export class Catalog {
  /** The packs' locales. The first is the fallback. */
  readonly locales: readonly string[]
  readonly fallback: string
  /** Does a pack word one row of a list, as `items.0.qty` does? Then rows cannot share a message. */
  readonly namesRows: boolean
  readonly #packs: readonly Pack[]
  readonly #known: readonly string[]
  readonly #layers = new Map<string, Layer>()
  #isVetted = false

  /** `inlineLocales` are those that fields and rules word themselves. They can be asked for without a pack. */
  constructor(packs: readonly Pack[], inlineLocales: readonly string[]) {
    this.#packs = packs
    this.locales = [...new Set(packs.map(({ locale }) => locale))]
    this.fallback = this.locales[0] ?? en.locale
    this.#known = [...new Set([this.fallback, ...this.locales, ...inlineLocales])]
    this.namesRows = packs.some((pack) =>
      Object.keys({ ...pack.param, ...pack.message }).some((key) => /\.\d/.test(key)),
    )
  }

  /** The locale that serves a request for `tag`, if any does. */
  match(tag: unknown): string | undefined {
    return typeof tag === 'string' ? matchLocale(tag, this.#known) : undefined
  }

  /** Where wording is sought, in order: the locale, the fallback, English; each followed by its bare language. */
  layersFor(locale: string): Layer[] {
    const tags = [locale, this.fallback, en.locale].flatMap((tag) => [foldTag(tag), languageOf(tag)])
    return [...new Set(tags)].map((tag) => this.#layers.get(tag) ?? this.#merge(tag))
  }

  /** This waits until a message is read, for until then an adapter or an outer form may still add its packs. */
  warnOfUnworded(): void {
    if (this.#isVetted) return
    this.#isVetted = true
    const worded = [en, ...this.#packs].filter((pack) => Object.keys(pack.function ?? {}).length > 0)
    for (const locale of this.locales) {
      if (worded.some((pack) => languageOf(pack.locale) === languageOf(locale))) continue
      const remedy =
        languageOf(locale) === 'ja'
          ? "Import { ja } from 'formvet/messages' and put it before your own pack."
          : 'Give the pack a "function" section.'
      warn(`No pack words the rules in "${locale}", so those messages come in another language. ${remedy}`)
    }
  }

  #merge(tag: string): Layer {
    const layer: Layer = {
      tag,
      origins: new Map(),
      function: new Map(),
      param: new Map(),
      message: new Map(),
      hint: new Map(),
      view: new Map(),
    }
    for (const pack of [en, ...this.#packs].filter(({ locale }) => foldTag(locale) === tag)) {
      addRuleWording(layer, pack)
      for (const section of SECTIONS.filter((each) => each !== 'function')) {
        for (const [name, wording] of Object.entries(pack[section] ?? {})) {
          const ruleStart =
            section === 'param' ? name.length : section === 'message' ? name.lastIndexOf('.') + 1 : 0
          layer[section].set(name.slice(0, ruleStart) + name.slice(ruleStart).toLowerCase(), wording)
        }
      }
    }
    this.#layers.set(tag, layer)
    return layer
  }
}

function addRuleWording(layer: Layer, pack: Pack): void {
  const origin = originOf(pack)
  for (const [written, wording] of Object.entries(pack.function ?? {})) {
    const name = written.toLowerCase()
    if (origin?.pack.function?.[name] !== wording) layer.origins.delete(name)
    // A program may have worded this name before a built-in pack did, and then the order of its packs did not matter.
    else if (NEWER.has(name.toUpperCase()) && layer.function.has(name) && !layer.origins.has(name)) continue
    else layer.origins.set(name, origin)
    layer.function.set(name, wording)
  }
}
