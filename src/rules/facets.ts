/**
 * What a rule demands, as data for the exports. The first block has the meaning that JSON Schema gives these words.
 */
export interface Facets {
  type?: 'string' | 'integer' | 'number' | 'boolean'
  enum?: readonly (string | number | boolean)[]
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
  multipleOf?: number
  minLength?: number
  maxLength?: number
  /** Unanchored, for the `u` flag. Every text that passes the rule must match it. */
  pattern?: string
  format?: string
  contentEncoding?: string
  contentMediaType?: string
  minItems?: number
  maxItems?: number
  uniqueItems?: boolean
  allOf?: readonly Facets[]
  anyOf?: readonly Facets[]
  not?: Facets

  /** The field must not be empty. */
  required?: boolean
  /** The field must be sent, and not as null. */
  defined?: boolean
  /** Only ASCII passes, so lengths in code points and in UTF-16 units agree. */
  ascii?: boolean
  /** The rule checks more than these facets say, so the exports record it. */
  approximate?: boolean
  html?: { type?: string; inputmode?: string; accept?: string }
  /** A built-in type, and a pattern where the type allows more than the rule. */
  xsd?: {
    type: string
    pattern?: string
    fractionDigits?: number
    totalDigits?: number
    approximate?: boolean
  }
}

const FLOORS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems']
const CEILINGS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems']

/** The facets that hold when all of the given ones do. An open bound, which is infinite, is left out. */
export function mergeFacets(all: readonly Facets[]): Facets {
  const merged: Record<string, unknown> = {}
  const allOf = all.flatMap((facets) => facets.allOf ?? [])
  for (const [name, value] of all.flatMap((facets) => Object.entries<unknown>({ ...facets }))) {
    const earlier = merged[name]
    if (value === undefined || value === Infinity || value === -Infinity || name === 'allOf') continue
    if (earlier === undefined || earlier === value || name === 'xsd') merged[name] = value
    else if (FLOORS.includes(name)) merged[name] = Math.max(Number(earlier), Number(value))
    else if (CEILINGS.includes(name)) merged[name] = Math.min(Number(earlier), Number(value))
    else if (name === 'html') merged[name] = Object.assign({}, earlier, value)
    else if (name === 'type') merged[name] = earlier === 'number' && value === 'integer' ? value : earlier
    else if (typeof value === 'boolean') merged[name] = value || earlier
    else allOf.push({ [name]: value })
  }
  return allOf.length > 0 ? { ...merged, allOf } : merged
}

/** A RegExp as facets. No export has a place for flags, so one that needs them is only recorded. */
export function patternFacets(pattern: RegExp): Facets {
  if (/[imsv]/.test(pattern.flags)) return { approximate: true }
  try {
    return { pattern: new RegExp(pattern.source, 'u').source }
  } catch {
    return { approximate: true }
  }
}

/** These facets and each in their `allOf`. */
export const allOfFacets = (facets: Facets): Facets[] => [
  facets,
  ...(facets.allOf ?? []).flatMap(allOfFacets),
]
