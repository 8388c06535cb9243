// The fast path is an optimisation, and the walker is the meaning: without this folder every result would be the same.
import type { Routine } from '../walker/scope.js'
import { assemble } from './assemble.js'
import { below } from './choose.js'
import { generate } from './generate.js'
import type { FastPath } from './hand-over.js'

/** Past this many fields, V8 takes thousands of checks to optimize generated code, and closures are as fast. */
const MOST_GENERATED = 250

/** Generated code where that is allowed, and otherwise closures. A form that is no plain object has neither. */
export function fastPathOf(root: Routine): FastPath | undefined {
  const routines = below(root)
  if (root.field.kind !== 'object' || root.field.children.has('')) return undefined
  if (routines.some(({ field }) => field.options.check !== undefined)) return undefined
  return (routines.length <= MOST_GENERATED ? generate(root) : undefined) ?? assemble(root)
}
