import { show, SpecError, within } from '../errors/spec-error.js'
import { isObject, isText } from '../language/kinds.js'
import { checkOptions } from '../options/check-options.js'
import { BOOLEAN } from '../options/expectations.js'
import type { Expectation } from '../options/expectations.js'
import { BUILT_IN, NEWER } from './built-in.js'
import { DEFINITION_MEMBERS } from './definition.js'
import type { RuleDefinition, Subjects, Takes } from './definition.js'
import { RuleBook } from './rule-book.js'

export interface RegisterOptions {
  /** Allows a name that is taken. Forms that exist already keep the old rule. */
  replace?: boolean
}

/** A set of rules. Its functions need no `this`, so a module of rules can take `{ rule, alias }`. */
export interface Registry {
  readonly rule: {
    <const Kind extends Takes = 'text'>(
      name: string,
      definition: RuleDefinition<Subjects[NoInfer<Kind>]> & { takes?: Kind | readonly Kind[] },
      options?: RegisterOptions,
    ): void
    // The parameter lets a rule for groups annotate its value as a list.
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
    <Value extends string | readonly string[] = string>(
      name: string,
      test: (value: Value, ...args: never[]) => unknown,
      options?: RegisterOptions,
    ): void
  }
  readonly alias: (existing: string, name: string, options?: RegisterOptions) => void
}

// Keyed by `rule`, so that the default registry's `{ rule, alias }` counts as a registry too.
const books = new WeakMap<object, RuleBook>()

/** A separate registry that holds the built-in rules. Give it to a form with the `registry` option. */
export function createRegistry(): Registry {
  const book = new RuleBook(BUILT_IN, NEWER)

  const register = (
    name: unknown,
    options: RegisterOptions,
    read: () => RuleDefinition<never> | string,
  ): void => {
    if (!isText(name) || name === '') throw new SpecError(`A rule's name must be text, not ${show(name)}.`)
    within(`Rule ${name}`, () => {
      checkOptions(options, { replace: BOOLEAN })
      book.add(name, read(), options.replace === true)
    })
  }
  const rule = (name: string, definition: unknown, options: RegisterOptions = {}): void =>
    register(name, options, () => readDefinition(definition))
  const alias: Registry['alias'] = (existing, name, options = {}) =>
    register(name, options, () => (book.find(existing), existing))
  books.set(rule, book)
  return { rule, alias }
}

function readDefinition(written: unknown): RuleDefinition<never> {
  const given = typeof written === 'function' ? { test: written, takes: ['text', 'group'] } : written
  if (!isObject(given)) throw new SpecError(`A rule is a function or an object, not ${show(written)}.`)
  checkOptions(given, DEFINITION_MEMBERS)
  const definition: RuleDefinition<never> = { ...given }
  const { parent, test, create, value, normalize } = definition
  if (!(parent ?? test ?? create ?? value ?? normalize))
    throw new SpecError('Give it a test, a create or a parent.')
  return definition
}

const shared = createRegistry()

/**
 * Adds a rule to the default registry.
 *
 * @example
 * rule('IS_GREATER_THAN', (value, min: number) => Number(value) > min)
 */
export const rule: Registry['rule'] = shared.rule

/** Gives a rule of the default registry a second name: the existing name first, then the new one. */
export const alias: Registry['alias'] = shared.alias

export const REGISTRY: Expectation = [
  'a registry from createRegistry()',
  (value) => isObject(value) && typeof value.rule === 'function' && books.has(value.rule),
]

export function bookOf(registry: Registry = shared): RuleBook {
  const book = books.get(registry.rule)
  if (!book) throw new SpecError(`Expected ${REGISTRY[0]}.`)
  return book
}
