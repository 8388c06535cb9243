import { isPlain, isRecord } from '../../input/records.js'
import { ReceivedFile } from '../../input/upload.js'
import type { Traits } from '../../rules/definition.js'

/** Parsed JSON text has no limit of its own. */
const COMPARED_DEPTH = 600

/** A text that is equal for values that say the same; `undefined` for a value that cannot be looked into. */
export function identityOf(value: unknown, traits: Traits, room = COMPARED_DEPTH): string | undefined {
  if (typeof value === 'string') return JSON.stringify(traits.identity?.(value) ?? value)
  if (typeof value === 'function' || typeof value === 'symbol') return undefined
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return String(value)
  if (value === undefined || value === null) return 'null'
  if (value instanceof Date) return `@${value.getTime()}`
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (value instanceof ReceivedFile) return `<${JSON.stringify(value.name)}${value.size}>`
  if (room === 0 || !(Array.isArray(value) || (isRecord(value) && isPlain(value)))) return undefined
  const members = []
  for (const [name, member] of Object.entries(value)) {
    const identity = identityOf(member, traits, room - 1)
    if (identity === undefined) return undefined
    members.push(`${JSON.stringify(name)}:${identity}`)
  }
  return Array.isArray(value) ? `[${members.join()}]` : `{${members.sort().join()}}`
}

/** For what no rule has made a value of. */
export const identityOfSent = (sent: unknown): string => identityOf(sent, {}) ?? identityOfInstance(sent)

const numbers = new WeakMap<object, number>()
let count = 0

/** An instance is the same only as itself. */
function identityOfInstance(instance: unknown): string {
  if (Object(instance) !== instance) return typeof instance
  if (!numbers.has(instance as object)) numbers.set(instance as object, count++)
  return `#${String(numbers.get(instance as object))}`
}
