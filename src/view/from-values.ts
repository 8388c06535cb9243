// A page's state from typed values and defaults.
import { defaultOf } from '../engine/walker/judgement.js'
import { show, SpecError } from '../errors/spec-error.js'
import { warn } from '../errors/warn.js'
import { isRecord, memberOf } from '../input/records.js'
import { isList, isObject } from '../language/kinds.js'
import { hasDefault, isRow } from '../spec/field.js'
import type { Filler } from './filler.js'
import { isNameable } from './item.js'
import type { Item } from './item.js'
import { warnIfGuessed } from './secrets.js'
import { unadjusted, writeMembers, writeValue } from './write.js'

/** A model's members may be getters of its class, and a map may be a `Map`. */
function valueIn(holder: unknown, name: string): unknown {
  if (holder instanceof Map) return holder.get(name)
  return isRecord(holder) && !(name in Object.prototype) ? holder[name] : memberOf(holder, name)
}

const valueOf = ({ field }: Item, holder: unknown): unknown =>
  field.key === '' || isRow(field) ? holder : valueIn(holder, String(field.path.at(-1)))

export function fromValues(filler: Filler, item: Item, given: unknown, showsDefaults = true): void {
  const { field } = item
  const value = unadjusted(
    field,
    given === undefined && showsDefaults ? defaultFor(item, filler.context) : given,
  )
  const isAbsent = value === undefined || value === null
  const inside = showsDefaults && !(isAbsent && item.mayStayBlank)
  // A header may be a credential, and the state is what gets saved.
  if (field.kind === 'file' || field.source.part === 'headers') return
  const isStored = given !== undefined && !isAbsent && value !== ''
  if (isStored && item.isSecret && ['text', 'any', 'group'].includes(field.kind))
    warnIfGuessed(field, item.key)
  if (field.kind === 'group') return fillBoxes(filler, item, value, given !== undefined)
  if (field.kind === 'any' && !isAbsent && typeof value !== 'string' && !field.options.format)
    return given === undefined ? undefined : leaveOut(item, given, filler.context)
  if (field.kind === 'text' || field.kind === 'any') {
    // An empty input gives the default again, so only a value that was given can be lost.
    const texts = item.isSecret ? [] : writeValue(field, value, filler.locale, given !== undefined)
    return filler.settle(item, texts, given === undefined)
  }
  if (item.isList) {
    const rows = isAbsent ? undefined : rowsOf(item, value)
    filler
      .settleRows(item, rows && [...rows.keys()])
      .forEach((index, place) => fromValues(filler, item.row(index, place), rows?.get(index), inside))
    return
  }
  if (!isAbsent && value !== '' && field.kind !== 'form') checkHolder(item, value)
  const { fields } = item
  // Groups come last, so that a box with a value of its own keeps it.
  const isGroup = (child: Item): number => Number(child.field.kind === 'group')
  for (const child of [...fields].sort((a, b) => isGroup(a) - isGroup(b)))
    fromValues(filler, child, valueOf(child, value), inside)
  for (const child of fields) if (child.field.implied.sameText) repeatConfirmed(filler, child)
  if (isAbsent && field.isRecursive) return
  const tag = field.tag && tagOf(filler, item.beside(field.tag), value)
  const chosen = field.tag ? item.branch(tag) : item.forms[0]
  // With no branch chosen, each shows what it can of the value. The check then asks for a tag, and nothing is wiped.
  for (const form of item.formsFor(tag))
    fromValues(filler, form, form === (chosen ?? form) ? (value ?? undefined) : undefined, inside)
}

/** A value in which no field would be found is refused: drawn as empty inputs, it would be saved as empty. */
function checkHolder(item: Item, value: unknown): void {
  const isTuple = item.field.kind === 'tuple'
  const refuse = (given: string): never => {
    throw new SpecError(`"${item.key || 'values'}" needs ${isTuple ? 'a list' : 'an object'}, not ${given}.`)
  }
  if (typeof value !== 'object') refuse(`a ${typeof value}`)
  if (isObject(value) && typeof value.then === 'function') refuse('a promise')
  if (ArrayBuffer.isView(value)) refuse('bytes')
  const readsPlaces = item.fields.some(({ field }) =>
    field.key === ''
      ? field.kind === 'rows' || field.kind === 'tuple'
      : /^\d+$/.test(String(field.path.at(-1))),
  )
  if (isList(value) && value.length > 0 && !readsPlaces) refuse('a list')
  if (
    isTuple &&
    !isList(value) &&
    valueIn(value, '0') === undefined &&
    Object.keys(value as object).some((key) => !/^\d+$/.test(key))
  )
    refuse('an object')
}

/** The check picks a branch by the text that the page posts, which need not be the value's own: `true` may be `1`. */
function tagOf({ context, locale }: Filler, tag: Item, union: unknown): string | undefined {
  return writeValue(tag.field, valueOf(tag, union) ?? defaultFor(tag, context), locale)[0]
}

function rowsOf(list: Item, value: unknown): Map<string, unknown> {
  const isMap = list.field.kind === 'map'
  let entries: [unknown, unknown][] | undefined
  if (isMap) entries = value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined
  else if (isList(value) || value instanceof Set) entries = [...[...(value as Iterable<unknown>)].entries()]
  if (!entries)
    throw new SpecError(`"${list.key}" needs ${isMap ? 'an object' : 'a list'}, not ${show(value)}.`)
  const rows = new Map(entries.map(([index, row]) => [String(index), row]))
  const lost = [...rows.keys()].find((index) => !isNameable(index))
  if (lost === undefined) return rows
  throw new SpecError(`"${list.key}" has the key ${show(lost)}, which no input's name can hold.`)
}

/** A page posts only text, so other JSON would come back changed. Left off the page, it comes back absent. */
function leaveOut(item: Item, value: unknown, context: unknown): void {
  const { field, around } = item
  const problem = `No input can give back the value of "${field.key}"`
  const remedy = 'Use the rule JSON, which is edited as text, or omit() the field.'
  // A handler can keep what is stored for an absent key, but cannot tell which stored row a posted one was.
  if ([item, ...around].some((each) => isRow(each.field)))
    throw new SpecError(`${problem}, and its row would lose it. ${remedy}`)
  if (!hasDefault(field) || field.options.partial)
    return warn(`${problem}, so it is left off the page. ${remedy}`)
  if (JSON.stringify(value) !== JSON.stringify(defaultFor(item, context)))
    throw new SpecError(`${problem}, and its default would replace it. ${remedy}`)
}

/** The value of a group fills those of its boxes that have no value of their own. If it was given, it wins over their defaults. */
function fillBoxes(filler: Filler, group: Item, value: unknown, isGiven: boolean): void {
  const texts = group.isSecret ? [] : writeMembers(group.field, value, isGiven)
  group.field.members.forEach((member, at) => {
    const box = group.beside(member)
    const text = texts[at] ?? ''
    // A select of the months offers 1, where a date has 01.
    const choice = box.part.choices?.find((each) => text !== '' && Number(each) === Number(text))
    if (isGiven) filler.dropDefault(box)
    filler.offer(box, [choice ?? text])
  })
}

/** A box that only confirms another has no value of its own to be filled from. */
function repeatConfirmed(filler: Filler, item: Item): void {
  const { kind, members, siblings } = item.field
  const all = (kind === 'group' ? members : [item.field, ...siblings.values()]).map((each) =>
    item.beside(each),
  )
  const texts = all.map(({ key }) => filler.state.texts.get(key)).find(Boolean) ?? []
  for (const each of all) filler.offer(each, texts)
}

/** A function that wants a context is not called without one. */
function defaultFor({ field }: Item, context: unknown): unknown {
  const given = field.options.default
  return typeof given === 'function' && given.length > 0 && context === undefined
    ? undefined
    : defaultOf(field, context)
}
