import { NUMBERED } from '../../input/place.js'
import { isBlank, isRecord } from '../../input/records.js'
import { isObject } from '../../language/kinds.js'
import { defineMember } from '../../language/members.js'
import { markTuple } from '../../results/sent-indices.js'
import { isRow } from '../../spec/field.js'
import { startsWith } from '../../spec/keys.js'
import type { Field } from '../../spec/plan.js'
import { Container } from './container.js'
import type { Waiting } from './container.js'
import { identityOfSent } from './identity.js'
import { Refusal, refusalOf } from './readers.js'
import { checkNotRenumbered } from './renumbering.js'
import type { Judgement, Pending } from './scope.js'

export const liesIn = ({ source: inner }: Field, { source: outer }: Field): boolean =>
  inner.part === outer.part && inner.path.length > outer.path.length && startsWith(inner.path, outer.path)

/** An object of named fields: the top of a form, a row, or a key that others lie below. */
export class Fields extends Container {
  protected readonly parts: Judgement[] = []

  get isSent(): boolean {
    return this.own !== undefined || this.children.some((child) => child.isSent)
  }

  /** A patch that blanks one member does not clear the whole. */
  get isEmpty(): boolean {
    if (!this.routine.field.options.partial) return !this.isFilled(false)
    return isBlank(this.own) && !this.children.some((child) => child.isSent)
  }

  isFilled(needsTick: boolean): boolean {
    if (this.isOff || this.refusal) return !this.isOff && this.isRefusedContent
    return this.children.some((child) => child.isFilled(needsTick))
  }

  identity(): string {
    if (this.isOff || this.refusal) return this.isOff ? '' : identityOfSent(this.sent)
    return `{${this.children.map((child) => child.identity()).join()}}`
  }

  seen(): unknown {
    if (this.isDefaulted) return this.fallback
    if (this.isOff || this.refusal) return this.isOff ? undefined : this.sent
    if (!this.isSent && !isRow(this.routine.field)) return undefined
    const seen = this.gather((child) => child.seen()) ?? {}
    for (const member of this.#looseMembers) {
      const value = member.seen()
      if (value !== undefined) defineMember(seen, String(member.routine.field.path.at(-1)), value)
    }
    return seen
  }

  /** The members of its groups that lie in it, and have no entry of their own. */
  get #looseMembers(): Judgement[] {
    const { scope, routine } = this
    const { path } = routine.field
    return routine.children
      .flatMap(({ members }) => members)
      .filter(
        ({ field }) => !field.entry && field.path.length === path.length + 1 && startsWith(field.path, path),
      )
      .map((member) => scope.judgementOf(member))
  }

  protected get refusal(): Refusal | undefined {
    const { own } = this
    return isBlank(own) || isObject(own) ? undefined : refusalOf(own, 'OBJECT')
  }

  protected get children(): readonly Judgement[] {
    const { parts, scope, routine } = this
    if (parts.length === 0) for (const child of routine.children) parts.push(scope.judgementOf(child))
    return parts
  }

  protected get own(): unknown {
    return this.routine.ownsName ? this.sent : undefined
  }

  protected settleParts(waiting: Waiting): void {
    for (const child of this.children) waiting.add(child.settle())
  }

  protected assemble(): Pending {
    const { parent, field } = this.routine
    const values = this.gather((child) => child.result)
    if (values || !parent) return this.keep(values ?? {})
    if (field.entry && !this.isEmpty) return this.keep({})
    if (field.entry && this.own !== undefined) this.result = null
    return undefined
  }

  protected override noteFailures(): void {
    this.hasFailedBelow = this.children.some((child) => child.hasFailed)
  }

  /** The members that have a value; `undefined` if none has. A union at the top brings its own. */
  protected gather(valueOf: (child: Judgement) => unknown): Record<string, unknown> | undefined {
    let members: Record<string, unknown> | undefined
    for (const child of this.children) {
      const value = valueOf(child)
      if (value === undefined) continue
      const { name } = child.routine
      members ??= {}
      if (name !== '') defineMember(members, name, value)
      else for (const [inner, each] of Object.entries(value ?? {})) defineMember(members, inner, each)
    }
    return members
  }
}

/** An object whose fields are numbered, and whose value is an array. It has all its items, or no value. */
export class Tuple extends Fields {
  override seen(): unknown {
    const seen = super.seen()
    return isRecord(seen) && !this.isDefaulted ? this.#inOrder(seen) : seen
  }

  protected override get refusal(): Refusal | undefined {
    const { own, routine } = this
    if (isBlank(own)) return undefined
    if (!isRecord(own) && !Array.isArray(own)) return refusalOf(own, 'LIST')
    const { children } = routine.field
    if (Array.isArray(own) && own.length < children.size && !NUMBERED.has(own))
      checkNotRenumbered(routine.field, this.scope.walk.findings)
    const hasSurplus = Object.entries<unknown>(own).some(
      ([name, item]) => item !== undefined && !children.has(name),
    )
    return hasSurplus ? new Refusal('TUPLE', { args: [children.size] }) : undefined
  }

  protected override keep(values: unknown): Pending {
    if (this.hasFailedBelow) return undefined
    const tuple = this.#inOrder(values as Record<string, unknown>)
    markTuple(tuple, this.scope.walk.findings.extras.sentIndices)
    return super.keep(tuple)
  }

  #inOrder(members: Record<string, unknown>): unknown[] {
    return this.children.map((_, at) => members[at] ?? null)
  }
}
