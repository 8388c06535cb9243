import { DAY_MS } from '../rules/calendar.js'
import { clockOf } from '../rules/moments/clock.js'
import type { Clock } from '../rules/moments/clock.js'
import type { DateBound } from '../rules/moments/date-bound.js'
import { coarsen, commonScale, shift, writeMoment } from '../rules/moments/moment.js'
import type { Moment, Scale } from '../rules/moments/moment.js'
import type { Field, Plan } from '../spec/plan.js'
import { facetsOf } from './demands.js'

const PICKERS: Readonly<Record<string, Scale>> = {
  date: 'date',
  month: 'month',
  week: 'week',
  time: 'time',
  'datetime-local': 'local',
}

const UNITS: Partial<Record<Scale, string>> = { date: 'd', week: 'w', month: 'm' }

/** `min` and `max` for a field's date or time picker, as they are now. `plan` is the form that the field lies in. */
export function boundAttributes(plan: Plan, field: Field, context: unknown): { min?: string; max?: string } {
  const scale = field.kind === 'text' ? PICKERS[facetsOf(field).html?.type ?? ''] : undefined
  if (!scale) return {}
  const clock = clockOf(plan.options, context, {})
  const attributes: { min?: string; max?: string } = {}
  for (const [name, side] of [
    ['min', 1],
    ['max', -1],
  ] as const) {
    const [tightest] = (field.traits.bounds ?? [])
      .filter((bound) => bound.side === side && !bound.isNested)
      .flatMap((bound) => edgeOf(bound, scale, clock) ?? [])
      .sort((a, b) => side * (b - a))
    if (tightest !== undefined) attributes[name] = writeMoment({ scale, at: tightest }).replace(' ', 'T')
  }
  return attributes
}

/** The outermost value that a picker should offer. */
function edgeOf(bound: DateBound, scale: Scale, clock: Clock): number | undefined {
  const { side, isInclusive, isRelative } = bound
  const limit = bound.at(clock)
  const zone = bound.readers?.[0]?.kinds[0]?.zone
  const common = limit && commonScale(scale, limit.scale)
  // Where the picker's day is not the day of `today`, or `now` moves on while the page is open, it would block too much.
  if (
    !limit ||
    !common ||
    (isRelative && (zone === undefined || limit.scale === 'instant' ? false : zone !== clock.zone()))
  )
    return undefined
  const unit = UNITS[common]
  if (isRelative && side === -1 && !unit) return undefined
  const on: Moment = coarsen(limit, common, () => zone ?? clock.zone())
  const { at } = unit && !isInclusive ? shift(on, side, unit) : on
  if (common === scale) return at
  return scale === 'local' && common === 'date' ? at + (side === 1 ? 0 : DAY_MS - 1) : undefined
}
