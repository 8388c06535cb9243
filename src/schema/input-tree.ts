// A form as the client sees it: by the names that are read, where the plan goes by the keys of `values`.
import { ROW } from '../input/shape.js'
import type { Part, Path } from '../input/shape.js'
import { mergeFacets } from '../rules/facets.js'
import type { Facets } from '../rules/facets.js'
import { inputPath, parseKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'
import { facetsOf, fieldsAndMembers, presenceOf } from './demands.js'
import type { Presence } from './demands.js'
import { optionNote, ruleNote } from './notes.js'
import type { Noted } from './notes.js'

export interface InputNode extends Noted {
  plan: Plan
  members: Map<string, InputNode>
  /** The rows of a list, or the values of a map. */
  row: InputNode | undefined
  union: Union | undefined
  /** A subform that may lead back here, and so is not opened. */
  recursive: Plan | undefined
}

export interface Union {
  field: Field
  tag: Field
  tagName: string
  branches: Map<string, InputNode>
}

export const createNode = (plan: Plan): InputNode => ({
  plan,
  field: undefined,
  whole: undefined,
  members: new Map(),
  row: undefined,
  union: undefined,
  recursive: undefined,
  notes: [],
})

function nodeAt(root: InputNode, path: Path): InputNode {
  return path.reduce((parent, name) => {
    if (name === ROW) return (parent.row ??= createNode(root.plan))
    const member = parent.members.get(name) ?? createNode(root.plan)
    parent.members.set(name, member)
    return member
  }, root)
}

export function inputTree(plan: Plan, includes: (part: Part | undefined) => boolean = () => true): InputNode {
  const root = createNode(plan)
  const { before, after, filters, strict } = plan.options
  root.notes.push(
    ...Object.entries({ before, filters: filters?.[0], after })
      .filter(([, set]) => set)
      .map(([name]) => optionNote('', name)),
  )

  const fields = [...(plan.root.entry ? [plan.root] : []), ...fieldsAndMembers(plan)]
  for (const field of fields.filter(({ source }) => includes(source.part))) {
    if (field.kind === 'group') {
      nodeAt(root, field.parent?.source.path ?? []).notes.push(
        ...field.rules.map((rule) => ruleNote(field, rule)),
      )
    } else if (field.entry ?? field.children.size === 0) {
      place(nodeAt(root, field.source.path), field)
    }
  }
  for (const key of typeof strict === 'object' && includes(undefined) ? strict.allow : [])
    nodeAt(root, inputPath(parseKey(key)))
  return root
}

function place(node: InputNode, field: Field): void {
  if (node.field) {
    // Two entries read one name, by `from`.
    node.notes.push(...field.rules.map((rule) => ruleNote(field, rule)))
    return
  }
  if (field.key === '') node.whole = field
  else node.field = field
  for (const option of ['when', 'check', 'skipBlank'] as const)
    if (field.options[option]) node.notes.push(optionNote(field.key, option))
  const { tag, subform } = field
  if (tag) {
    const branches = new Map([...field.branches].map(([name, branch]) => [name, inputTree(branch)]))
    node.union = { field, tag, tagName: String(tag.source.path.at(-1)), branches }
  } else if (field.isRecursive) {
    node.recursive = subform
  } else if (subform) {
    const { members, row, union, whole, notes } = inputTree(subform)
    Object.assign(node, { members, row, union, whole })
    node.notes.push(...notes)
  }
}

/** What is sent at a node. A subform is of the kind that its own input is. */
export function kindAt(node: InputNode): 'value' | 'object' | 'tuple' | 'rows' | 'map' {
  const { field, whole, row, members, union } = node
  if (row) return (whole ?? field)?.kind === 'map' ? 'map' : 'rows'
  if (field?.kind === 'tuple') return 'tuple'
  return members.size > 0 || union || field?.subform ? 'object' : 'value'
}

export const facetsAt = ({ field, whole }: InputNode): Facets =>
  mergeFacets([field, whole].flatMap((each) => (each ? facetsOf(each) : [])))

/** Every name that is read in an object, whichever branch is chosen. */
export const namesAt = ({ members, union }: InputNode): string[] => [
  ...new Set([
    ...members.keys(),
    ...(union ? [union.tagName, ...[...union.branches.values()].flatMap(namesAt)] : []),
  ]),
]

/** An object must be sent if one of its members must, unless it is a subform, which is skipped when empty. */
export function presenceAt(node: InputNode): Presence {
  const { field } = node
  const own = field ? presenceOf(field) : { mustBeSent: false, mayBeNull: true, mayBeEmpty: true }
  if (field?.subform ?? field?.tag ?? field?.options.default !== undefined) return own
  return hasNeededMember(node)
    ? { mustBeSent: !field?.options.partial, mayBeNull: false, mayBeEmpty: false }
    : own
}

const hasNeededMember = ({ members }: InputNode): boolean =>
  [...members.values()].some((member) => presenceAt(member).mustBeSent)

/** Does its schema refuse what has nothing filled in? */
export function needsContent(node: InputNode): boolean {
  const { union, row, whole } = node
  if (row) return whole !== undefined && !presenceOf(whole).mayBeEmpty && presenceAt(row).mustBeSent
  return union !== undefined || hasNeededMember(node)
}

export const isStrict = ({ plan, field }: InputNode): boolean =>
  Boolean((field?.subform ?? plan).options.strict)
