// The fast path as closures, for where code may not be generated and for very wide forms.
import { internalized } from '../../input/names.js'
import type { Input } from '../../input/records.js'
import { isObject } from '../../language/kinds.js'
import { defineMember } from '../../language/members.js'
import type { Findings } from '../../results/findings.js'
import { hasValue, isMultiple } from '../../spec/field.js'
import type { Values } from '../../spec/results.js'
import { admit } from '../admit.js'
import { closeGaps } from '../walker/list.js'
import { Scope } from '../walker/scope.js'
import type { Routine } from '../walker/scope.js'
import { isCommon, pinnedIn } from './choose.js'
import { orNothing, walk } from './hand-over.js'
import type { FastPath } from './hand-over.js'
import { groupClosure, judgeOf, listReader, textClosure } from './leaf-closures.js'
import type { Closure } from './leaf-closures.js'

type ObjectClosure = (holder: Input, findings: Findings, scope: Scope) => Values

/** An object with no prototype starts as a hash table. Any other of this size is copied again and again as it grows. */
const WIDE = 128

export function assemble(root: Routine): FastPath {
  const valuesOf = objectClosure(root, pinnedIn(root))
  return (sent, findings) =>
    admit(findings, sent) ? valuesOf(findings.input, findings, Scope.top(findings)) : {}
}

function objectClosure(object: Routine, pinned: ReadonlySet<Routine>): ObjectClosure {
  const members = object.children.map((child) => ({
    name: hasValue(child.field) ? internalized(child.name) : undefined,
    isPlain: !(child.name in Object.prototype),
    valueOf: fieldClosure(child, object, pinned),
  }))
  const isWide = members.length > WIDE
  return (holder, findings, scope) => {
    const values = (isWide ? Object.create(null) : {}) as Values
    for (const { name, isPlain, valueOf } of members) {
      const value = valueOf(holder, findings, scope)
      if (value === undefined || name === undefined) continue
      if (isPlain) values[name] = value
      else defineMember(values, name, value)
    }
    return isWide ? (Object.setPrototypeOf(values, Object.prototype) as Values) : values
  }
}

function fieldClosure(routine: Routine, holder: Routine, pinned: ReadonlySet<Routine>): Closure {
  const { field, route, row } = routine
  const name = route.at(-1) ?? ''
  if (!isCommon(routine, holder, pinned)) return (_holder, findings, scope) => walk(routine, findings, scope)
  if (field.kind === 'group') return groupClosure(routine)
  if (isMultiple(field)) {
    const read = listReader(routine)
    return (input, findings, scope) => read(input[name]) ?? walk(routine, findings, scope)
  }
  if (field.kind === 'text') return textClosure(routine)
  if (row) return rowsClosure(routine, row, objectClosure(row, pinned))
  const valuesOf = objectClosure(routine, pinned)
  return (input, findings, scope) => {
    const sent = input[name]
    return isObject(sent) ? orNothing(valuesOf(sent, findings, scope)) : walk(routine, findings, scope)
  }
}

function rowsClosure(routine: Routine, row: Routine, valuesOf: ObjectClosure): Closure {
  const { plan, route, schedule } = routine
  const name = route.at(-1) ?? ''
  const judge = judgeOf(schedule.whenFilled)
  return (holder, findings, scope) => {
    const sent = holder[name]
    if (!Array.isArray(sent) || sent.length === 0 || sent.length > plan.limits.items)
      return walk(routine, findings, scope)
    const hasPassed = judge(sent, findings, scope)
    const rows = sent.map((item: unknown, at) => {
      const inner = new Scope(scope.walk, scope, row.field, at, at, item)
      return isObject(item) ? valuesOf(item, findings, inner) : walk(row, findings, inner)
    })
    if (!hasPassed) return undefined
    return sent.every(isObject) ? rows : closeGaps(rows, undefined, findings)
  }
}
