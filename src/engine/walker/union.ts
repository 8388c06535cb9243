import { isBlank, memberOf } from '../../input/records.js'
import { cleanText } from '../../input/typed-text.js'
import { isObject } from '../../language/kinds.js'
import { truthOf } from '../../rules/families/booleans.js'
import { fieldsOf } from '../../spec/field.js'
import type { Waiting } from './container.js'
import type { Single } from './leaves.js'
import { isAllEmpty, Refusal, refusalOf } from './readers.js'
import type { Emptiness } from './readers.js'
import type { Pending } from './scope.js'
import { Subform } from './subform.js'
import type { Opened } from './subform.js'

/** A subform that a tag picks. At the top of a form it is never empty, and its fields lie beside the form's own. */
export class Union extends Subform {
  override get isSent(): boolean {
    if (!this.#isAtTop) return this.sent !== undefined
    const fields = [...this.routine.field.branches.values()].flatMap(({ root }) => fieldsOf(root))
    return (
      this.#tag.isSent ||
      fields.some(({ source }) => memberOf(this.sent, String(source.path[0])) !== undefined)
    )
  }

  override get isEmpty(): boolean {
    return !this.#isAtTop && super.isEmpty
  }

  /** With no tag there is no branch to judge by, so the names of all of them count. */
  override isFilled(needsTick: boolean): boolean {
    if (this.isOff || this.refusal || this.#tag.isFilled(false)) return !this.isOff
    const { field, shape, plan } = this.routine
    const isEmpty: Emptiness['isEmpty'] = (text, at) =>
      (field.normalizes && cleanText(text) === '') ||
      (needsTick && at?.isTick === true && truthOf(text) === false)
    const { sent } = this
    const own = this.#isAtTop && !this.isSent ? undefined : sent
    return !isAllEmpty(own, shape, plan.limits.depth, { isEmpty, countsAll: Boolean(plan.options.strict) })
  }

  override identity(): string {
    return this.isOff ? '' : this.#tag.identity() + super.identity()
  }

  override seen(): unknown {
    const seen = super.seen()
    return !this.isOff && !this.isDefaulted && this.inner ? this.#tagged(seen) : seen
  }

  protected override open(): Opened | Refusal | undefined {
    const { sent } = this
    if (!isBlank(sent) && !isObject(sent)) return refusalOf(sent, 'OBJECT')
    const branch = this.routine.field.branches.get(String(this.#tag.text))
    return branch && this.enter(branch, sent)
  }

  protected override settleParts(waiting: Waiting): void {
    const tag = this.#tag
    // A tag with an entry of its own reports its own errors.
    if (tag.routine.field.entry && tag.hasFailedAtOnce) this.hasFailed = true
    else if (this.inner) super.settleParts(waiting)
    else if (!this.isEmpty) this.refuse(new Refusal('SWITCH'), tag.routine)
  }

  protected override keep(values: unknown): Pending {
    return super.keep(this.#tagged(values))
  }

  get #isAtTop(): boolean {
    return this.routine.field.key === ''
  }

  get #tag(): Single {
    // The plan gives every union a tag, which is one text.
    return this.members[0] as Single
  }

  #tagged(values: unknown): unknown {
    const { routine, text } = this.#tag
    // A branch may declare the tag too, for its rules to read. The value is still that of the field that picked it.
    if (routine.field.entry)
      return isObject(values) && Object.hasOwn(values, routine.name)
        ? Object.fromEntries(Object.entries(values).filter(([name]) => name !== routine.name))
        : values
    const tag = { [routine.name]: text }
    return { ...tag, ...(values as object), ...tag }
  }
}
