import { keyOfFault, sortFaults } from './fault.js'
import type { Fault } from './fault.js'
import type { Findings } from './findings.js'

const NO_FAULTS: readonly Fault[] = []

/** The faults in spec order. */
export function orderedFaults(findings: Findings): readonly Fault[] {
  if (findings.isUnsorted) {
    findings.isUnsorted = false
    findings.faults &&= sortFaults(findings.faults)
  }
  return findings.faults ?? NO_FAULTS
}

/** Faults by key, so that asking about each of many keys takes linear time. It catches up with the list when asked. */
export class FaultIndex {
  readonly #byKey = new Map<string, Fault[]>()
  #list: readonly Fault[] = NO_FAULTS
  #indexed = 0

  constructor(private readonly findings: Findings) {}

  at(key: string): readonly Fault[] {
    const { faults = NO_FAULTS, outer } = this.findings
    // Sorting makes a new list.
    if (faults !== this.#list) {
      this.#byKey.clear()
      this.#list = faults
      this.#indexed = 0
    }
    for (let fault; (fault = faults[this.#indexed]); this.#indexed++) {
      const each = keyOfFault(fault, outer?.at)
      this.#byKey.set(each, [...(this.#byKey.get(each) ?? []), fault])
    }
    const found = this.#byKey.get(key) ?? NO_FAULTS
    return found.length > 1 ? sortFaults(found) : found
  }
}
