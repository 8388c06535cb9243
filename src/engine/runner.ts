import { settled } from '../errors/promises.js'
import { nest } from '../input/nest.js'
import { readInput } from '../input/read-input.js'
import type { Input } from '../input/records.js'
import { Caption } from '../messages/lookup.js'
import { announce, Outcome } from '../results/outcome.js'
import type { Run } from '../results/run.js'
import { namedSite } from '../results/site.js'
import { descendants } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { isAsyncPlan } from '../spec/plan.js'
import type { Plan } from '../spec/plan.js'
import type { Success, Values } from '../spec/results.js'
import { defineField } from './emit-field.js'
import { Program } from './program.js'
import { reportUnknown } from './strict.js'

/** Checks one input. It gives a promise if, and only if, its plan is async. */
export type Runner = (input: unknown, run: Run) => Outcome | Promise<Outcome>

type Compiled = (input: Input, run: Run) => Values | Promise<Values>

/** Compiles a plan, and wraps the result in what happens once for each check. */
export function createRunner(plan: Plan): Runner {
  const program = new Program(plan)
  // The two emitters define functions of exactly these types.
  const checkFields = program.link(defineField(program, plan.root)) as Compiled
  const { options, shape, limits } = plan
  const isAsync = isAsyncPlan(plan)
  const needsSort = isAsync || !isInSpecOrder(plan.root)
  const hasEpilogue = needsSort || [options.strict, options.onError, options.after].some(Boolean)

  const nested = (input: unknown): Input | undefined => readInput(input, shape, limits)

  const start = (sent: unknown, run: Run): Values | Promise<Values> => {
    let input = nested(sent)
    if (input) run.sent = input
    if (input && options.before) {
      // The hook gets a copy, so it may change that in place and return nothing.
      const copy = nest(input, shape, limits) ?? {}
      input = nested(settled(options.before(copy, run.context), '"before"') ?? copy)
    }
    if (input) return checkFields((run.input = input), run)
    run.fail(namedSite(plan, new Caption(plan.prefix), 'FORMAT', []), '')
    return {}
  }

  /** Gives what `after` returned. */
  const finish = (outcome: Outcome, run: Run): unknown => {
    if (needsSort) run.sortFaults()
    if (options.strict) reportUnknown(run)
    if (outcome.hasError && options.onError) for (const issue of outcome.issues) announce(run, issue)
    return outcome.success ? options.after?.(outcome as Success<Values>, run.context) : undefined
  }

  if (!isAsync) {
    return (input, run) => {
      const outcome = new Outcome(start(input, run) as Values, run)
      if (hasEpilogue) settled(finish(outcome, run), '"after"')
      return outcome
    }
  }
  return async (input, run) => {
    try {
      const outcome = new Outcome(await start(input, run), run)
      await finish(outcome, run)
      return outcome
    } catch (error) {
      run.extras.queue.stop()
      throw error
    }
  }
}

/** Fields run in the order of the tree, which differs from the spec's where nested keys are interleaved. */
function isInSpecOrder(root: Field): boolean {
  const orders = descendants(root).map(({ order }) => order)
  return orders.every((order, index) => order >= (orders[index - 1] ?? 0))
}

/** What compiled code calls for a subform: it gives the values, and passes the errors up under `key`. */
export function subformRunner(plan: Plan): (input: Input, run: Run, key: string) => Values | Promise<Values> {
  const runner = createRunner(plan)
  return (input, run, key) => {
    const branch = run.branch(plan)
    const adopt = ({ values }: Outcome): Values => {
      run.adopt(branch, key)
      return values
    }
    const outcome = runner(input, branch)
    return outcome instanceof Promise ? outcome.then(adopt) : adopt(outcome)
  }
}
