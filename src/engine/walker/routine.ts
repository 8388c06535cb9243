// Makes the walker from a plan.
import { ROW } from '../../input/shape.js'
import { descendants, fieldsOf, isMultiple, isRow, rowsAround } from '../../spec/field.js'
import type { Field, Kind, Plan } from '../../spec/plan.js'
import { Group, Items, Single } from './leaves.js'
import { MapRows, Rows } from './list.js'
import { Fields, liesIn, Tuple } from './object.js'
import { scheduleOf } from './schedule.js'
import type { Routine } from './scope.js'
import { Subform } from './subform.js'
import { Union } from './union.js'

const JUDGEMENTS: Record<Kind, Routine['Judgement']> = {
  text: Single,
  file: Single,
  any: Single,
  group: Group,
  object: Fields,
  tuple: Tuple,
  rows: Rows,
  map: MapRows,
  form: Subform,
  union: Union,
}

const roots = new WeakMap<Plan, Routine>()

export function rootOf(plan: Plan): Routine {
  const root = roots.get(plan) ?? build(plan)
  roots.set(plan, root)
  return root
}

function build(plan: Plan): Routine {
  const fields = fieldsOf(plan.root)
  const read = new Set(
    fields.flatMap(({ members, siblings, tag }) => [...members, ...siblings.values(), tag]),
  )
  const routines = new Map<Field, Routine>()
  const slots = new Map<Field | undefined, number>()

  const routineOf = (field: Field): Routine => {
    const known = routines.get(field)
    if (known) return known
    const { source, options } = field
    const rows = rowsAround(field)
    const slot = slots.get(rows.at(-1)) ?? 0
    slots.set(rows.at(-1), slot + 1)
    const name = String(field.path.at(-1) ?? '')
    // A member or a tag with no entry lies outside the tree.
    const parent = field.parent?.children.get(name) === field ? routineOf(field.parent) : undefined
    const routine: Routine = {
      plan,
      field,
      name,
      schedule: scheduleOf(plan, field),
      shape: plan.shape.at(source.path),
      parent,
      children: [],
      row: undefined,
      members: [],
      siblings: new Map(),
      depth: rows.length,
      slot,
      sourceDepth: source.path.filter((step) => step === ROW).length,
      route: source.path.slice(source.path.lastIndexOf(ROW) + 1).map(String),
      mayBeOff: parent?.mayBeOff === true || options.when !== undefined || options.partial === true,
      ownsName: isRow(field) || [...field.children.values()].some((child) => liesIn(child, field)),
      isRead: read.has(field),
      isInOrder: field !== plan.root || isInSpecOrder(field),
      complaints: new Map(),
      rootOf,
      Judgement: isMultiple(field) ? Items : JUDGEMENTS[field.kind],
    }
    routines.set(field, routine)
    return routine
  }

  for (const field of fields) {
    const routine = routineOf(field)
    for (const [name, child] of field.children) {
      if (name === ROW) routine.row = routineOf(child)
      else routine.children.push(routineOf(child))
    }
    routine.members.push(...(field.tag ? [field.tag] : field.members).map(routineOf))
    for (const [name, sibling] of field.siblings) routine.siblings.set(name, routineOf(sibling))
  }
  return routineOf(plan.root)
}

/** The tree's order differs from the spec's where nested keys are interleaved. */
function isInSpecOrder(root: Field): boolean {
  const orders = descendants(root).map(({ order }) => order)
  return orders.every((order, index) => order >= (orders[index - 1] ?? 0))
}
