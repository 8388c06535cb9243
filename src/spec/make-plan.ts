import { SpecError, within } from '../errors/spec-error.js'
import { resolveLimits } from '../input/limits.js'
import { isAsyncFunction, isObject } from '../language/kinds.js'
import { Catalog } from '../messages/catalog.js'
import { en } from '../messages/en.js'
import { bindRule } from '../rules/bind.js'
import { bookOf } from '../rules/registry.js'
import { checkZone, planBounds } from './bounds.js'
import { warnOfUnmetConditions } from './conditions.js'
import type { Definition } from './definition.js'
import { inField } from './entry.js'
import { descendants, fieldsOf, plansIn, stepsOf } from './field.js'
import { checkMessageKeys, messageOf } from './field-message.js'
import { hooksOf } from './form-options.js'
import { shapeOf, shareShape } from './input-shape.js'
import { planNormalizing } from './normalizing.js'
import type { Field, Plan } from './plan.js'
import { findMember, findSibling, findTag, sourceOf } from './sources.js'
import { Subforms } from './subforms.js'
import type { Setting } from './subforms.js'
import { checkSuitability } from './suitability.js'
import { buildTree } from './tree.js'

/**
 * Plans a form. One that holds itself cannot be asked for while it is being defined, so `draft` lacks those subforms,
 * and they wait for the first call of `finish`.
 */
export function makePlan(definition: Definition): { draft: Plan; finish: () => Plan } {
  const subforms: Subforms = new Subforms((inner, setting) => planOne(inner, setting, subforms))
  const plan = planOne(definition, { prefix: '', isInner: false, isSecret: false }, subforms)
  let isFinished = false
  const finish = (): Plan => {
    if (isFinished) return plan
    subforms.finish()
    for (const each of plansIn(plan)) sumUp(each)
    isFinished = true
    return plan
  }
  return { draft: plan, finish }
}

function planOne({ entries, options }: Definition, setting: Setting, subforms: Subforms): Plan {
  const { prefix, isInner, isSecret } = setting
  const book = bookOf(options.registry)
  const limits = resolveLimits(options.limits)
  const filters = (options.filters ?? []).map((filter) =>
    within('filters', () => bindRule(['FILTER', filter], book)),
  )
  const root = buildTree(entries, book)
  const fields = descendants(root).filter((field) => field !== root || field.entry)
  const eachField = (work: (field: Field) => void): void =>
    fields.forEach((field) => inField(field.key, () => work(field)))

  eachField((field) => {
    checkSuitability(field)
    field.source = sourceOf(field, root)
    if (field.source.path.length > limits.depth + 1)
      throw new SpecError(`It lies deeper than limits.depth, ${limits.depth}.`)
  })
  eachField((field) => {
    field.members = field.entry?.members?.map((name) => findMember(name, field, root)) ?? []
    if (field.kind === 'union') field.tag = findTag(field)
    for (const name of stepsOf(field.rules, 'presence', 'test', 'value').flatMap((step) => step.siblings)) {
      field.siblings.set(name, findSibling(name, field, root, isInner))
    }
  })

  eachField(planBounds)
  eachField(warnOfUnmetConditions)

  const everyField = fieldsOf(root)
  planNormalizing(everyField, options.normalize === true, isSecret)
  for (const field of everyField) if (field.kind === 'text') field.filters = filters
  eachField((field) => subforms.plan(field, options, prefix))

  const catalog = new Catalog(options.messages ?? [en], fields.flatMap(inlineLocales))
  eachField((field) => checkMessageKeys(field, book, catalog.locales))
  const shape = shapeOf(everyField, options)
  const plan = {
    root,
    options,
    limits,
    prefix,
    catalog,
    shape,
    hasFiles: false,
    readsParts: false,
    isAsync: false,
  }
  shareShape(plan)
  return plan
}

function inlineLocales(field: Field): string[] {
  const { general, byRule } = messageOf(field)
  const messages = [
    general,
    ...(byRule?.values() ?? []),
    ...field.rules.flatMap((rule) => rule.parts.names.map(({ message }) => message)),
  ]
  return messages.flatMap((message) => (isObject(message) ? Object.keys(message) : []))
}

const waits = ({ rules, options }: Field): boolean =>
  rules.some((rule) => rule.isAsync) || isAsyncFunction(options.adjust) || isAsyncFunction(options.check)

function sumUp(plan: Plan): void {
  checkZone(plan)
  const plans = plansIn(plan)
  const fields = plans.flatMap(({ root }) => descendants(root))
  plan.hasFiles = fields.some(({ kind }) => kind === 'file')
  plan.readsParts = fields.some(({ source }) => source.part !== undefined)
  plan.isAsync =
    fields.some(waits) || plans.some(({ options }) => hooksOf(options.after).some(isAsyncFunction))
}
