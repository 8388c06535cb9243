import { isBlank, NOTHING } from '../../input/records.js'
import { isObject } from '../../language/kinds.js'
import { Findings } from '../../results/findings.js'
import type { Plan } from '../../spec/plan.js'
import { admit } from '../admit.js'
import { finish } from '../finish.js'
import { reportUnknown } from '../strict.js'
import { Container } from './container.js'
import type { Waiting } from './container.js'
import { identityOfSent } from './identity.js'
import { isAllEmpty, Refusal, refusalOf, tooDeep } from './readers.js'
import { Scope, Walk } from './scope.js'
import type { Judgement, Pending } from './scope.js'

/** A subform that has been given its input. */
export interface Opened {
  scope: Scope
  /** Missing where `before` gave no form input. */
  root: Judgement | undefined
}

/** A field that another form checks, with its own options and hooks. */
export class Subform extends Container {
  protected values: unknown
  #opened: Opened | Refusal | null | undefined

  get isSent(): boolean {
    return this.sent !== undefined || this.inner?.root?.isSent === true
  }

  override get taken(): unknown {
    const { sent, routine } = this
    return routine.field.traits.parsesJson ? this.once(parseJson, () => parseJson(sent)) : sent
  }

  /** A patch that blanks one member does not clear the whole. */
  get isEmpty(): boolean {
    if (!this.routine.field.options.partial) return !this.isFilled(false)
    return isBlank(this.taken) && !this.isFilled(false)
  }

  isFilled(needsTick: boolean): boolean {
    if (this.isOff || this.refusal) return !this.isOff && this.isRefusedContent
    const { inner } = this
    return inner !== undefined && this.once(needsTick, () => inner.root?.isFilled(needsTick) ?? true)
  }

  identity(): string {
    return this.isOff || this.isEmpty ? '' : (this.inner?.root?.identity() ?? identityOfSent(this.sent))
  }

  seen(): unknown {
    if (this.isDefaulted) return this.fallback
    return this.isOff ? undefined : (this.inner?.root?.seen() ?? this.sent)
  }

  protected get refusal(): Refusal | undefined {
    return this.#state instanceof Refusal ? this.#state : undefined
  }

  protected get inner(): Opened | undefined {
    return this.#state instanceof Refusal ? undefined : this.#state
  }

  protected open(): Opened | Refusal | undefined {
    const { field } = this.routine
    // Every subform is planned before the first check.
    const plan = field.subform as Plan
    const sent = this.taken
    const isList = plan.root.kind === 'rows'
    if (sent instanceof Refusal || !(isBlank(sent) || isObject(sent) || (isList && Array.isArray(sent))))
      return refusalOf(sent, isList ? 'LIST' : 'OBJECT')
    const isUnused = field.options.partial
      ? isBlank(sent)
      : isAllEmpty(sent, plan.shape, plan.limits.depth, { countsAll: Boolean(plan.options.strict) })
    // A form that holds itself would otherwise open without end.
    return isUnused && (!plan.readsParts || field.isRecursive) ? undefined : this.enter(plan, sent)
  }

  protected enter(plan: Plan, sent: unknown): Opened | Refusal {
    const { scope, routine } = this
    const { field } = routine
    const { walk } = scope
    const level = walk.level + field.source.path.length
    if (field.isRecursive && level > routine.plan.limits.depth) return tooDeep(routine.plan.limits)
    const { context, host } = walk.findings
    const at = { outer: scope, field, index: undefined, place: 0 }
    const findings = new Findings(plan, context, undefined, host, { findings: walk.findings, at })
    const isAdmitted = admit(findings, isBlank(sent) ? NOTHING : sent)
    const top = new Scope(
      new Walk(findings, walk.selection, walk, level),
      scope,
      field,
      undefined,
      0,
      findings.input,
    )
    return { scope: top, root: isAdmitted ? top.judgementOf(routine.rootOf(plan)) : undefined }
  }

  protected settleParts(waiting: Waiting): void {
    const { inner } = this
    if (!inner) return
    const { scope, root } = inner
    const { findings } = scope.walk
    if (this.isEmpty) {
      reportUnknown(findings)
      this.hasFailedBelow = findings.faults !== undefined
      return
    }
    scope.isAbandoned = this.scope.isAbandoned
    scope.isCompared = this.scope.isCompared
    const results = finish(scope, root)
    const keep = ({ values, hasError }: Awaited<typeof results>): void => {
      this.values = values
      this.hasFailedBelow = hasError || root?.hasFailed === true
    }
    if (results instanceof Promise) waiting.add(results.then(keep))
    else keep(results)
  }

  protected assemble(): Pending {
    if (!this.isEmpty) return this.keep(this.values)
    if (this.sent !== undefined) this.result = null
    return undefined
  }

  get #state(): Opened | Refusal | undefined {
    if (this.#opened === undefined) this.#opened = this.open() ?? null
    return this.#opened ?? undefined
  }
}

/** A client that sends JSON, and a multipart part of that type, bring the object itself. */
function parseJson(sent: unknown): unknown {
  if (typeof sent !== 'string' || sent.trim() === '') return typeof sent === 'string' ? '' : sent
  try {
    return JSON.parse(sent)
  } catch {
    return new Refusal('JSON')
  }
}
