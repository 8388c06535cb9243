import { settled } from '../errors/promises.js'
import { warn } from '../errors/warn.js'
import { memberOf } from '../input/records.js'
import type { Argument } from './arguments.js'
import type {
  BuiltInDefinition,
  Implied,
  InnerRule,
  Localized,
  Siblings,
  Takes,
  Template,
  Traits,
} from './definition.js'
import type { Facets } from './facets.js'

export type Role = 'normalize' | 'filter' | 'presence' | 'test' | 'value'

/** One function of a rule, with all that the engine must know to call it. */
export interface Step {
  role: Role
  /** The built-in rule that it comes from, with its arguments. The view goes by it to write a value back. */
  origin: { name: string; args: readonly unknown[] } | undefined
  run: (subject: unknown, context?: unknown, siblings?: Siblings, sent?: boolean) => unknown
  takes: readonly Takes[]
  groupSize: readonly [number, number] | undefined
  isAsync: boolean
  runsOnEmpty: boolean
  exactNumbers: boolean
  cleanIfPassing: boolean
  /** No function of the user's runs in it, so nobody can tell if it runs twice, or not at all. */
  isPure: boolean
  readsJudgement: boolean
  passesIfFilled: boolean
  isShallow: boolean
  comparesValues: boolean
  isGate: boolean
  /** The fields that it reads, as written. */
  siblings: readonly string[]
  /** Those of them whose text it may compare with its own. */
  compared: readonly string[]
}

/** A name under which a rule's wording is sought, and the message that came with that name. */
export interface WordingSource {
  name: string
  message: Localized<Template> | undefined
  /** The user gave this name to a rule of their own, so what the built-in packs say under it does not apply. */
  isUsers?: boolean
}

export interface RuleParts {
  /** The name as written, then each that it is an alias of. */
  names: readonly WordingSource[]
  args: readonly Argument[]
  /** The parents' steps, then its own. */
  steps: readonly Step[]
  facets: Facets
  implies: Implied
  traits: Traits
  restate: BuiltInDefinition['restate']
  subform: unknown
  /** It and all its ancestors, each with its arguments. */
  lineage: readonly string[]
  description: string | undefined
}

/** Is this result of a rule a pass? */
export const passes = (result: unknown, rule: string): boolean =>
  typeof result === 'boolean' ? result : isTruthyPass(result, rule)

function isTruthyPass(result: unknown, rule: string): boolean {
  // An Error from another realm, as under a test runner, is no instance of this one's.
  if (result instanceof Error || Object.prototype.toString.call(result) === '[object Error]') return false
  if (typeof result === 'string' && result !== '') {
    warn(
      `The rule ${rule} returned text, which counts as a pass. Return true or false; ` +
        'to fail with a message, use the field option "check".',
    )
  }
  if (['valid', 'isValid', 'success', 'ok'].some((name) => memberOf(result, name) === false))
    warn(
      `The rule ${rule} returned an object that tells of a failure, but any object counts as a pass. Return true or false.`,
    )
  return Boolean(settled(result, `The rule ${rule}`))
}

/** Runs a step that normalizes or filters. */
export const change = (
  step: Step,
  text: unknown,
  context: unknown,
  siblings: Siblings | undefined,
): unknown => (step.readsJudgement ? step.run(text, context, siblings) : step.run(text, context))

/** One use of a rule, with its arguments applied and its parents resolved. */
export class BoundRule implements InnerRule {
  readonly isAsync: boolean
  readonly hasValue: boolean
  readonly readsSiblings: boolean
  readonly facets: Facets

  constructor(
    readonly name: string,
    readonly parts: RuleParts,
  ) {
    this.isAsync = parts.steps.some((step) => step.isAsync)
    this.hasValue = parts.steps.some((step) => step.role === 'value')
    this.readsSiblings = parts.steps.some((step) => step.siblings.length > 0)
    this.facets = parts.facets
  }

  takes(kind: Takes): boolean {
    return (
      !this.parts.subform &&
      !this.parts.traits.kind &&
      this.parts.steps.every((step) => step.role === 'normalize' || step.takes.includes(kind))
    )
  }

  test(subject: unknown, context?: unknown, siblings?: Siblings): boolean | Promise<boolean> {
    return this.#testFrom(0, subject, context, siblings)
  }

  value(text: string, context?: unknown, siblings?: Siblings): unknown {
    let value: unknown = text
    for (const step of this.parts.steps) {
      if (step.role === 'value') return step.run(value, context, siblings)
      if (step.role === 'filter') value = change(step, value, context, siblings)
    }
    return value
  }

  normalize(text: string, context?: unknown, siblings?: Siblings): string {
    return this.parts.steps.reduce(
      (last, step) => (step.role === 'normalize' ? String(change(step, last, context, siblings)) : last),
      text,
    )
  }

  #testFrom(
    start: number,
    subject: unknown,
    context: unknown,
    siblings: Siblings | undefined,
  ): boolean | Promise<boolean> {
    for (let at = start, step; (step = this.parts.steps[at]); at++) {
      if (step.role === 'filter' && typeof subject === 'string')
        subject = change(step, subject, context, siblings)
      if (step.role !== 'test' && step.role !== 'presence') continue
      const result = step.run(subject, context, siblings, true)
      if (step.isAsync) {
        return Promise.resolve(result).then((ok) =>
          passes(ok, this.name) ? this.#testFrom(at + 1, subject, context, siblings) : false,
        )
      }
      if (!passes(result, this.name)) return false
    }
    return true
  }
}
