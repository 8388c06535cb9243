// The calls to a field's rules. Each is made by reference, from a call site of its own, so that V8 can inline it.
import { ruleSite } from '../results/site.js'
import type { Diagnosis } from '../results/site.js'
import { passes } from '../rules/bound-rule.js'
import type { BoundRule, Step } from '../rules/bound-rule.js'
import { isMultiple, stepsOf } from '../spec/field.js'
import type { Field } from '../spec/field.js'
import { diagnosisFor, ROUNDED } from './diagnose.js'
import { keyOf } from './emit-place.js'
import { finalText, limitOf, probesOf, siblingsOf } from './emit-read.js'
import { lines, quote } from './program.js'
import type { Program } from './program.js'
import { hasRounded } from './readers.js'

/** A step, and the variable that holds the text as the filters before it have left it. */
export interface Placed {
  step: Step
  text: string
}

interface PlacedRule {
  rule: BoundRule
  steps: Placed[]
}

export function placeRules(field: Field): PlacedRule[] {
  let stage = stepsOf(field.filters, 'filter').length
  return field.rules.map((rule) => ({
    rule,
    steps: rule.parts.steps.map((step) => ({
      step,
      text: `text${step.role === 'filter' ? ++stage : stage}`,
    })),
  }))
}

/** Does this step run once for each item of a list, with the item's position in `at`? */
export const isPerItem = (field: Field, { takes }: Step): boolean =>
  isMultiple(field) && !takes.includes('list')

/** Lists, rows and objects are in `whole`. */
export function subjectOf(field: Field, { step, text }: Placed): string {
  if (isPerItem(field, step)) return `${text}[at]`
  return isMultiple(field) || field.children.size > 0 || field.subform ? 'whole' : text
}

/** Writes the checks of one field. They clear the variable `ok` on failure, and `stop` leaves them. */
export class RuleEmitter {
  readonly #rules: PlacedRule[]

  constructor(
    private readonly program: Program,
    private readonly field: Field,
    private readonly stop: string,
  ) {
    this.#rules = placeRules(field)
  }

  /** Presence first, then the other rules as written, then those that are async. */
  checks(isEmpty: boolean): string {
    const presence: string[] = []
    const immediate: string[] = []
    const awaited: string[] = []
    for (const { rule, steps } of this.#rules) {
      presence.push(
        ...steps
          .filter(({ step }) => step.role === 'presence')
          .map(({ step }) => this.#presence(rule, step, isEmpty)),
      )
      const tests = steps.filter(({ step }) => step.role === 'test' && (step.runsOnEmpty || !isEmpty))
      const waits = tests.some(({ step }) => step.isAsync)
      const now = waits ? '' : this.#wholeThenItems(rule, tests, false)
      const isExact = !isEmpty && this.field.kind === 'text' && steps.some(({ step }) => step.exactNumbers)
      immediate.push(isExact ? this.#unlessRounded(rule, now) : now)
      if (waits) awaited.push(`if (!ok) ${this.stop}`, this.#wholeThenItems(rule, tests, true))
    }
    return lines('let verdict', presence, immediate, awaited)
  }

  #presence(rule: BoundRule, step: Step, isEmpty: boolean): string {
    const subject = isEmpty ? '""' : subjectOf(this.field, { step, text: finalText(this.field) })
    const wasSent = isEmpty ? 'sent !== undefined && sent !== null' : 'true'
    const site = this.program.ref(ruleSite(this.program.plan, this.field, rule, true))
    return `if (!${this.#call(rule, step, subject, wasSent)}) { ok = run.fail(${site}, ${keyOf(this.field)}); ${this.stop} }`
  }

  #unlessRounded(rule: BoundRule, otherwise: string): string {
    const isRounded = this.program.call(hasRounded, 'sent', limitOf(this.program))
    return `if (typeof sent !== "string" && ${isRounded}) { ${this.#fail(rule, ROUNDED, [])} } else {\n${otherwise}\n}`
  }

  #wholeThenItems(rule: BoundRule, tests: readonly Placed[], waits: boolean): string {
    const onWhole = tests.filter(({ step }) => !isPerItem(this.field, step))
    const onItems = tests.filter(({ step }) => isPerItem(this.field, step))
    const items = onItems.length > 0 ? this.#eachItem(rule, onItems, waits) : ''
    if (onWhole.length === 0) return items
    const verdict = waits ? `await ${this.#queued(rule, onWhole)}` : this.#verdict(rule, onWhole)
    return `if (!(${verdict})) { ${this.#failTest(rule, onWhole)} }${items && ` else {\n${items}\n}`}`
  }

  #eachItem(rule: BoundRule, tests: readonly Placed[], waits: boolean): string {
    const texts = finalText(this.field)
    const verdicts = `await Promise.all(${texts}.map((text, at) => text === "" || ${waits ? this.#queued(rule, tests) : ''}))`
    return lines(
      `for (let at = 0${waits ? `, verdicts = ${verdicts}` : ''}; at < ${texts}.length; at++) {`,
      `if (${texts}[at] !== "" && !(${waits ? 'verdicts[at]' : this.#verdict(rule, tests)})) { ${this.#failTest(rule, tests)} }`,
      '}',
    )
  }

  #queued(rule: BoundRule, tests: readonly Placed[]): string {
    return `run.extras.queue.add(async () => ${this.#verdict(rule, tests)})`
  }

  #verdict(rule: BoundRule, tests: readonly Placed[]): string {
    return tests
      .map((placed) => this.#call(rule, placed.step, subjectOf(this.field, placed), 'true'))
      .join(' && ')
  }

  #call(rule: BoundRule, step: Step, subject: string, wasSent: string): string {
    const siblings = siblingsOf(this.program, this.field, step.siblings)
    const call = this.program.call(
      step.run,
      subject,
      'run.context',
      ...(step.role === 'presence' ? [siblings, wasSent] : step.siblings.length > 0 ? [siblings] : []),
    )
    if (step.isAsync) return `(await ${call})`
    const isTruthy = this.program.call(passes, 'verdict', quote(rule.name))
    return `(${probesOf(this.field).includes(step) ? 'isClean || ' : ''}(verdict = ${call}) === true || (verdict !== false && ${isTruthy}))`
  }

  #failTest(rule: BoundRule, tests: readonly Placed[]): string {
    const subject = tests.slice(0, 1).map((placed) => subjectOf(this.field, placed))
    const siblings = siblingsOf(
      this.program,
      this.field,
      tests.flatMap(({ step }) => step.siblings),
    )
    return this.#fail(rule, diagnosisFor(this.field, rule), [...subject, siblings])
  }

  #fail(rule: BoundRule, diagnose: Diagnosis | undefined, details: readonly string[]): string {
    const { program, field } = this
    const site = ruleSite(program.plan, field, rule, false)
    site.diagnose = diagnose
    const mayRepeat =
      isMultiple(field) || field.rules.some((other) => other !== rule && other.name === rule.name)
    const report = `ok = run.${mayRepeat ? 'failAgain' : 'fail'}(${[program.ref(site), keyOf(field), ...details].join(', ')})`
    return program.plan.options.bail ? `${report}; ${this.stop}` : report
  }
}
