// A form as the client sees it: by the names that are read, where the plan goes by the keys of `values`.
import { ROW } from '../input/shape.js'
import type { Part, Path } from '../input/shape.js'
import { inputPath, parseKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'
import { fieldsAndMembers, presenceOf } from './demands.js'
import type { Presence } from './demands.js'
import { optionNote, ruleNote } from './notes.js'
import type { Note } from './notes.js'

export interface InputNode {
  plan: Plan
  /** The field that reads this name, unless keys only pass through it. */
  field: Field | undefined
  members: Map<string, InputNode>
  row: InputNode | undefined
  /** What holds here that no target can express. */
  notes: Note[]
}

const createNode = (plan: Plan): InputNode => ({
  plan,
  field: undefined,
  members: new Map(),
  row: undefined,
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

  for (const field of fieldsAndMembers(plan).filter(({ source }) => includes(source.part))) {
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
  node.field = field
  if (field.options.when) node.notes.push(optionNote(field.key, 'when'))
  if (!field.subform) return
  const inner = inputTree(field.subform)
  node.members = inner.members
  node.notes.push(...inner.notes)
}

/** An object must be sent if one of its members must, unless it is a subform, which is skipped when empty. */
export function presenceAt(node: InputNode): Presence {
  const { field } = node
  const own = field ? presenceOf(field) : { mustBeSent: false, mayBeNull: true, mayBeEmpty: true }
  if (field?.subform ?? field?.options.default !== undefined) return own
  return hasNeededMember(node)
    ? { mustBeSent: !field?.options.partial, mayBeNull: false, mayBeEmpty: false }
    : own
}

export const hasNeededMember = ({ members }: InputNode): boolean =>
  [...members.values()].some((member) => presenceAt(member).mustBeSent)

export const isStrict = ({ plan, field }: InputNode): boolean =>
  Boolean((field?.subform ?? plan).options.strict)
