import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { ROW } from '../input/shape.js'
import type { Part, Path } from '../input/shape.js'
import {
  argumentsOf,
  createField,
  descendants,
  fieldAt,
  hasValue,
  isMultiple,
  isRow,
  rowsAround,
  stepsOf,
} from './field.js'
import { inputPath, readKey, startsWith } from './keys.js'
import type { Field, Source } from './plan.js'

/** Works out where a field is read. Its parent's source must be known. */
export function sourceOf(field: Field, root: Field): Source {
  if (field.path.length === 0) return root.source
  const parent = field.parent ?? root
  const part = field.options.in ?? parent.source.part ?? sharedPart(field)
  const { from } = field.options
  if (part !== parent.source.part && field.path.includes(ROW)) {
    throw new SpecError(
      'All fields of a row come from one part of the request. Give "in" to the entry of the list.',
    )
  }
  if (from === undefined) return { part, path: [...parent.source.path, ...inputPath(field.path.slice(-1))] }
  if (isRow(field)) throw new SpecError('A row has no name of its own. Give "from" to the entry of the list.')
  const [scope, rest] = scopeOf(from, field, root)
  return { part, path: [...scope.source.path, ...inputPath(rest)] }
}

/** An object or a list is read from the part that all its fields name. */
function sharedPart(field: Field): Part | undefined {
  const parts = new Set([...field.children.values()].map((child) => child.options.in ?? sharedPart(child)))
  return parts.size === 1 ? [...parts][0] : undefined
}

/** The row, or the root, in which a name written in `field` is meant, and the name's path from there. */
function scopeOf(name: string, field: Field, root: Field): [scope: Field, rest: Path] {
  const path = readKey(name)
  // A group that is a row has its members in that row.
  const rows = rowsAround(field.kind === 'group' ? field : field.parent)
  const restStart = path.lastIndexOf(ROW) + 1
  if (restStart === 0) return [rows.at(-1) ?? root, path]
  const row = rows.find((each) => each.path.length === restStart && startsWith(path, each.path))
  if (!row || restStart === path.length)
    throw new SpecError(`"${name}" is not in a row that this field lies in.`)
  return [row, path.slice(restStart)]
}

/** The declared field that a name means: one in its scope, else one beside `field`, else one in `further`. */
function findDeclared(name: string, field: Field, root: Field, further: readonly Field[]): Field | undefined {
  const [scope, rest] = scopeOf(name, field, root)
  const others = readKey(name).includes(ROW) ? [] : [field.parent ?? root, ...further]
  return [scope, ...others].map((each) => fieldAt(each, rest)).find((found) => found && found !== field)
}

/** The field that a rule such as `EQUAL_TO` reads. A misspelt name must not read as an empty field. */
export function findSibling(name: string, field: Field, root: Field, isInner: boolean): Field {
  const sibling = findDeclared(name, field, root, [...rowsAround(field.parent).reverse(), root])
  if (!sibling) {
    const keys = descendants(root)
      .filter((each) => each.entry && each !== field && each.key !== '')
      .map(({ key }) => key)
    // Declared in a subform, an outer field's name would be another field, which is always empty.
    const remedy = isInner
      ? 'A subform or a branch reads only its own fields. To compare with one around it, use "after" on the outer form.'
      : `To declare it, add ['${name}', []].`
    throw new SpecError(`A rule reads "${name}", which has no entry.${didYouMean(name, keys)} ${remedy}`)
  }
  if (sibling.kind !== 'text' && sibling.kind !== 'file' && !(sibling.kind === 'group' && hasValue(sibling)))
    throw new SpecError(`A rule reads "${name}", which is neither text nor a file.`)
  return sibling
}

/** A member of a group, which needs no entry of its own. In a row it is therefore never sought further out. */
export function findMember(name: string, group: Field, root: Field): Field {
  const declared = findDeclared(name, group, root, [])
  // A group that only asks whether something is filled in can ask that of lists and files too.
  const takesAny = stepsOf(group.rules, 'test', 'value', 'filter').length === 0 && !group.options.adjust
  const isSingleText = declared?.kind === 'text' && !isMultiple(declared)
  if (declared && !isSingleText && !(takesAny && (declared.kind === 'text' || declared.kind === 'file')))
    throw new SpecError(`The member "${name}" must be a single text.`)
  if (declared) return declared
  const [scope, rest] = scopeOf(name, group, root)
  const member = createField([...scope.path, ...rest], scope, group.order)
  member.source = { part: group.source.part, path: [...scope.source.path, ...inputPath(rest)] }
  member.options = { normalize: group.options.normalize }
  return member
}

/** The field that picks a union's branch. It is worded and drawn as the union's own entry says. */
export function findTag(union: Field): Field {
  const name = String(argumentsOf(union)[0])
  const declared = union.key === '' ? union.parent?.children.get(name) : undefined
  if (declared && (declared.kind !== 'text' || isMultiple(declared)))
    throw new SpecError(`The tag "${name}" must be a single text.`)
  if (declared) return declared
  const tag = createField([...union.path, name], union, union.order)
  const { label, message, choiceLabels, widget } = union.options
  tag.source = { part: union.source.part, path: [...union.source.path, name] }
  tag.options = { label, message, choiceLabels, widget }
  return tag
}
