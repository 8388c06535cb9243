import { show, SpecError, within } from '../errors/spec-error.js'
import { isAsyncFunction, isList, isText } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { checkOptions } from '../options/check-options.js'
import { FUNCTION, SYNC_FUNCTION } from '../options/expectations.js'
import { readArguments } from './arguments.js'
import type { Argument } from './arguments.js'
import { BoundRule } from './bound-rule.js'
import type { Role, RuleParts, Step } from './bound-rule.js'
import { EVERY_KIND, mergeTraits } from './definition.js'
import type { Behaviour, BuiltInDefinition, Implied, Takes, Traits } from './definition.js'
import { mergeFacets } from './facets.js'
import type { Facets } from './facets.js'
import { FieldLimit } from './field-limit.js'
import { boundsIn } from './moments/nesting.js'
import type { RuleBook } from './rule-book.js'

type Definition = BuiltInDefinition<never>
type Functions = Partial<Record<keyof Behaviour, Step['run']>>

const BEHAVIOUR = { test: FUNCTION, value: FUNCTION, normalize: SYNC_FUNCTION, filter: SYNC_FUNCTION }

/** Looks a written rule up, checks its arguments, and runs its `create`. `children` are the rules waiting on it. */
export function bindRule(
  written: unknown,
  book: RuleBook,
  isGroup = false,
  children: readonly string[] = [],
): BoundRule {
  if (written instanceof BoundRule) return written
  const [name, ...given] = isList(written) ? written : [written]
  if (!isText(name)) throw new SpecError(`A rule is 'NAME' or ['NAME', ...args], not ${show(written)}.`)
  const { names, definition: general, isBuiltIn } = book.find(name)
  if (children.includes(name)) throw new SpecError(`The rule ${name} is its own parent.`)

  return within(`rule ${name}`, () => {
    const args = readArguments(name, general.args, given).map((argument) =>
      argument.kind === 'rule'
        ? { ...argument, value: bindRule(argument.value, book, isGroup, children) }
        : argument,
    )
    // A definition annotates its own parameters, and `args` or `create` is what checks them.
    const values = args.map((argument) => argument.value) as never[]
    const definition: Definition = {
      ...general,
      ...(isGroup && general.forGroup),
      ...general.forUse?.(...values),
    }
    const parent = typeof definition.parent === 'function' ? definition.parent(...values) : definition.parent
    const parents = (isText(parent) ? [parent] : (parent ?? [])).map(
      (each) => bindRule(each, book, isGroup, [...children, name]).parts,
    )
    const own = ownSteps(definition, args, functionsOf(definition, values), parents, isBuiltIn)
    const traits = typeof definition.traits === 'function' ? definition.traits(...values) : definition.traits
    const origin = isBuiltIn ? { name: names.at(-1)?.name ?? name, args: values } : undefined
    return new BoundRule(name, {
      names,
      args,
      steps: [...inheritedSteps(definition, parents, own), ...own.map((step) => ({ ...step, origin }))],
      facets: mergeFacets([...parents.map((each) => each.facets), ownFacets(definition, values, own)]),
      implies: [...parents, definition].reduce<Implied>(
        (all, each) => ({ ...all, ...each.implies }),
        impliedByInner(args),
      ),
      traits: withInnerBounds(mergeTraits([...parents.map((each) => each.traits), traits]), args),
      restate: definition.restate,
      subform:
        args.find(({ kind }) => kind === 'form')?.value ?? parents.find((each) => each.subform)?.subform,
      lineage: [...parents.flatMap((each) => each.lineage), signature(names.at(-1)?.name ?? name, args)],
      description: definition.description,
    })
  })
}

/** What may be a password is treated as one, whichever rule holds it: `ANY_OF`, or a rule of rules of the user's. */
const impliedByInner = (args: readonly Argument[]): Implied =>
  args.some(({ value }) => value instanceof BoundRule && value.parts.implies.password)
    ? { password: true }
    : {}

/** The plan must hear of every date bound, whichever rule holds it: `NOT`, or a rule of rules of the user's. */
function withInnerBounds(traits: Traits, args: readonly Argument[]): Traits {
  const { bounds = [] } = traits
  const unheard = args.flatMap(({ value }) =>
    value instanceof BoundRule && value.parts.traits.bounds?.some((bound) => !bounds.includes(bound))
      ? boundsIn(value)
      : [],
  )
  return { ...traits, bounds: [...bounds, ...unheard] }
}

function signature(name: string, args: readonly Argument[]): string {
  return `${name}(${args.map(({ kind, written }) => (kind === 'form' ? kind : spell(written, 3))).join()})`
}

const functionNumbers = new WeakMap<object, number>()
let functionCount = 0

function spell(written: unknown, depth: number): string {
  if (typeof written === 'function') {
    if (!functionNumbers.has(written)) functionNumbers.set(written, functionCount++)
    return `function ${String(functionNumbers.get(written))}`
  }
  if (written instanceof Date) return String(written.getTime())
  if (typeof written !== 'object' || written === null || written instanceof RegExp || depth === 0)
    return show(written)
  const members: [unknown, unknown][] =
    written instanceof Map || written instanceof Set ? [...written.entries()] : Object.entries(written)
  return `{${members.map((member) => member.map((each) => spell(each, depth - 1)).join(':')).join()}}`
}

function functionsOf(definition: Definition, values: never[]): Functions {
  const created = definition.create ? definition.create(...values) : {}
  const made = typeof created === 'function' ? { test: created } : created
  within('create must return a test, or an object of functions', () => checkOptions(made, BEHAVIOUR))
  const apply = (run: ((subject: never, ...args: never[]) => unknown) | undefined): unknown => {
    // The engine passes the context second, which must not land in a parameter that was left out.
    if (!run || (definition.args && Object.keys(definition.args).length === 0 && run.length <= 1)) return run
    return isAsyncFunction(run)
      ? async (subject: never) => await run(subject, ...values)
      : (subject: never) => run(subject, ...values)
  }
  // The plan hands each function only the kind of subject that its rule takes.
  return {
    test: apply(definition.test),
    value: apply(definition.value),
    normalize: apply(definition.normalize),
    ...withoutUndefined(made),
  } as Functions
}

function ownSteps(
  definition: Definition,
  args: readonly Argument[],
  functions: Functions,
  parents: readonly RuleParts[],
  isBuiltIn: boolean,
): Step[] {
  const innerRules = args.map(({ value }) => value).filter((value) => value instanceof BoundRule)
  const innerSteps = innerRules.flatMap((rule) => rule.parts.steps)
  const fields = args.filter(({ kind }) => kind === 'field').map(({ value }) => String(value))
  const isBound = args.some(({ value }) => value instanceof FieldLimit)
  const compared = [
    ...(definition.onlyAsks || isBound ? [] : fields),
    ...innerSteps.flatMap((inner) => inner.compared),
  ]
  const isPure =
    isBuiltIn &&
    innerSteps.every((inner) => inner.isPure) &&
    !args.some(({ value }) => typeof value === 'function')
  const says = (flag: 'exactNumbers' | 'readsJudgement' | 'comparesValues'): boolean =>
    definition[flag] === true || innerSteps.some((inner) => inner[flag])
  const step = (role: Role, run: Step['run'] | undefined): Step[] => {
    if (!run) return []
    const changesText = role === 'normalize' || role === 'filter'
    const isAsync = isAsyncFunction(run) || (definition.async === true && run === functions.test)
    if (isAsync && (changesText || role === 'presence'))
      throw new SpecError(`Its ${role} step cannot be async.`)
    return [
      {
        role,
        // A copy that adds a member gets a hidden class of its own, which slows every reader of steps.
        origin: undefined,
        run,
        isAsync,
        takes: changesText ? ['text', 'group'] : takesOf(definition, parents, innerRules),
        groupSize: definition.groupSize,
        runsOnEmpty: definition.runsOnEmpty === true,
        exactNumbers: says('exactNumbers'),
        isPure,
        readsJudgement: says('readsJudgement'),
        comparesValues: says('comparesValues') && role === 'test',
        passesIfFilled: definition.passesIfFilled === true,
        isShallow: definition.isShallow === true,
        isGate: definition.isGate === true,
        cleanIfPassing:
          definition.cleanIfPassing ??
          (definition.coversParent === true && !functions.normalize && parents.some(vouchesForText)),
        siblings: changesText ? [] : [...fields, ...innerSteps.flatMap((inner) => inner.siblings)],
        compared: changesText ? [] : compared,
      },
    ]
  }
  return [
    ...step('normalize', functions.normalize),
    ...step('filter', functions.filter),
    ...step(definition.presence ? 'presence' : 'test', functions.test),
    ...step('value', functions.value),
  ]
}

/**
 * A rule takes what the rules in its arguments all take. With none, it takes text, unless it says otherwise or its
 * parent takes no text, as `FILE` and `COUNT` do not.
 */
function takesOf(
  { takes }: Definition,
  parents: readonly RuleParts[],
  inner: readonly BoundRule[],
): readonly Takes[] {
  const stated = isText(takes) ? [takes] : takes
  if (inner.length === 0) {
    return (
      stated ??
      parents.flatMap(({ steps }) => steps).find((step) => !step.takes.includes('text'))?.takes ?? ['text']
    )
  }
  const common = (stated ?? EVERY_KIND).filter((kind) => inner.every((rule) => rule.takes(kind)))
  if (common.length > 0) return common
  throw new SpecError(
    `It cannot run ${inner.map((rule) => rule.name).join(' and ')} on the same kind of field.`,
  )
}

function inheritedSteps(definition: Definition, parents: readonly RuleParts[], own: readonly Step[]): Step[] {
  const convertsItself = own.some(({ role }) => role === 'value')
  return parents
    .flatMap(({ steps }) => steps)
    .filter(
      ({ role }) => !(role === 'value' && convertsItself) && !(role === 'test' && definition.coversParent),
    )
    .map((step) => (definition.cleanIfPassing ? { ...step, cleanIfPassing: true } : step))
}

const vouchesForText = ({ steps }: RuleParts): boolean => steps.some((step) => step.cleanIfPassing)

function ownFacets({ facets }: Definition, values: never[], own: readonly Step[]): Facets {
  if (facets) return typeof facets === 'function' ? facets(...values) : facets
  return own.some(({ role }) => role !== 'value' && role !== 'normalize') ? { approximate: true } : {}
}
