import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import type { WordingSource } from './bound-rule.js'
import type { BuiltInDefinition, Family, RuleDefinition } from './definition.js'

export interface FoundRule {
  names: WordingSource[]
  definition: BuiltInDefinition<never>
  isBuiltIn: boolean
}

/** The rules of one registry, by name. An alias is kept as the name that it stands for. */
export class RuleBook {
  readonly #own = new Map<string, RuleDefinition<never> | string>()

  /** `newer` are the built-in names that a rule of the user's may take without asking. */
  constructor(
    private builtIn: Family,
    private newer: ReadonlySet<string>,
  ) {}

  add(name: string, rule: RuleDefinition<never> | string, replace: boolean): void {
    if (!replace && (this.#own.has(name) || (this.has(name) && !this.newer.has(name)))) {
      throw new SpecError(
        `A rule named ${name} exists already. Choose another name, or pass { replace: true }.`,
      )
    }
    if (typeof rule === 'string' && this.find(rule).names.some((each) => each.name === name)) {
      throw new SpecError(`${name} would be an alias of itself.`)
    }
    this.#own.set(name, rule)
  }

  /** Adds a built-in rule that has an entry point of its own. Like any newer one, it yields to the user's. */
  offer(name: string, rule: BuiltInDefinition<never>): void {
    this.builtIn = { ...this.builtIn, [name]: rule }
    this.newer = new Set([...this.newer, name])
  }

  has(name: string): boolean {
    return this.#own.has(name) || Object.hasOwn(this.builtIn, name)
  }

  find(name: string): FoundRule {
    const own = this.#own.get(name)
    const rule = own ?? (this.has(name) ? this.builtIn[name] : undefined)
    if (rule === undefined) {
      const known = [...Object.keys(this.builtIn), ...this.#own.keys()]
      const advice = didYouMean(name, known) || ' Register it with rule() before it is used.'
      throw new SpecError(`Unknown rule "${name}".${advice}`)
    }
    const isUsers = own !== undefined && this.newer.has(name.toUpperCase())
    if (typeof rule === 'string') {
      const found = this.find(rule)
      return { ...found, names: [{ name, message: undefined, isUsers }, ...found.names] }
    }
    const definition = own ? rule : { args: {}, ...rule }
    return { names: [{ name, message: rule.message, isUsers }], definition, isBuiltIn: !own }
  }
}
