import { SpecError, within } from '../errors/spec-error.js'
import { textOf } from '../input/text.js'
import { isList, isText } from '../language/kinds.js'
import { checkOptions } from '../options/check-options.js'
import { bindRule } from './bind.js'
import type { BoundRule } from './bound-rule.js'
import type { WrittenRule } from './definition.js'
import { bookOf, REGISTRY } from './registry.js'
import type { Registry } from './registry.js'

type ArgumentsAfterValue<Payload> = Payload extends (value: never, ...args: infer Args) => unknown
  ? Args
  : never
type Longest<Args, All = Args> = Args extends unknown[]
  ? [All] extends [Partial<Args>]
    ? Args
    : never
  : never
type Returned<Payload> = Payload extends (...args: never[]) => infer Result ? Result : never

export interface Variants<Payload> {
  /** The payload of the most specific variant that the value passes, or `undefined`. */
  find(value: unknown): Payload | undefined
  /** Calls that payload with the value and `args`. Throws if there is none. */
  dispatch(value: unknown, ...args: Longest<ArgumentsAfterValue<Payload>>): Returned<Payload>
  /** Is there a variant with just these rules, in any order? */
  has(rules: string | readonly WrittenRule[]): boolean
  /** A new table with more variants. One with the same rules as an earlier one replaces it. */
  extend<const List extends VariantList>(list: List): Variants<Payload | List[number][1]>
}

type VariantList = readonly (readonly [string | readonly WrittenRule[], unknown])[]

interface Variant<Payload> {
  rules: BoundRule[]
  lineage: Set<string>
  payload: Payload
}

/**
 * Chooses by what a value is. A variant whose rules descend from another's wins, in any order; two matches that are
 * unrelated throw.
 *
 * @example
 * variants([[['INT'], 'whole'], [['POSITIVE_INT'], 'positive']]).find('7') // 'positive'
 */
export function variants<const List extends VariantList>(
  list: List,
  options: { registry?: Registry } = {},
): Variants<List[number][1]> {
  within('variants', () => checkOptions(options, { registry: REGISTRY }))
  return tableOf(readVariants(list, options.registry), options.registry)
}

const readVariants = (list: VariantList, registry: Registry | undefined): Variant<unknown>[] =>
  within('variants', () => list.map((variant) => readVariant(variant, registry)))

function tableOf(all: readonly Variant<unknown>[], registry: Registry | undefined): Variants<unknown> {
  const choose = (value: unknown): Variant<unknown> | undefined => {
    const text = textOf(value)
    const matches =
      text === undefined ? [] : all.filter(({ rules }) => rules.every((rule) => rule.test(text) === true))
    const best = matches.filter((variant) => !matches.some((other) => descends(other, variant)))
    if (best.length <= 1) return best[0]
    const names = best.map(({ rules }) => rules.map((rule) => rule.name).join(' + ')).join(' and ')
    throw new Error(
      `The value is ambiguous: it matches ${names}. Add a variant whose rules descend from these.`,
    )
  }
  return {
    find: (value) => choose(value)?.payload,
    has: (rules) => readVariants([[rules, undefined]], registry).some((one) => all.some(sameAs(one))),
    extend(list) {
      const added = readVariants(list, registry)
      return tableOf([...all.filter((old) => !added.some(sameAs(old))), ...added], registry)
    },
    dispatch(value, ...args) {
      const chosen = choose(value)
      if (!chosen) throw new TypeError('The value matches no variant.')
      if (typeof chosen.payload !== 'function')
        throw new TypeError('dispatch needs payloads that are functions.')
      return Reflect.apply(chosen.payload, undefined, [value, ...args]) as never
    },
  }
}

function readVariant(variant: unknown, registry: Registry | undefined): Variant<unknown> {
  const [written, payload] = isList(variant) ? variant : []
  if (!isText(written) && !isList(written)) throw new SpecError('A variant is [rules, payload].')
  const rules = (isText(written) ? [written] : written).map((rule) => bindRule(rule, bookOf(registry)))
  const unfit = rules.find((rule) => rule.isAsync || rule.readsSiblings || !rule.takes('text'))
  if (unfit) throw new SpecError(`The rule ${unfit.name} cannot judge one text at once.`)
  return { rules, payload, lineage: new Set(rules.flatMap((rule) => rule.parts.lineage)) }
}

const sameAs =
  ({ lineage }: Variant<unknown>) =>
  (other: Variant<unknown>): boolean =>
    other.lineage.size === lineage.size && [...lineage].every((ancestor) => other.lineage.has(ancestor))

const descends = (child: Variant<unknown>, parent: Variant<unknown>): boolean =>
  child.lineage.size > parent.lineage.size &&
  [...parent.lineage].every((ancestor) => child.lineage.has(ancestor))
