// Facets as an XML Schema simple type.
import { textOf } from '../input/text.js'
import { allOfFacets } from '../rules/facets.js'
import type { Facets } from '../rules/facets.js'
import { element, NO_XML_CHARACTER } from './xml.js'
import type { XmlElement } from './xml.js'
import { ANY_CHARACTER, xsdPattern } from './xsd-pattern.js'

const BY_TYPE = { string: 'string', integer: 'integer', number: 'double', boolean: 'boolean' }

/** xs:double also takes INF, NaN and `5.`. */
const FINITE = String.raw`[+\-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+\-]?[0-9]+)?`

const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'] as const

export const baseOf = ({ xsd, type = 'string' }: Facets): string => xsd?.type ?? BY_TYPE[type]

const isWhole = (base: string): boolean => /integer$/i.test(base)
const isNumber = (base: string): boolean => isWhole(base) || base === 'double' || base === 'decimal'

/** Can a type on this base say all that these facets do? */
export function fitsBase(facets: Facets, base: string): boolean {
  return allOfFacets(facets).every(
    ({ pattern, format, xsd, multipleOf, not, anyOf, type, enum: choices, ...rest }) => {
      if (multipleOf !== undefined || not || xsd?.approximate) return false
      if (pattern !== undefined && xsdPattern(pattern) === undefined) return false
      if (pattern === undefined && (format !== undefined || xsd) && xsd?.type !== base) return false
      if (
        !isNumber(base) &&
        ((!choices && (type === 'number' || type === 'integer')) || BOUNDS.some((bound) => bound in rest))
      )
        return false
      return !anyOf || (base === 'string' && anyOf.every((each) => fitsBase(each, baseOf(each))))
    },
  )
}

export const restriction = (base: string | XmlElement, facets: readonly XmlElement[]): XmlElement =>
  element('simpleType', {}, [
    typeof base === 'string'
      ? element('restriction', { base: `xs:${base}` }, facets)
      : element('restriction', {}, [base, ...facets]),
  ])

export const union = (types: readonly XmlElement[]): XmlElement =>
  element('simpleType', {}, [element('union', {}, types)])

const facet = (name: string, value: string | number | undefined): XmlElement[] =>
  value === undefined ? [] : [element(name, { value })]

export function simpleType(facets: Facets): XmlElement {
  const base = baseOf(facets)
  const all = allOfFacets(facets)
  const alternatives =
    facets.anyOf && fitsBase({ anyOf: facets.anyOf }, base) ? union(facets.anyOf.map(simpleType)) : undefined
  const hasLength = base === 'string' && !alternatives
  const { minLength = 0, maxLength, xsd } = facets
  const patterns = [
    ...[xsd?.pattern, ...all.map(({ pattern }) => pattern)].flatMap((pattern) =>
      pattern === undefined ? [] : (xsdPattern(pattern) ?? []),
    ),
    ...(base === 'double' ? [FINITE] : []),
    ...(!hasLength && (minLength > 0 || maxLength !== undefined)
      ? [`${ANY_CHARACTER}{${minLength},${maxLength ?? ''}}`]
      : []),
  ]
  const first = [
    ...(hasLength ? [...facet('minLength', Math.max(minLength, 1)), ...facet('maxLength', maxLength)] : []),
    ...(isNumber(base) ? bounds(facets, base) : []),
    ...facet('totalDigits', xsd?.totalDigits),
    ...facet('fractionDigits', xsd?.fractionDigits),
    ...facet('pattern', patterns.shift()),
  ]
  // Patterns and choices in one step are alternatives, so each that must hold as well takes a step of its own.
  const later = [
    ...patterns.map((pattern) => facet('pattern', pattern)),
    ...all.flatMap((each) => (each.enum ? [choices(each.enum, base, hasLength)] : [])),
  ]
  const start = alternatives && first.length === 0 ? alternatives : restriction(alternatives ?? base, first)
  return later.reduce(restriction, start)
}

/** An enumeration must hold only valid values of its base. Elsewhere than on plain text, a pattern is safer. */
function choices(list: NonNullable<Facets['enum']>, base: string, isText: boolean): XmlElement[] {
  const texts = list.map(String).filter((text) => text !== '' && text.search(NO_XML_CHARACTER) === -1)
  if (isText) return texts.flatMap((text) => facet('enumeration', text))
  const spellings = base === 'boolean' ? texts.flatMap((text) => [text, text === 'true' ? '1' : '0']) : texts
  return facet('pattern', spellings.map((text) => text.replace(/[()*+.?[\\\]^{|}]/g, '\\$&')).join('|'))
}

/** An open end is no bound, except on xs:double, where it keeps out what overflows. */
function numberText(value: number, base: string): string | undefined {
  if (Number.isFinite(value)) return Number.isInteger(value) ? String(BigInt(value)) : textOf(value)
  return base === 'double' ? String(value).replace('Infinity', 'INF') : undefined
}

function bounds(
  {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  }: Facets,
  base: string,
): XmlElement[] {
  const bound = (name: string, value: number): XmlElement[] => facet(name, numberText(value, base))
  if (isWhole(base)) {
    return [
      ...bound('minInclusive', Math.max(Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1)),
      ...bound('maxInclusive', Math.min(Math.floor(maximum), Math.ceil(exclusiveMaximum) - 1)),
    ]
  }
  return [
    ...(exclusiveMinimum >= minimum
      ? bound('minExclusive', exclusiveMinimum)
      : bound('minInclusive', minimum)),
    ...(exclusiveMaximum <= maximum
      ? bound('maxExclusive', exclusiveMaximum)
      : bound('maxInclusive', maximum)),
  ]
}
