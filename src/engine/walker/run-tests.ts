// Runs a field's rules, whatever its kind, and reports those that fail.
import { passes } from '../../rules/bound-rule.js'
import type { BaseJudgement } from './judgement.js'
import { hasRounded } from './readers.js'
import type { Call, Round, Test } from './schedule.js'
import type { Pending } from './scope.js'

const WHOLE = -1
const ROUNDED = { causes: ['rounded'] }

/** Each function gets no more arguments than it was promised, for it may have optional parameters of its own. */
export function invoke(judgement: BaseJudgement, call: Call, item: number): unknown {
  const { step } = call
  const { context } = judgement
  const siblings = judgement.siblingsFor(step)
  if (step.role === 'presence') {
    const { isEmpty } = judgement
    return step.run(
      isEmpty ? '' : judgement.subjectFor(call, item),
      context,
      siblings,
      !isEmpty || judgement.wasDefined,
    )
  }
  const subject = judgement.subjectFor(call, item)
  return siblings ? step.run(subject, context, siblings) : step.run(subject, context)
}

export function allPass(
  judgement: BaseJudgement,
  calls: readonly Call[],
  item: number,
  rule: string,
): boolean {
  for (const call of calls) if (!passes(invoke(judgement, call, item), rule)) return false
  return true
}

function report(
  judgement: BaseJudgement,
  test: Test,
  calls: readonly Call[] | undefined,
  item: number,
): void {
  const { scope } = judgement
  const { findings } = scope.walk
  const { complaint } = test
  const first = complaint.isMissing ? undefined : calls?.[0]
  const reading = calls?.find(({ step }) => step.readsJudgement || step.siblings.length > 0)
  const subject = first && judgement.routine.row === undefined ? judgement.subjectFor(first, item) : undefined
  const siblings = reading && judgement.siblingsFor(reading.step)
  const details = calls ? test.restate && { args: test.restate(judgement) } : ROUNDED
  judgement.hasFailed = true
  judgement.isStopped = test.isFinal
  if (test.mayRepeat) findings.failAgain(complaint, scope, subject, siblings, details)
  else findings.fail(complaint, scope, subject, siblings, details)
}

export function runTests(judgement: BaseJudgement, tests: readonly Test[]): void {
  const { sent, routine } = judgement
  for (const test of tests) {
    if (judgement.isStopped) return
    const { rule } = test.complaint
    if (test.isExact && typeof sent !== 'string' && hasRounded(judgement.taken, routine.plan.limits.items)) {
      report(judgement, test, undefined, WHOLE)
    } else if (!allPass(judgement, test.onWhole, WHOLE, rule)) {
      report(judgement, test, test.onWhole, WHOLE)
    } else if (test.onItems.length > 0) {
      for (const item of judgement.filledItems) {
        if (allPass(judgement, test.onItems, item, rule)) continue
        report(judgement, test, test.onItems, item)
        if (test.isFinal) return
      }
    }
  }
}

export function runLateTests(judgement: BaseJudgement, { late }: Round): void {
  if (late.length === 0) return
  judgement.scope.walk.findings.markUnsorted()
  runTests(judgement, late)
}

/** Async rules run one after another, and only while the field has not failed. The items of a list run side by side. */
export function runAwaitedTests(judgement: BaseJudgement, { awaited }: Round): Pending {
  return awaited.length > 0 && judgement.mayWait() ? awaitEach(judgement, awaited) : undefined
}

async function awaitEach(judgement: BaseJudgement, tests: readonly Test[]): Promise<void> {
  const { queue, findings } = judgement.scope.walk
  findings.markUnsorted()
  for (const test of tests) {
    const verdictOf = (calls: readonly Call[], item: number): Promise<boolean> =>
      queue.add(async () => {
        for (const call of calls) {
          const result = invoke(judgement, call, item)
          if (!passes(call.step.isAsync ? await result : result, test.complaint.rule)) return false
        }
        return true
      })
    if (test.onWhole.length > 0 && !(await verdictOf(test.onWhole, WHOLE)))
      return report(judgement, test, test.onWhole, WHOLE)
    const items = test.onItems.length > 0 ? judgement.filledItems : []
    const verdicts = await Promise.all(items.map((item) => verdictOf(test.onItems, item)))
    for (const [at, item] of items.entries())
      if (!verdicts[at] && !judgement.isStopped) report(judgement, test, test.onItems, item)
    if (verdicts.includes(false)) return
  }
}
