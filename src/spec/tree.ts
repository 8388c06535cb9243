import { show, SpecError } from '../errors/spec-error.js'
import { ROW } from '../input/shape.js'
import { isList, isText } from '../language/kinds.js'
import { bindRule } from '../rules/bind.js'
import { BoundRule } from '../rules/bound-rule.js'
import { mergeTraits } from '../rules/definition.js'
import { withExactBounds } from '../rules/exact-field.js'
import { withRefusedValues } from '../rules/refused-values.js'
import type { RuleBook } from '../rules/rule-book.js'
import { inField } from './entry.js'
import type { FieldEntry } from './entry.js'
import { argumentsOf, createField, descendants, stepsOf } from './field.js'
import { readKey } from './keys.js'
import type { Field, Kind } from './plan.js'

/** Arranges the entries as a tree by their keys, and binds their rules. */
export function buildTree(entries: readonly FieldEntry[], book: RuleBook): Field {
  const root = createField([], undefined, 0)
  entries.forEach((entry, order) => inField(entry.key, () => addEntry(root, entry, order, book)))
  if (root.kind === 'text') root.kind = 'object'
  for (const field of descendants(root)) inField(field.key, () => settleKind(field))
  return root
}

function addEntry(root: Field, entry: FieldEntry, order: number, book: RuleBook): void {
  // ['LENGTH', 1, 40] as the whole list of rules is the commonest slip.
  const stray: unknown = entry.rules.find((written) => !isText(written) && !isList(written))
  if (stray !== undefined) {
    throw new SpecError(
      `${show(stray)} is no rule. A rule with arguments is a list of its own, as in [['LENGTH', 1, 40]].`,
    )
  }
  const bound = entry.rules.map((written) => bindRule(written, book, entry.members !== undefined))
  const rules = withRefusedValues(withExactBounds(bound))
  const field = fieldFor(root, entry.key, rules, order)
  if (field.entry) throw new SpecError('It has two entries. Put all its rules in one.')
  field.key = entry.key
  field.entry = entry
  field.order = order
  field.rules = rules
  field.implied = rules.reduce((all, rule) => ({ ...all, ...rule.parts.implies }), {})
  field.traits = mergeTraits(rules.map((rule) => rule.parts.traits))
  field.options = { multiple: field.implied.multiple, ...entry.options }
  if (rules.filter(({ parts }) => parts.traits.kind ?? parts.subform).length > 1)
    throw new SpecError('It can have only one subform, or one other rule that gives it a shape.')
  if (field.children.size === 0) field.kind = kindOf(field, entry)
  else if (kindOf(field, entry) !== 'text') throw leafWithChildren(field)
}

/** The key `''` is the whole input: a union whose fields lie at the top, or else the list that the input is. */
function fieldFor(root: Field, key: string, rules: readonly BoundRule[], order: number): Field {
  if (key !== '') return readKey(key).reduce((parent, name) => childOf(parent, name, order), root)
  if (!rules.some((rule) => rule.parts.traits.kind === 'union')) return root
  const union = childOf(root, '', order)
  union.path = []
  return union
}

const leafWithChildren = (field: Field): SpecError =>
  new SpecError(
    `"${field.key}" is a group, a file, a subform or one whole value, so no other key can lie below it.`,
  )

function childOf(parent: Field, name: string | typeof ROW, order: number): Field {
  const known = parent.children.get(name)
  if (known) return known
  const kind = name === ROW ? 'rows' : 'object'
  if (parent.children.size > 0 && parent.kind !== kind) {
    throw new SpecError(
      `${parent.parent ? `"${parent.key}"` : 'A form'} cannot have both "*" rows and named fields.`,
    )
  }
  if (parent.kind !== 'text' && parent.kind !== kind) throw leafWithChildren(parent)
  parent.kind = kind
  const child = createField([...parent.path, name], parent, order)
  parent.children.set(name, child)
  return child
}

function kindOf({ rules, traits }: Field, entry: FieldEntry): Kind {
  if (entry.members) return 'group'
  if (traits.kind === 'union' || traits.kind === 'any') return traits.kind
  if (rules.some((rule) => rule.parts.subform)) return 'form'
  const needsFile = stepsOf(rules, 'test', 'value').some(
    ({ takes }) => takes.includes('file') && !takes.includes('text'),
  )
  return needsFile ? 'file' : 'text'
}

/** What can be told only once all the keys below the field are known. */
function settleKind(field: Field): void {
  const { key, traits, children } = field
  const below = key === '' ? '' : `${key}.`
  if (!field.parent && field.entry && field.kind !== 'rows')
    throw new SpecError(
      'The key \'\' is for SWITCH, or for a list at the top, whose other keys start with "*".',
    )
  if (traits.kind === 'map') {
    if (field.kind !== 'rows') throw new SpecError(`A map's values need an entry, such as ['${below}*', []].`)
    field.kind = 'map'
    field.keyRule = argumentsOf(field).find((argument) => argument instanceof BoundRule)
  } else if (traits.kind === 'tuple') {
    const isNumbered = Array.from(children, (_, index) => String(index)).every((name) => children.has(name))
    if (field.kind !== 'object' || !isNumbered)
      throw new SpecError(`A tuple's items need the keys "${below}0", "${below}1" and so on, with no gap.`)
    field.kind = 'tuple'
    // A tuple is one value, so a patch that sends it sends all of it.
    for (const item of children.values()) item.options = { ...item.options, partial: false }
  } else if (traits.kind && traits.kind !== field.kind) {
    throw new SpecError('A group reads its members, so no rule can give it another shape.')
  }
}
