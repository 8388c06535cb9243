// The three kinds of leaf: one value, a list of values, and a group of other fields' texts.
import { readItems } from '../../input/lists.js'
import { isBlank } from '../../input/records.js'
import { textOfValue, UNTICKED } from '../../input/text.js'
import { ReceivedFile } from '../../input/upload.js'
import { isObject } from '../../language/kinds.js'
import { truthOf } from '../../rules/families/booleans.js'
import { isRow, isTick } from '../../spec/field.js'
import type { Field } from '../../spec/plan.js'
import { identityOf, identityOfSent } from './identity.js'
import { Leaf, textOfDefault } from './leaf.js'
import {
  lastOf,
  orRefusal,
  readFile,
  readInstance,
  readJson,
  readText,
  Refusal,
  refusalOf,
} from './readers.js'
import type { Call } from './schedule.js'
import type { Pending } from './scope.js'

const readerOf = ({ kind }: Field): ((sent: unknown) => unknown) =>
  kind === 'text' ? readText : kind === 'file' ? readFile : readInstance

/** What a rule sees of another field: its text, or a file's name. */
const textOfItem = (item: unknown): string =>
  item instanceof ReceivedFile ? item.name : typeof item === 'string' ? item : ''

const changeText = (item: unknown, change: (text: string) => string): unknown =>
  typeof item === 'string' && item !== '' ? change(item) : item

/** One text, one file, or one value of any kind. */
export class Single extends Leaf<unknown> {
  override isFilled(needsTick: boolean): boolean {
    if (!super.isFilled(needsTick)) return false
    return !needsTick || !isTick(this.routine.field) || truthOf(textOfItem(this.content)) !== false
  }

  protected read(): unknown {
    const { sent, routine, scope } = this
    const { field, plan } = routine
    if (field.traits.takesJson && !isBlank(sent))
      return readJson(sent, plan.limits, plan.limits.depth + 1 - scope.walk.level - field.source.path.length)
    return this.isUnticked ? '' : readerOf(field)(this.taken)
  }

  protected override get takesDefault(): boolean {
    return super.takesDefault && !this.isUnticked
  }

  override get taken(): unknown {
    const { field, plan } = this.routine
    return field.options.multiple === 'last' ? lastOf(this.sent, plan.limits.items) : this.sent
  }

  private get isUnticked(): boolean {
    return isTick(this.routine.field) && this.taken === UNTICKED
  }

  protected holdsNothing(content: unknown): boolean {
    return content === ''
  }

  protected mapTexts(content: unknown, change: (text: string) => string): unknown {
    return changeText(content, change)
  }

  protected textOf(content: unknown): string {
    return textOfItem(content)
  }

  protected convert(converter: Call | undefined): unknown {
    return converter ? this.runConverter(converter, -1) : this.content
  }

  protected override settleEmpty(): Pending {
    const { field } = this.routine
    if (field.traits.takesJson && this.sent === '') return this.accept('', true)
    // An empty list has no last value, so it is as if nothing had come.
    return this.taken === undefined && !('empty' in field.implied) ? undefined : super.settleEmpty()
  }
}

/** A field with `multiple`. Its empty items keep their places until the end, so that each stage has the same positions. */
export class Items extends Leaf<readonly unknown[]> {
  override get filledItems(): readonly number[] {
    return this.once(Items, () => this.contentAt(Infinity).flatMap((item, at) => (item === '' ? [] : at)))
  }

  override get text(): readonly string[] {
    return this.once(textOfItem, () => {
      if (this.isDefaulted)
        return [this.fallback]
          .flat()
          .map(textOfDefault)
          .filter((text) => text !== '')
      return this.isOff || this.content instanceof Refusal ? [] : this.textOf(this.content)
    })
  }

  override get hasRepeat(): boolean {
    const { typed } = this
    const { traits } = this.routine.field
    const identities = this.#filled().map((item, at) => {
      const ofValue = Array.isArray(typed) ? identityOf(typed[at], traits) : undefined
      return ofValue ?? identityOfSent(item)
    })
    return new Set(identities).size < identities.length
  }

  override seen(): unknown {
    const seen = super.seen()
    if (!Array.isArray(seen) || this.isDefaulted || this.content instanceof Refusal) return seen
    return this.sent === '' ? '' : this.#filled()
  }

  override subjectFor({ stage, isPerItem }: Call, item: number): unknown {
    return isPerItem ? this.contentAt(stage)[item] : this.#filled()
  }

  protected read(): readonly unknown[] | Refusal {
    const { field, plan } = this.routine
    const items = readItems(this.sent, plan.limits.items)
    return items === 'TOO_MANY' ? new Refusal(items) : orRefusal(items.map(readerOf(field)))
  }

  protected holdsNothing(items: readonly unknown[]): boolean {
    return items.every((item) => item === '')
  }

  protected mapTexts(items: readonly unknown[], change: (text: string) => string): readonly unknown[] {
    return items.map((item) => changeText(item, change))
  }

  protected textOf(items: readonly unknown[]): string[] {
    return items.map(textOfItem).filter((text) => text !== '')
  }

  protected convert(converter: Call | undefined): unknown {
    if (!converter?.isPerItem) return converter ? this.runConverter(converter, -1) : this.#filled()
    const values = this.filledItems.map((item) => this.runConverter(converter, item))
    return converter.step.isAsync ? Promise.all(values) : values
  }

  protected override settleEmpty(): Pending {
    return this.accept([], true)
  }

  #filled(): unknown[] {
    return this.contentAt(Infinity).filter((item) => item !== '')
  }
}

/** It is empty if no member was filled in. Otherwise a member that was not has the text of its default. */
export class Group extends Leaf<readonly string[]> {
  override get isSent(): boolean {
    return (
      this.members.some((member) => member.isSent) || (isRow(this.routine.field) && this.sent !== undefined)
    )
  }

  override get wasDefined(): boolean {
    return this.members.some(({ sent }) => sent !== undefined && sent !== null)
  }

  override seen(): unknown {
    return isRow(this.routine.field) ? this.sent : this.typed
  }

  protected read(): readonly string[] | Refusal {
    const { sent, members } = this
    if (isRow(this.routine.field) && !isBlank(sent) && !isObject(sent)) return refusalOf(sent, 'OBJECT')
    const contents = members.map((member) =>
      member instanceof Leaf && !member.isOff ? (member.content as unknown) : '',
    )
    const refusal = orRefusal(contents)
    if (refusal instanceof Refusal) return refusal
    const isFilled = members.some((member) => member.isFilled(false))
    return members.map((member) => (isFilled ? String(member.text) : ''))
  }

  protected holdsNothing(texts: readonly string[]): boolean {
    return texts.every((text) => text === '')
  }

  protected mapTexts(texts: readonly string[], change: (text: string) => string): readonly string[] {
    return texts.map((text) => (text === '' ? '' : change(text)))
  }

  protected textOf(texts: readonly string[]): string {
    return this.holdsNothing(texts) ? '' : textOfValue(this.typed) || texts.join(' ')
  }

  protected convert(converter: Call | undefined): unknown {
    return converter ? this.runConverter(converter, -1) : this.content
  }

  /** The members are clean already, each by its own setting. */
  protected override clean(text: string): string {
    return text
  }
}
