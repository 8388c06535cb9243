import { within } from '../errors/spec-error.js'
import { Shape } from '../input/shape.js'
import { descendants, isMultiple, isTick, subformsOf } from './field.js'
import type { FormOptions } from './form-options.js'
import { inputPath, readKey } from './keys.js'
import type { Field, Plan } from './plan.js'

/** The tree of all input names that these fields read, or that `strict` allows. */
export function shapeOf(fields: readonly Field[], { strict, before }: FormOptions): Shape {
  const root = new Shape()
  root.readsAll = before !== undefined
  for (const field of fields) {
    const isMarked = field.kind === 'map' || field.kind === 'tuple'
    if (field.kind === 'group' || (field.children.size > 0 && !isMarked)) continue
    const shape = root.declare(field.source.path, field.source.part)
    shape.isList ||= isMultiple(field)
    shape.isMap ||= field.kind === 'map'
    shape.isTuple ||= field.kind === 'tuple'
    shape.isFree ||= field.kind === 'any'
    shape.isTick ||= isTick(field)
    if (field.isRecursive) shape.recursive = () => field.subform?.shape ?? shape
    for (const subform of subformsOf(field)) shape.absorb(subform.shape)
    if (shape !== root) shape.isSubform ||= field.kind === 'form' || field.kind === 'union'
  }
  const allowed = strict ? ['_charset_', ...(strict === true ? [] : strict.allow)] : []
  for (const key of allowed) root.declare(inputPath(within('strict', () => readKey(key))), undefined)
  return root
}

/** Tells each subform of the other names at its place, which `strict` must let be: a tag, another branch's, an allowed one. */
export function shareShape({ root, shape }: Plan): void {
  for (const field of descendants(root)) {
    const here = field.isRecursive ? undefined : shape.at(field.source.path)
    for (const subform of here ? subformsOf(field) : []) {
      if (here) subform.shape.absorb(here)
      shareShape(subform)
    }
  }
}
