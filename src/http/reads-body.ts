import { descendants } from '../spec/field.js'
import type { Plan } from '../spec/plan.js'

/** False for a form of nothing but params, headers or the query: who consumed the body is then of no concern. */
export function readsBody({ shape, options, root }: Plan): boolean {
  if (options.before !== undefined || options.after !== undefined || options.strict) return true
  const read = [...shape.members.values(), ...(shape.row ? [shape.row] : [])]
  if (read.some(({ parts }) => parts.has(undefined) || parts.has('body'))) return true
  return descendants(root).some((field) => field.options.when !== undefined)
}
