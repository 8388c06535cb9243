// What happens once for each form, when its fields are settled: `check`, `strict`, `onError` and `after`.
import { settled } from '../errors/promises.js'
import { announce, CheckResults } from '../results/check-results.js'
import type { Findings } from '../results/findings.js'
import { hooksOf } from '../spec/form-options.js'
import type { Plan } from '../spec/plan.js'
import type { Success, Values } from '../spec/results.js'
import { runFieldChecks } from './field-checks.js'
import { reportUnknown } from './strict.js'
import type { Judgement, Pending, Scope } from './walker/scope.js'

/** The values of a form that has none. A list at the top is as much `values` as an object is. */
export const noValues = ({ root }: Plan): Values => (root.kind === 'rows' ? ([] as unknown as Values) : {})

/** Walks a form from its root, which is missing if the input was no form. */
export function finish(scope: Scope, root: Judgement | undefined): CheckResults | Promise<CheckResults> {
  const { walk } = scope
  const { findings } = walk
  if (!(root?.routine.isInOrder ?? true)) findings.markUnsorted()
  const results = new CheckResults(noValues(findings.plan), findings)
  const afterFields = (): Pending => {
    results.values = (root?.result as Values | undefined) ?? results.values
    const checking = walk.checks && runFieldChecks(walk, results)
    return checking ? checking.then(afterChecks) : afterChecks()
  }
  const afterChecks = (): Pending => {
    reportUnknown(findings)
    // A live check acts on nothing, and a row that is given up has not been checked in full.
    if (walk.selection) return undefined
    return runHooks(findings, results, !(scope.isAbandoned && findings.plan.isAsync))
  }
  const settling = root?.settle()
  const pending = settling ? settling.then(afterFields) : afterFields()
  return pending ? pending.then(() => results) : results
}

export function runHooks(findings: Findings, results: CheckResults, isWhole: boolean): Pending {
  const { options, isAsync } = findings.plan
  if (results.hasError && options.onError) for (const issue of results.issues) announce(findings, issue)
  const hooks = hooksOf(options.after)
  const runFrom = (at: number): Pending => {
    const after = hooks[at]
    if (!after || results.hasError) return undefined
    const returned = after(results as Success<Values>, findings.context)
    if (isAsync) return Promise.resolve(returned).then(() => runFrom(at + 1))
    settled(returned, '"after"')
    return runFrom(at + 1)
  }
  return isWhole ? runFrom(0) : undefined
}
