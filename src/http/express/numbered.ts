// multer and express-fileupload nest names themselves, and make arrays of `a[0]`, of `a[]` and of a repeated `a` alike.
import { RequestError } from '../../errors/request-error.js'
import { isIndex, splitBrackets } from '../../input/names.js'
import { NUMBERED } from '../../input/place.js'
import { memberOf } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import type { Shape } from '../../input/shape.js'
import { unescapeName } from '../part-watch.js'
import type { Parts } from '../part-watch.js'

/** Marks the arrays in which every item came under its own index, for only those can stand for a map. */
export function markNumbered(body: Input, { texts, isMulter }: Parts): void {
  const indices = new Map<unknown[], Set<string>>()
  const unnumbered = new Set<unknown>()
  for (const name of texts) {
    let holder: unknown = body
    const path = Object.hasOwn(body, name)
      ? [name]
      : name.split(isMulter ? /[[\]]/ : /[.[\]]/).filter(Boolean)
    for (const step of path) {
      if (Array.isArray(holder) && !isIndex(step)) unnumbered.add(holder)
      else if (Array.isArray(holder))
        indices.set(holder, (indices.get(holder) ?? new Set<string>()).add(step))
      holder = memberOf(holder, step)
      if (holder === undefined) break
    }
    unnumbered.add(holder)
  }
  // Another length means that the app has taken items out.
  for (const [list, sent] of indices)
    if (!unnumbered.has(list) && sent.size === list.length) NUMBERED.add(list)
}

/** The shape that reads one step of a bracket name. */
function shapeBelow(holder: Shape | undefined, step: string): Shape | undefined {
  let shape = holder
  for (const part of holder?.isMap || holder?.members.has(step) ? [step] : step.split('.')) {
    shape = shape?.below(part)
    shape = shape?.recursive?.() ?? shape
  }
  return shape
}

const PADDED = /^0\d+$/

/** multer reads `[007]` as `[7]`. In a list that is the same row, but in a map or an object it is another key. */
export function refusePaddedKeys({ texts, isMulter }: Parts, top: Shape): void {
  for (const name of isMulter ? texts : []) {
    if (!/\[0\d+\]/.test(name)) continue
    let shape: Shape | undefined = top
    for (const step of splitBrackets(name)) {
      if ((shape.isMap || shape.members.has(step)) && PADDED.test(step) && name.includes(`[${step}]`))
        throw new RequestError(
          400,
          'multer drops the leading zeros of a key. Write such a name with a dot, as in qty.007.',
        )
      shape = shapeBelow(shape, step)
      if (!shape) break
    }
  }
}

/** Both parsers leave an untouched file input out, so the next file named `pair[]` would take its place in a tuple. */
export function refuseShiftedFiles({ filesAfterGap }: Parts, top: Shape): void {
  for (const name of filesAfterGap) {
    const steps = splitBrackets(unescapeName(name).replace(/\[\]$/, ''))
    if (steps.reduce<Shape | undefined>(shapeBelow, top)?.isTuple)
      throw new RequestError(
        400,
        "The parser drops an untouched file input, which moves a tuple's later files. Number the names, as in pair[1].",
      )
  }
}
