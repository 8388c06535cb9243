import { CheckResults } from '../results/check-results.js'
import { Complaint } from '../results/complaint.js'
import { TOO_MANY_ERRORS } from '../results/findings.js'
import type { Findings } from '../results/findings.js'
import type { Plan } from '../spec/plan.js'
import { admit } from './admit.js'
import { fastPathOf } from './fast-path/fast-path.js'
import type { FastPath } from './fast-path/hand-over.js'
import { finish, noValues, runHooks } from './finish.js'
import { reportUnknown } from './strict.js'
import { rootOf } from './walker/routine.js'
import { Scope } from './walker/scope.js'
import type { Routine, Selection } from './walker/scope.js'

/** Runs the checks of one form: by the walker, and from the second on by the fast path where there is one. */
export class Runner {
  private readonly root: Routine
  private readonly hasEpilogue: boolean
  private fastPath: FastPath | undefined = undefined
  private uses = 0

  constructor(readonly plan: Plan) {
    const { strict, onError, after } = plan.options
    this.root = rootOf(plan)
    this.hasEpilogue = !this.root.isInOrder || [strict, onError, after].some(Boolean)
  }

  /** Gives a promise if, and only if, the plan is async. */
  run(input: unknown, findings: Findings, selection?: Selection): CheckResults | Promise<CheckResults> {
    const { fastPath } = this
    if (fastPath === undefined || selection !== undefined) return this.walk(input, findings, selection)
    try {
      const values = fastPath(input, findings)
      const results = new CheckResults(values, findings)
      if (this.hasEpilogue) this.conclude(results, findings)
      return results
    } catch (error) {
      return cutShort(error, findings, true)
    }
  }

  private conclude(results: CheckResults, findings: Findings): void {
    if (!this.root.isInOrder) findings.markUnsorted()
    reportUnknown(findings)
    void runHooks(findings, results, true)
  }

  private walk(
    input: unknown,
    findings: Findings,
    selection?: Selection,
  ): CheckResults | Promise<CheckResults> {
    if (this.plan.isAsync) return this.walkAsync(input, findings, selection)
    if (++this.uses === 2 && (this.fastPath = fastPathOf(this.root)))
      return this.run(input, findings, selection)
    try {
      const isAdmitted = admit(findings, input)
      const scope = Scope.top(findings, selection)
      return finish(scope, isAdmitted ? scope.judgementOf(this.root) : undefined)
    } catch (error) {
      return cutShort(error, findings, !selection)
    }
  }

  private async walkAsync(input: unknown, findings: Findings, selection?: Selection): Promise<CheckResults> {
    const isAdmitted = admit(findings, input)
    const scope = Scope.top(findings, selection)
    findings.markUnsorted()
    try {
      return await finish(scope, isAdmitted ? scope.judgementOf(this.root) : undefined)
    } catch (error) {
      scope.walk.queue.stop()
      return cutShort(error, findings, !selection)
    }
  }
}

/** Ends a check that is past `limits.errors`, with the errors so far and no values. Any other error is thrown on. */
function cutShort(error: unknown, findings: Findings, announces: boolean): CheckResults {
  if (error !== TOO_MANY_ERRORS) throw error
  const { plan } = findings
  const complaint = Complaint.ofName(plan, plan.root, 'TOO_MANY', [plan.limits.errors, 'errors'])
  findings.add({
    complaint,
    at: undefined,
    subject: undefined,
    siblings: undefined,
    details: { rest: [] },
    count: 1,
  })
  findings.markUnsorted()
  const results = new CheckResults(noValues(plan), findings)
  if (announces) void runHooks(findings, results, false)
  return results
}
