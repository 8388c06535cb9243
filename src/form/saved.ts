// A form as JSON. What JSON lacks is written as an object whose member `$` names its kind.
import { show, SpecError } from '../errors/spec-error.js'
import { isPlain } from '../input/records.js'
import { isList, isObject } from '../language/kinds.js'
import { mapMembers } from '../language/members.js'
import { BUILT_IN_PACKS } from '../messages/built-in-packs.js'
import type { Pack } from '../messages/pack.js'
import { load } from '../on-demand/load.js'
import { REGISTRY } from '../rules/registry.js'
import type { Registry } from '../rules/registry.js'
import { DEFINITION, isDefined } from '../spec/definition.js'
import type { Definition } from '../spec/definition.js'
import { inField, writeEntry } from '../spec/entry.js'
import type { SavedForm } from './form.js'

const VERSION = 1

export function saveForm({ entries, options }: Definition): SavedForm {
  const spec = entries.map((entry) =>
    inField(entry.key, () => {
      const [key, , ...rest] = writeEntry(entry)
      const rules = entry.rules.map((rule) =>
        encode(rule, `The rule ${isList(rule) ? rule[0] : rule}`, options.registry),
      )
      return [encode(key, 'The key'), rules, ...rest.map(() => encodeOptions(entry.options))]
    }),
  )
  return { version: VERSION, spec, options: encodeOptions(options) }
}

const cannotSave = (what: string, fix: string): SpecError =>
  new SpecError(`${what} cannot be saved as JSON. ${fix}.`)

const encodeOptions = (options: object): Record<string, unknown> =>
  mapMembers(options, (value, name) => encode(value, `The option "${name}"`))

/** `registry` is that of the form which is being saved. */
function encode(value: unknown, owner: string, registry?: Registry): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value
  if (value === undefined) return { $: 'undefined' }
  if (typeof value === 'number' || typeof value === 'bigint') return { $: typeof value, value: String(value) }
  if (value instanceof RegExp) return { $: 'regexp', value: value.source, flags: value.flags }
  if (value instanceof Date) return { $: 'date', value: value.toISOString() }
  // The built-in packs hold functions, so they are saved by name.
  for (const [name, pack] of BUILT_IN_PACKS) if (value === pack) return { $: 'pack', value: name }
  // Only that there was one: without it, a rule that it replaced would silently be the built-in one again.
  if (REGISTRY[1](value)) return { $: 'registry' }
  if (isDefined(value)) {
    const subform = value[DEFINITION]
    // Loading takes one registry, and gives it to the outermost form too.
    if (subform.options.registry && subform.options.registry !== registry)
      throw cannotSave(`${owner} holds a form with another "registry", which`, 'Give both forms the same one')
    return { $: 'form', value: saveForm(subform) }
  }
  if (isList(value)) return Array.from(value, (item) => encode(item, owner, registry))
  if (!isObject(value) || !isPlain(value)) {
    const kind = isObject(value) ? `a ${value.constructor.name}` : show(value)
    throw cannotSave(`${owner} holds ${kind}, which`, 'Register a named rule, or add it after loading')
  }
  const members = mapMembers(value, (member) => encode(member, owner, registry))
  return Object.hasOwn(value, '$') ? { $: 'object', value: members } : members
}

export const isSavedForm = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.hasOwn(value, 'version')

function packNamed(name: string): Pack {
  load.packs?.()
  const pack = BUILT_IN_PACKS.get(name)
  if (pack) return pack
  throw new SpecError(
    `It uses the pack "${name}". Outside Node, import it and write defineForm(saved, { messages: [${name}] }).`,
  )
}

/** A subform that was saved with no registry keeps the default one. */
const hasRegistry = (saved: unknown): boolean =>
  isObject(saved) && isObject(saved.options) && 'registry' in saved.options

/** The spec and the options in a saved form, still to be checked. `revive` makes a form of a saved subform. */
export function loadForm(
  saved: Record<string, unknown>,
  registry: Registry | undefined,
  revive: (saved: unknown, registry: Registry | undefined) => unknown,
): { spec: unknown; options: unknown } {
  if (saved.version !== VERSION) {
    throw new SpecError(
      `This form was saved in format ${show(saved.version)}, and this formvet reads format ${VERSION}. Upgrade formvet.`,
    )
  }
  const decode = (encoded: unknown): unknown => {
    if (isList(encoded)) return encoded.map(decode)
    if (!isObject(encoded)) return encoded
    if (!Object.hasOwn(encoded, '$')) return mapMembers(encoded, decode)
    const { $: kind, value, flags } = encoded
    if (kind === 'undefined') return undefined
    if (kind === 'number') return Number(value)
    if (kind === 'bigint') return BigInt(String(value))
    if (kind === 'regexp') return new RegExp(String(value), String(flags))
    if (kind === 'date') return new Date(String(value))
    if (kind === 'pack' && (value === 'en' || value === 'ja')) return packNamed(value)
    if (kind === 'form') return revive(value, hasRegistry(value) ? registry : undefined)
    if (kind === 'registry') {
      if (registry) return registry
      throw new SpecError('It had the option "registry". Give that again: defineForm(saved, { registry }).')
    }
    if (kind === 'object' && isObject(value)) return mapMembers(value, decode)
    throw new SpecError(`The saved form holds a value of the unknown kind ${show(kind)}.`)
  }
  return { spec: decode(saved.spec), options: decode(saved.options ?? {}) }
}
