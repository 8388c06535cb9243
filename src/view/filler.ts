import { UNTICKED } from '../input/text.js'
import type { Item } from './item.js'
import type { State } from './state.js'

/** Writes a page's state. Where branches share a key, the first to speak is heard, so the chosen one must come first. */
export class Filler {
  readonly #settled = new Set<string>()
  readonly #defaulted = new Set<string>()
  /** An input is secret if any field that reads it is, and a key if any branch that has it says so. */
  readonly #secretNames = new Set<string>()
  readonly #keysByName = new Map<string, string[]>()

  constructor(
    readonly state: State,
    readonly locale: string,
    readonly context: unknown,
  ) {}

  /** The last word on an input, even if that is no text. */
  settle(item: Item, texts: readonly string[], areDefault = false): void {
    if (areDefault && !this.#settled.has(item.key) && !this.state.texts.has(item.key))
      this.#defaulted.add(item.key)
    this.offer(item, this.#settled.has(item.key) ? [] : texts)
    this.#settled.add(item.key)
  }

  /** Empties an input that shows only its default. */
  dropDefault({ key }: Item): void {
    if (this.#defaulted.delete(key)) this.state.texts.delete(key)
  }

  /** Texts for an input that has none yet. */
  offer(item: Item, texts: readonly string[]): void {
    const { key, name } = item
    const keys = this.#keysByName.get(name) ?? []
    this.#keysByName.set(name, keys.includes(key) ? keys : [...keys, key])
    if (item.isSecret) this.#secretNames.add(name)
    const filled = texts
      .filter((text) => text !== '')
      .map((text) => (text === UNTICKED && item.part.widget === 'checkbox' ? '' : text))
    if (this.#secretNames.has(name)) for (const each of [...keys, key]) this.state.texts.delete(each)
    else if (filled.length > 0 && !this.state.texts.has(key)) this.state.texts.set(key, filled)
  }

  /** Gives the rows to fill: those of the branch that spoke first. */
  settleRows({ key }: Item, indices: string[] | undefined): readonly string[] {
    if (indices && !this.#settled.has(key)) this.state.rows.set(key, indices)
    this.#settled.add(key)
    return this.state.rows.get(key) ?? []
  }
}
