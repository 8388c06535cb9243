// Joins each date bound to the rules whose values it compares, and refuses one that could not be kept.
import { show, SpecError } from '../errors/spec-error.js'
import { FieldLimit } from '../rules/field-limit.js'
import type { DateBound } from '../rules/moments/date-bound.js'
import { commonScale } from '../rules/moments/moment.js'
import type { MomentReader, Scale } from '../rules/moments/moment.js'
import { inField } from './entry.js'
import { descendants, isMultiple } from './field.js'
import { joinKey } from './keys.js'
import type { Field, Plan } from './plan.js'

const NOUNS: Record<Scale, string> = {
  instant: 'a date and time with an offset',
  local: 'a date and time',
  date: 'a date',
  week: 'a week',
  month: 'a month',
  year: 'a year',
  monthDay: 'a month and day',
  time: 'a time of day',
  offsetTime: 'a time with an offset',
}

export function planBounds(field: Field): void {
  for (const { value } of field.rules.flatMap(({ parts }) => parts.args))
    if (value instanceof FieldLimit) otherOf(field, value.field)
  for (const bound of field.traits.bounds ?? []) {
    bound.readers = readersOf(field, 'this field', bound.readers)
    if (bound.field !== undefined)
      bound.otherReaders = readersOf(otherOf(field, bound.field), `"${bound.field}"`)
    for (const [own, limit] of pairsOf(bound)) {
      // Only a shift makes a relative bound local, and a time of day has no day to shift.
      if (bound.isRelative && limit.scale === 'local' && own.scale === 'time')
        throw new SpecError(`It holds a time of day, to which ${nameOf(bound)} is the same as 'now'.`)
      if (!commonScale(own.scale, limit.scale))
        throw new SpecError(
          `It holds ${NOUNS[own.scale]}, which cannot be compared with ${nameOf(bound)}, ${NOUNS[limit.scale]}.`,
        )
    }
  }
}

const nameOf = ({ field, written }: DateBound): string =>
  field === undefined ? `the bound ${show(written)}` : `the field "${field}"`

type Kind = MomentReader['kinds'][number]

const pairsOf = ({ readers = [], kinds: limits }: DateBound): (readonly [own: Kind, limit: Kind])[] =>
  readers.flatMap(({ kinds }) => kinds).flatMap((own) => limits.map((limit) => [own, limit] as const))

function otherOf(field: Field, name: string): Field {
  const other = field.siblings.get(name)
  if (other && other.kind !== 'file' && !isMultiple(other)) return other
  throw new SpecError(`A bound is one value, but "${name}" is a list or a file.`)
}

function readersOf(
  field: Field,
  name: string,
  readers = field.traits.moments ?? [],
): readonly MomentReader[] {
  if (readers.length === 0)
    throw new SpecError(
      `A bound such as AFTER compares dates or times, so ${name} needs a rule such as DATE.`,
    )
  // Past a filter, the bound would see another text than the date rule did.
  const first = field.rules.findIndex(
    ({ parts: { traits } }) => traits.moments?.length || traits.bounds?.length,
  )
  const roles = field.rules.slice(first).flatMap(({ parts }) => parts.steps.map(({ role }) => role))
  if (roles.includes('filter', roles.indexOf('test')) || readers.some(({ isFiltered }) => isFiltered))
    throw new SpecError(
      `Put the filters of ${name} before its date rule and its bounds, and outside other rules.`,
    )
  return readers
}

function needsZone(bound: DateBound): boolean {
  return pairsOf(bound).some(([own, limit]) => {
    if (bound.isRelative) return own.scale !== 'instant' || limit.scale !== 'instant'
    return (
      (own.scale === 'instant') !== (limit.scale === 'instant') && bound.zoneFor(own, limit) === undefined
    )
  })
}

/** It waits until the form is put to use, because an adapter or an outer form may still bring the zone. */
export function checkZone({ root, options, prefix }: Plan): void {
  if (options.timeZone !== undefined) return
  for (const { key, traits } of descendants(root)) {
    const bound = traits.bounds?.find(needsZone)
    if (!bound) continue
    inField(joinKey(prefix, key), () => {
      throw new SpecError(
        `To compare it with ${nameOf(bound)}, give the form the option "timeZone", such as 'Asia/Tokyo'.`,
      )
    })
  }
}
