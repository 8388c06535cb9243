import type { Template } from '../rules/definition.js'
import type { Pack } from './pack.js'

/** The built-in packs that have been loaded, by name. Each signs in itself, so that one which is not used costs nothing. */
export const BUILT_IN_PACKS = new Map<string, Pack>()

const templates = new Set<Template>()

export function builtInPack<P extends Pack>(pack: P): P {
  BUILT_IN_PACKS.set(pack.locale, pack)
  for (const template of Object.values(pack.function ?? {})) templates.add(template)
  return pack
}

export const isBuiltIn = (template: Template | undefined): boolean =>
  template !== undefined && templates.has(template)
