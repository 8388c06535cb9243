import { SpecError, within } from '../errors/spec-error.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { en } from '../messages/en.js'
import { packUnder } from '../messages/pack.js'
import { asPartial, DEFINITION, isDefined } from './definition.js'
import type { Definition } from './definition.js'
import { inField, readSpec } from './entry.js'
import { argumentsOf } from './field.js'
import { mergeOptions } from './form-options.js'
import type { FormOptions } from './form-options.js'
import { joinKey } from './keys.js'
import { wantsNormalize } from './normalizing.js'
import type { Field, Plan } from './plan.js'

/** Where a form stands within another. */
export interface Setting {
  prefix: string
  /** It is a subform or a branch. Its prefix may be empty all the same. */
  isInner: boolean
  /** The field that holds it is a password, and so is all that lies in it. */
  isSecret: boolean
}

/** Past this many, the functions that give subforms must be making new ones. */
const MOST_RECURSIVE = 500

/** Plans all the subforms of one outermost form. */
export class Subforms {
  readonly #waiting: (() => void)[] = []
  /** By the function that gave each, and by what it inherits. Meeting one again ties the knot. */
  readonly #recursive = new Map<unknown, Map<string, Plan>>()
  /** Two closures can have one source text, so inherited functions are told apart by number. */
  readonly #functions: unknown[] = []

  constructor(private readonly make: (definition: Definition, setting: Setting) => Plan) {}

  plan(field: Field, outer: FormOptions, prefix: string): void {
    const setting = { prefix: joinKey(prefix, field.key), isInner: true, isSecret: field.isPassword }
    const planOf = (given: unknown): Plan =>
      this.make(definitionOf(given, field, outer, setting.prefix), setting)
    if (field.kind === 'union') {
      for (const [tag, given] of Object.entries(argumentsOf(field)[1] as object)) {
        const branch = within(`The branch "${tag}"`, () => planOf(given))
        if (branch.root.kind !== 'object') throw new SpecError(`The branch "${tag}" must have named fields.`)
        if (field.key === '' && branch.root.children.has(''))
          throw new SpecError(`The branch "${tag}" has a SWITCH under '' too. Give one of the two a key.`)
        const shared =
          field.key === '' &&
          [...branch.root.children.keys()].find(
            (name) => field.parent?.children.has(name) && name !== field.tag?.path.at(-1),
          )
        if (typeof shared === 'string')
          throw new SpecError(`The branch "${tag}" and the form around it both have "${shared}". Keep one.`)
        field.branches.set(tag, branch)
      }
    }
    if (field.kind !== 'form') return
    const given = field.rules.find((rule) => rule.parts.subform)?.parts.subform
    if (typeof given !== 'function') {
      field.subform = planOf(given)
      return
    }
    field.isRecursive = true
    const variant = JSON.stringify(
      [inheritedBy(field, outer), field.options.partial, field.isPassword],
      (_name, value: unknown) => (typeof value === 'function' ? this.#numberOf(value) : value),
    )
    this.#waiting.push(() =>
      inField(field.key, () => {
        const known = this.#plansFrom(given)
        known.set(variant, (field.subform = known.get(variant) ?? planOf((given as () => unknown)())))
      }),
    )
  }

  /** Plans the subforms that functions give. One that throws is tried again by the next call. */
  finish(): void {
    for (let next; (next = this.#waiting[0]); this.#waiting.shift()) next()
  }

  #numberOf(inherited: unknown): number {
    if (!this.#functions.includes(inherited)) this.#functions.push(inherited)
    return this.#functions.indexOf(inherited)
  }

  #plansFrom(give: unknown): Map<string, Plan> {
    const known = this.#recursive.get(give) ?? new Map<string, Plan>()
    if (this.#recursive.set(give, known).size <= MOST_RECURSIVE) return known
    throw new SpecError(
      'Its function makes a new form each time. Return one that exists already, as in () => tree.',
    )
  }
}

function inheritedBy(
  field: Field,
  { strict, bail, filters, limits, normalize, timeZone, now }: FormOptions,
): FormOptions {
  return withoutUndefined({
    strict,
    bail,
    filters,
    limits,
    timeZone,
    now,
    normalize: wantsNormalize(field, normalize === true),
  })
}

/** A subform takes what it does not set from the form around it, except the hooks, which would run twice. */
function definitionOf(given: unknown, field: Field, outer: FormOptions, prefix: string): Definition {
  const { entries, options } = isDefined(given)
    ? given[DEFINITION]
    : { entries: readSpec(given), options: { registry: outer.registry } }
  const { messages: outerPacks = [en] } = outer
  const messages = [
    ...outerPacks,
    ...(options.messages ?? []).map((pack) => packUnder(prefix, pack)),
    // What the outer form says about one of these very fields has the last word.
    ...outerPacks.map(({ locale, param, message }) => ({ locale, param, message })),
  ]
  return {
    entries: field.options.partial ? asPartial(entries) : entries,
    options: { ...mergeOptions<FormOptions>(inheritedBy(field, outer), options), messages },
  }
}
