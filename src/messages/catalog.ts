import type { Template } from '../rules/definition.js'
import { en } from './en.js'
import { foldTag, languageOf, matchLocale } from './negotiate.js'
import { SECTIONS } from './pack.js'
import type { Pack } from './pack.js'

/** All the packs of one locale, merged. Rule names are in lower case. */
export interface Layer extends Record<(typeof SECTIONS)[number], Map<string, Template>> {
  tag: string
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

  #merge(tag: string): Layer {
    const layer: Layer = {
      tag,
      function: new Map(),
      param: new Map(),
      message: new Map(),
      hint: new Map(),
      view: new Map(),
    }
    for (const pack of [en, ...this.#packs].filter(({ locale }) => foldTag(locale) === tag)) {
      for (const section of SECTIONS) {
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
