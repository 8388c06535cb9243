import type { Fault } from './site.js'

/** Faults by key, so that asking about each of many keys takes linear time. It catches up with the list when asked. */
export class FaultIndex {
  readonly #byKey = new Map<string, Fault[]>()
  readonly #failedBelow = new Set<string>()
  #indexed = 0

  constructor(private readonly faults: readonly Fault[]) {}

  at(key: string): readonly Fault[] {
    this.#catchUp()
    return this.#byKey.get(key) ?? []
  }

  hasBelow(key: string): boolean {
    this.#catchUp()
    return this.#failedBelow.has(key)
  }

  #catchUp(): void {
    for (let fault; (fault = this.faults[this.#indexed]); this.#indexed++) {
      const { key } = fault
      this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), fault])
      for (const { 0: sign, index } of key.matchAll(/\\.|\./g))
        if (sign === '.') this.#failedBelow.add(key.slice(0, index))
    }
  }
}
