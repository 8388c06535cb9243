import type { Shape } from '../input/shape.js'

/**
 * Splits a dotted name that leads into a map of single values. All that follows the map is the key, dots and
 * brackets too.
 */
export function splitAtMap(top: Shape, name: string): [map: string, key: string] | undefined {
  const steps = name.split('.')
  let shape: Shape | undefined = top
  for (const [at, step] of steps.entries()) {
    if (shape?.isMap && shape.row?.isLeaf && !shape.row.recursive)
      return [steps.slice(0, at).join('.'), steps.slice(at).join('.')]
    shape = shape?.below(step)
    shape = shape?.recursive?.() ?? shape
  }
  return undefined
}
