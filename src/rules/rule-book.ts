import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import type { WordingSource } from './bound-rule.js'
import type { RuleDefinition } from './definition.js'

export interface FoundRule {
  names: WordingSource[]
  definition: RuleDefinition<never>
}

/** The rules of one registry, by name. An alias is kept as the name that it stands for. */
export class RuleBook {
  readonly #rules = new Map<string, RuleDefinition<never> | string>()

  add(name: string, rule: RuleDefinition<never> | string, replace: boolean): void {
    if (this.#rules.has(name) && !replace) {
      throw new SpecError(
        `A rule named ${name} exists already. Choose another name, or pass { replace: true }.`,
      )
    }
    if (typeof rule === 'string' && this.find(rule).names.some((each) => each.name === name)) {
      throw new SpecError(`${name} would be an alias of itself.`)
    }
    this.#rules.set(name, rule)
  }

  has(name: string): boolean {
    return this.#rules.has(name)
  }

  find(name: string): FoundRule {
    const rule = this.#rules.get(name)
    if (rule === undefined) {
      const advice = didYouMean(name, this.#rules.keys()) || ' Register it with rule() before it is used.'
      throw new SpecError(`Unknown rule "${name}".${advice}`)
    }
    if (typeof rule !== 'string') return { names: [{ name, message: rule.message }], definition: rule }
    const { names, definition } = this.find(rule)
    return { names: [{ name, message: undefined }, ...names], definition }
  }
}
