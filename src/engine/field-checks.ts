// The field option `check`, which runs once the rest of its form is judged.
import { settled } from '../errors/promises.js'
import { isAsyncFunction, isObject, isText } from '../language/kinds.js'
import type { CheckResults } from '../results/check-results.js'
import { Complaint } from '../results/complaint.js'
import { pathOf } from '../results/position.js'
import { Pruner } from '../results/pruner.js'
import type { Localized } from '../rules/definition.js'
import { Waiting } from './walker/container.js'
import type { Pending, PendingCheck, Walk } from './walker/scope.js'

/** Only `true` passes. Text, or text by language, is the message. */
function messageIn(verdict: unknown): Localized<string> | undefined {
  const texts = isObject(verdict) && !(verdict instanceof Error) ? Object.values(verdict) : [verdict]
  return texts.length > 0 && texts.every((text) => isText(text) && text !== '')
    ? (verdict as Localized<string>)
    : undefined
}

/**
 * The innermost fields come first, so that the check of a list or an object can count on all that lies in it. What
 * fails leaves `values` only at the end, so that no check depends on the order of the others.
 */
export function runFieldChecks(walk: Walk, results: CheckResults): Pending {
  const { findings } = walk
  const { context } = findings
  const byDepth: PendingCheck[][] = []
  for (const each of walk.checks ?? []) (byDepth[each.routine.field.path.length] ??= []).push(each)
  const failed: string[][] = []
  const spoiled = new Set<string>()

  const start = ({ routine, scope, value }: PendingCheck): Pending => {
    const { plan, field, complaints } = routine
    const { check } = field.options
    const path = pathOf(scope, field, findings.outer?.at)
    if (!check || spoiled.has(JSON.stringify(path)) || !scope.selects(routine)) return undefined
    const judge = (verdict: unknown): undefined => {
      if (verdict === true) return
      const complaint = complaints.get('CHECK') ?? Complaint.ofName(plan, field, 'CHECK', [])
      complaints.set('CHECK', complaint)
      findings.markUnsorted()
      findings.fail(complaint, scope, undefined, undefined, { message: messageIn(verdict), isLate: true })
      failed.push(path)
      for (let end = 0; end < path.length; end++) spoiled.add(JSON.stringify(path.slice(0, end)))
    }
    const { values } = results
    const row = scope.depth > 0 && isObject(scope.value) ? scope.value : values
    const ask = (): unknown => check(value, { values, row, context })
    if (!isAsyncFunction(check)) return judge(settled(ask(), `"check" of the field "${field.key}"`))
    return scope.isAbandoned ? undefined : walk.queue.add(ask).then(judge)
  }

  const next = (): Pending => {
    if (byDepth.length === 0) {
      const pruner = new Pruner(findings.extras.sentIndices)
      for (const path of failed.filter(({ length }) => length > 0))
        results.values = pruner.without(results.values, path)
      return undefined
    }
    const waiting = new Waiting()
    for (const each of byDepth.pop() ?? []) waiting.add(start(each))
    return waiting.andThen(next)
  }
  return next()
}
