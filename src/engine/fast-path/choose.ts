// Which fields the fast path takes. All others, and every unusual input to these, go to the walker.
import type { Step } from '../../rules/bound-rule.js'
import { hasDefault, hasValue, isMultiple, stepsOf } from '../../spec/field.js'
import type { Field } from '../../spec/plan.js'
import { liesIn } from '../walker/object.js'
import { isSelfContained } from '../walker/schedule.js'
import type { Routine } from '../walker/scope.js'

export const below = (routine: Routine): Routine[] => [
  routine,
  ...[...routine.children, ...(routine.row ? [routine.row] : [])].flatMap(below),
]

const allSteps = ({ rules, filters, normalizers }: Field): Step[] => [
  ...stepsOf([...filters, ...rules], 'filter', 'presence', 'test', 'value'),
  ...normalizers,
]

/** Is it read under one plain name of the object that holds it? */
const isMemberOf = ({ field, route }: Routine, holder: Routine): boolean =>
  liesIn(field, holder.field) &&
  field.source.path.length === holder.field.source.path.length + 1 &&
  !((route.at(-1) ?? '') in Object.prototype)

/** Is its text just what was sent? */
const isAsSent = ({ field, schedule, mayBeOff }: Routine): boolean =>
  field.kind === 'text' &&
  !field.options.multiple &&
  !field.normalizes &&
  schedule.filters.length === 0 &&
  !mayBeOff

/** A `multiple` field that has built-in steps alone, and no filter. */
const isPlainList = ({ field, schedule: { filters, whenFilled, converter } }: Routine): boolean =>
  filters.length + whenFilled.presence.length === 0 &&
  converter?.isPerItem !== false &&
  allSteps(field).every(isSelfContained)

/** The fields that only the walker may judge, because a rule asks how they were judged, or reading them calls the user. */
export function pinnedIn(root: Routine): Set<Routine> {
  const isSilent = ({ field, mayBeOff }: Routine): boolean =>
    !mayBeOff &&
    typeof field.options.default !== 'function' &&
    allSteps(field).every((step) => step.isPure || (step.role !== 'filter' && step.role !== 'normalize'))
  return new Set(
    below(root).flatMap(({ field, members, siblings }) => {
      const asks = field.kind === 'union' || allSteps(field).some((step) => step.readsJudgement)
      return [...members, ...siblings.values()].filter((other) => asks || !isSilent(other))
    }),
  )
}

export function isCommon(routine: Routine, holder: Routine, pinned: ReadonlySet<Routine>): boolean {
  const { field, mayBeOff, members, row, schedule } = routine
  if (pinned.has(routine) || mayBeOff || field.options.adjust) return false
  if (allSteps(field).some((step) => step.readsJudgement || step.siblings.length > 0)) return false
  if (field.kind === 'group') {
    const isBare =
      !hasValue(field) && !hasDefault(field) && !field.normalizes && schedule.filters.length === 0
    return isBare && members.every((member) => isAsSent(member) && isMemberOf(member, holder))
  }
  if (!isMemberOf(routine, holder)) return false
  if (field.kind === 'text') return !isMultiple(field) || isPlainList(routine)
  if (field.kind === 'object') return !field.entry && routine.ownsName
  const counts = allSteps(field).every(
    (step) => step.passesIfFilled || (step.role === 'test' && step.isShallow && isSelfContained(step)),
  )
  return (
    field.kind === 'rows' &&
    counts &&
    !field.options.skipBlank &&
    row?.field.kind === 'object' &&
    !row.field.entry
  )
}
