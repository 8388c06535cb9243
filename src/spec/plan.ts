import { SpecError, within } from '../errors/spec-error.js'
import { resolveLimits } from '../input/limits.js'
import type { Limits } from '../input/limits.js'
import type { Shape } from '../input/shape.js'
import { isAsyncFunction, isObject } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { Catalog } from '../messages/catalog.js'
import { en } from '../messages/en.js'
import { packUnder } from '../messages/pack.js'
import { bindRule } from '../rules/bind.js'
import { bookOf } from '../rules/registry.js'
import { asPartial, DEFINITION, isDefined } from './definition.js'
import type { Definition } from './definition.js'
import { inField, readSpec } from './entry.js'
import { descendants, stepsOf } from './field.js'
import type { Field } from './field.js'
import { checkFit } from './fit.js'
import { mergeOptions } from './form-options.js'
import type { FormOptions } from './form-options.js'
import { shapeOf } from './input-shape.js'
import { joinKey } from './keys.js'
import { planNormalizing, wantsNormalize } from './normalizing.js'
import { findMember, findSibling, sourceOf } from './sources.js'
import { buildTree } from './tree.js'

/** A spec with every name resolved and every mistake ruled out. The compiler and the exports both read it. */
export interface Plan {
  root: Field
  options: FormOptions
  limits: Limits
  shape: Shape
  catalog: Catalog
  /** It, or one of its subforms, has a file field. */
  hasFiles: boolean
  /** For a subform, its key in the outermost form. */
  prefix: string
}

export function makePlan({ entries, options }: Definition, prefix = ''): Plan {
  const book = bookOf(options.registry)
  const limits = resolveLimits(options.limits)
  const filters = (options.filters ?? []).map((filter) =>
    within('filters', () => bindRule(['FILTER', filter], book)),
  )
  const root = buildTree(entries, book)
  const fields = descendants(root).slice(1)
  const eachField = (work: (field: Field) => void): void =>
    fields.forEach((field) => inField(field.key, () => work(field)))

  eachField((field) => {
    checkFit(field)
    field.source = sourceOf(field, root)
    if (field.source.path.length > limits.depth + 1)
      throw new SpecError(`It lies deeper than limits.depth, ${limits.depth}.`)
  })
  eachField((field) => {
    field.members = field.entry?.members?.map((name) => findMember(name, field, root)) ?? []
    for (const name of stepsOf(field.rules, 'presence', 'test', 'value').flatMap((step) => step.siblings)) {
      field.siblings.set(name, findSibling(name, field, root))
    }
  })

  const everyField = [...new Set([...fields, ...fields.flatMap((field) => field.members)])]
  planNormalizing(everyField, options.normalize === true)
  for (const field of everyField) if (field.kind === 'text') field.filters = filters
  eachField((field) => {
    if (field.kind === 'form') field.subform = planSubform(field, options, joinKey(prefix, field.key))
  })

  const catalog = new Catalog(options.messages ?? [en], fields.flatMap(inlineLocales))
  const hasFiles = fields.some(({ kind, subform }) => kind === 'file' || subform?.hasFiles === true)
  return { root, options, limits, prefix, catalog, hasFiles, shape: shapeOf(everyField, options) }
}

function inlineLocales({ options, rules }: Field): string[] {
  const messages = [
    options.message,
    ...rules.flatMap((rule) => rule.parts.names.map(({ message }) => message)),
  ]
  return messages.flatMap((message) => (isObject(message) ? Object.keys(message) : []))
}

/** A subform takes what it does not set from the form around it, except the hooks, which would run twice. */
function planSubform(field: Field, outer: FormOptions, prefix: string): Plan {
  const given = field.rules.find((rule) => rule.parts.subform)?.parts.subform
  const { entries, options } = isDefined(given)
    ? given[DEFINITION]
    : { entries: readSpec(given), options: { registry: outer.registry } }
  const { strict, bail, filters, limits, messages: outerPacks = [en] } = outer
  const inherited = withoutUndefined({
    strict,
    bail,
    filters,
    limits,
    normalize: wantsNormalize(field, outer.normalize === true),
  })
  const messages = [
    ...outerPacks,
    ...(options.messages ?? []).map((pack) => packUnder(prefix, pack)),
    // What the outer form says about one of these very fields has the last word.
    ...outerPacks.map(({ locale, param, message }) => ({ locale, param, message })),
  ]
  const definition = {
    entries: field.options.partial ? asPartial(entries) : entries,
    options: { ...mergeOptions<FormOptions>(inherited, options), messages },
  }
  return makePlan(definition, prefix)
}

/** Does checking this field, or one below it, have to wait? */
export function isAsyncField(field: Field): boolean {
  return (
    field.rules.some((rule) => rule.isAsync) ||
    isAsyncFunction(field.options.adjust) ||
    (field.subform !== undefined && isAsyncPlan(field.subform)) ||
    [...field.children.values()].some(isAsyncField)
  )
}

export const isAsyncPlan = (plan: Plan): boolean =>
  isAsyncFunction(plan.options.after) || isAsyncField(plan.root)
