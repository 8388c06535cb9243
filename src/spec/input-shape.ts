import { within } from '../errors/spec-error.js'
import { Shape } from '../input/shape.js'
import { isMultiple } from './field.js'
import type { Field } from './field.js'
import type { FormOptions } from './form-options.js'
import { inputPath, readKey } from './keys.js'

/** The tree of all input names that these fields read, or that `strict` allows. */
export function shapeOf(fields: readonly Field[], { strict }: FormOptions): Shape {
  const root = new Shape()
  for (const field of fields) {
    if (field.kind === 'group' || field.children.size > 0) continue
    const shape = root.declare(field.source.path, field.source.part)
    shape.isList ||= isMultiple(field)
    if (!field.subform) continue
    shape.isSubform = true
    shape.absorb(field.subform.shape)
  }
  const allowed = strict ? ['_charset_', ...(strict === true ? [] : strict.allow)] : []
  for (const key of allowed) root.declare(inputPath(within('strict', () => readKey(key))), undefined)
  return root
}
