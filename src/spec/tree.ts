import { show, SpecError } from '../errors/spec-error.js'
import { ROW } from '../input/shape.js'
import { isList, isText } from '../language/kinds.js'
import { bindRule } from '../rules/bind.js'
import type { RuleBook } from '../rules/rule-book.js'
import { inField } from './entry.js'
import type { FieldEntry } from './entry.js'
import { createField, stepsOf } from './field.js'
import type { Field, Kind } from './field.js'
import { readKey } from './keys.js'

/** Arranges the entries as a tree by their keys, and binds their rules. */
export function buildTree(entries: readonly FieldEntry[], book: RuleBook): Field {
  const root = createField([], undefined, 0)
  root.kind = 'object'
  entries.forEach((entry, order) => inField(entry.key, () => addEntry(root, entry, order, book)))
  return root
}

function addEntry(root: Field, entry: FieldEntry, order: number, book: RuleBook): void {
  const field = readKey(entry.key).reduce((parent, name) => childOf(parent, name, order), root)
  if (field.entry) throw new SpecError('It has two entries. Put all its rules in one.')
  field.key = entry.key
  field.entry = entry
  field.order = order
  // ['LENGTH', 1, 40] as the whole list of rules is the commonest slip.
  const stray: unknown = entry.rules.find((written) => !isText(written) && !isList(written))
  if (stray !== undefined) {
    throw new SpecError(
      `${show(stray)} is no rule. A rule with arguments is a list of its own, as in [['LENGTH', 1, 40]].`,
    )
  }
  field.rules = entry.rules.map((written) => bindRule(written, book))
  field.implied = field.rules.reduce((all, rule) => ({ ...all, ...rule.parts.implies }), {})
  field.options = { multiple: field.implied.multiple, ...entry.options }
  if (field.children.size === 0) field.kind = kindOf(field, entry)
  else if (kindOf(field, entry) !== 'text') throw leafWithChildren(field)
}

const leafWithChildren = (field: Field): SpecError =>
  new SpecError(`"${field.key}" is a group, a file or a subform, so no other key can lie below it.`)

function childOf(parent: Field, name: string | typeof ROW, order: number): Field {
  const known = parent.children.get(name)
  if (known) return known
  const kind = name === ROW ? 'rows' : 'object'
  if (!parent.parent && name === ROW)
    throw new SpecError('A key cannot start with "*". Name the list, as in "items.*".')
  if (parent.children.size > 0 && parent.kind !== kind) {
    throw new SpecError(`"${parent.key}" cannot have both "*" rows and named fields.`)
  }
  if (parent.kind !== 'text' && parent.kind !== kind) throw leafWithChildren(parent)
  parent.kind = kind
  const child = createField([...parent.path, name], parent, order)
  parent.children.set(name, child)
  return child
}

function kindOf({ rules }: Field, entry: FieldEntry): Kind {
  if (entry.members) return 'group'
  if (rules.some((rule) => rule.parts.subform)) return 'form'
  const needsFile = stepsOf(rules, 'test', 'value').some(
    ({ takes }) => takes.includes('file') && !takes.includes('text'),
  )
  return needsFile ? 'file' : 'text'
}
