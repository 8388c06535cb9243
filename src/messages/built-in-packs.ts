import type { Template } from '../rules/definition.js'
import type { Gap } from './boxes.js'
import type { Pack } from './pack.js'

/**
 * What can make a rule's plain wording wrong: the field is `chosen` or `ticked` and not typed, is split into `boxes`,
 * is the `whole` form, is a `column` of rows, or has choices that are all `named`.
 */
export type Manner = 'chosen' | 'ticked' | 'boxes' | 'whole' | 'column' | 'named'

/** A built-in pack's finer wording, by rule. It lies outside the pack, so that it can never hide a user's wording. */
export interface Refinements extends Record<Manner, Readonly<Record<string, Template>>> {
  gap: (label: string, gap: Gap) => string
  /** The causes whose hint would only repeat the rule's message. */
  said: Readonly<Record<string, readonly string[]>>
}

export interface BuiltIn {
  pack: Pack
  refinements: Refinements
}

/** The built-in packs that have been loaded, by name. Each signs in itself, so that one which is not used costs nothing. */
export const BUILT_IN_PACKS = new Map<string, Pack>()

const owners = new Map<Template, BuiltIn>()

export function builtInPack<P extends Pack>(refinements: Refinements, pack: P): P {
  BUILT_IN_PACKS.set(pack.locale, pack)
  const { chosen, ticked, boxes, whole, column, named } = refinements
  for (const section of [pack.function ?? {}, chosen, ticked, boxes, whole, column, named])
    for (const template of Object.values(section)) owners.set(template, { pack, refinements })
  return pack
}

export const isBuiltIn = (template: Template | undefined): boolean =>
  template !== undefined && owners.has(template)

/** The built-in pack that this one is, or was spread from. Only a shared function shows that: anyone can write the same text. */
export function originOf(pack: Pack): BuiltIn | undefined {
  const shared = Object.values(pack.function ?? {}).find(
    (each) => typeof each === 'function' && owners.has(each),
  )
  return shared === undefined ? undefined : owners.get(shared)
}
