// A field's rules in the order in which they run. The walker and the fast path both follow it.
import { Complaint } from '../../results/complaint.js'
import type { BoundRule, Step } from '../../rules/bound-rule.js'
import { isMultiple, stepsOf } from '../../spec/field.js'
import type { Field, Plan } from '../../spec/plan.js'

export interface Call {
  step: Step
  /** How many of the field's filters come before it. */
  stage: number
  /** It runs once for each item of a list. */
  isPerItem: boolean
}

/** The tests of one rule. It fails once, at the first that does. */
export interface Test {
  complaint: Complaint
  restate: BoundRule['parts']['restate']
  onWhole: readonly Call[]
  onItems: readonly Call[]
  /** It fails a JSON number that may have been rounded. */
  isExact: boolean
  /** It may have failed at this key already. */
  mayRepeat: boolean
  /** Its failure is the last of the field. */
  isFinal: boolean
}

export interface Round {
  presence: readonly Test[]
  immediate: readonly Test[]
  /** Those that compare values, which the others make. */
  late: readonly Test[]
  awaited: readonly Test[]
}

export interface Schedule {
  /** Built-in tests that show a text to need no normalizing, as a choice with a space at its end does not. */
  probes: readonly Step[]
  filters: readonly Step[]
  whenEmpty: Round
  whenFilled: Round
  /** The first step that gives a value. */
  converter: Call | undefined
  /** Where the converter's rule runs late or waits: its built-in tests, which make an early conversion safe. */
  guards: readonly Call[] | undefined
}

export function scheduleOf(plan: Plan, field: Field): Schedule {
  let stage = stepsOf(field.filters, 'filter').length
  // Beside FORM, JSON says how the subform is sent, and tests nothing itself.
  const rules = field.rules.filter((rule) => !(field.kind === 'form' && rule.parts.traits.parsesJson))
  const placed = rules.map((rule) => ({
    rule,
    calls: rule.parts.steps.map((step) => ({
      step,
      stage: step.role === 'filter' ? ++stage : stage,
      isPerItem: isMultiple(field) && !step.takes.includes('list'),
    })),
  }))

  const roundFor = (isEmpty: boolean): Round => {
    const round = {
      presence: [] as Test[],
      immediate: [] as Test[],
      late: [] as Test[],
      awaited: [] as Test[],
    }
    for (const { rule, calls } of placed) {
      const test = (some: readonly Call[], isExact = false): Test => {
        const isMissing = some[0]?.step.role === 'presence'
        return {
          complaint: Complaint.ofRule(plan, field, rule, isMissing),
          restate: rule.parts.restate,
          onWhole: some
            .filter((call) => isMissing || !call.isPerItem)
            .map((call) => (isMissing ? { ...call, stage, isPerItem: false } : call)),
          onItems: some.filter((call) => !isMissing && call.isPerItem),
          isExact,
          mayRepeat: isMultiple(field) || rules.some((other) => other !== rule && other.name === rule.name),
          isFinal: isMissing || plan.options.bail === true || some.some(({ step }) => step.isGate),
        }
      }
      const presence = calls.filter(
        ({ step }) => step.role === 'presence' && (isEmpty || !step.passesIfFilled),
      )
      if (presence.length > 0) round.presence.push(test(presence))
      const tests = calls.filter(({ step }) => step.role === 'test' && (step.runsOnEmpty || !isEmpty))
      const isExact = !isEmpty && field.kind === 'text' && calls.some(({ step }) => step.exactNumbers)
      const has = (flag: 'isAsync' | 'comparesValues' | 'isGate'): boolean =>
        tests.some(({ step }) => step[flag])
      const later = has('isAsync') ? round.awaited : has('comparesValues') ? round.late : undefined
      later?.push(test(tests))
      if (has('isGate') && !later) round.immediate.unshift(test(tests, isExact))
      else if (isExact || (!later && tests.length > 0))
        round.immediate.push(test(later ? [] : tests, isExact))
    }
    return round
  }

  const converting = placed.find(({ rule }) => rule.hasValue)
  const isDeferred = converting?.calls.some(({ step }) => step.isAsync || step.comparesValues)
  const filters = stepsOf([...field.filters, ...rules], 'filter')
  return {
    probes: filters.length === 0 ? probesOf(field) : [],
    filters,
    whenEmpty: roundFor(true),
    whenFilled: roundFor(false),
    converter: converting?.calls.find(({ step }) => step.role === 'value'),
    guards: isDeferred
      ? converting?.calls.filter(({ step }) => step.role === 'test' && isSelfContained(step))
      : undefined,
  }
}

/** Is it a built-in step that needs nothing but its subject? */
export const isSelfContained = (step: Step): boolean =>
  step.isPure && !step.isAsync && !step.readsJudgement && step.siblings.length === 0

function probesOf(field: Field): Step[] {
  if (!field.normalizes || field.kind !== 'text' || isMultiple(field)) return []
  // A test may count on its parents' having passed, so a rule serves only as a whole.
  const serves = (rule: BoundRule): boolean =>
    stepsOf([rule], 'test', 'normalize').every((step) => step.cleanIfPassing && isSelfContained(step))
  const serving = field.rules.filter(serves)
  const vouchedFor = stepsOf(serving, 'normalize')
  return field.normalizers.every((step) => vouchedFor.includes(step)) ? stepsOf(serving, 'test') : []
}
