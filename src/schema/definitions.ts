import type { Plan } from '../spec/plan.js'
import type { JsonSchema } from './json-keywords.js'

/** The schemas of the forms that may hold themselves, which are written once and referred to. */
export class Definitions {
  readonly schemas: Record<string, JsonSchema> = {}
  readonly #names = new Map<Plan, string>()

  /** `base` is where the schemas will stand, as a JSON pointer. `taken` holds the names that are in use there. */
  constructor(
    private readonly base: string,
    private readonly taken: object = {},
  ) {}

  refer(plan: Plan, write: () => JsonSchema): JsonSchema {
    let name = this.#names.get(plan)
    if (name === undefined) {
      let number = 1
      while ((name = `subform${number}`) in this.schemas || name in this.taken) number++
      this.#names.set(plan, name)
      // The name must be held before the schema is written, for that may refer to others.
      this.schemas[name] = {}
      this.schemas[name] = write()
    }
    return { $ref: `${this.base}/${name}` }
  }
}
