// A browser posts the hidden branches of a union, so `strict` lets them be. A caller has no such excuse.
import { memberOf } from '../input/records.js'
import type { Path } from '../input/shape.js'
import { descendants, fieldsOf, rowsAround } from '../spec/field.js'
import { hooksOf } from '../spec/form-options.js'
import type { FormOptions } from '../spec/form-options.js'
import { formatKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'

const at = (whole: unknown, path: Path): unknown =>
  path.reduce((part, name) => memberOf(part, String(name)), whole)

const namesIn = (root: Field): string[] =>
  fieldsOf(root).flatMap(({ source, tag, branches }) => [
    ...source.path.slice(0, 1).map(String),
    ...(tag && source.path.length === 0 ? [...branches.values()].flatMap((plan) => namesIn(plan.root)) : []),
  ])

/** The keys of what was sent for a branch that was not picked. */
function straysOf(union: Field, root: Field, input: unknown, values: unknown): string[] {
  const { tag, branches, source, key } = union
  const picked = tag && branches.get(String(at(values, tag.path)))
  if (!picked) return []
  const outer = key === '' ? fieldsOf(root).map((field) => field.source.path[0]) : [tag.path.at(-1)]
  const read = new Set([...outer, ...namesIn(picked.root)])
  const sent = at(input, source.path)
  return [...new Set([...branches.values()].flatMap((branch) => namesIn(branch.root)))]
    .filter((name) => !read.has(name) && memberOf(sent, name) !== undefined)
    .map((name) => formatKey([...source.path, name]))
}

/** The form's hooks, and around its check a pair that fails each such argument as `UNKNOWN`. */
export function refusingOtherBranches({ root, options }: Plan): Pick<FormOptions, 'before' | 'after'> {
  const unions = descendants(root).filter((field) => field.kind === 'union' && rowsAround(field).length === 0)
  if (unions.length === 0) return {}
  // Arguments are checked at once, so no other check comes between the two.
  let sent: unknown
  return {
    before: [...hooksOf(options.before), (input) => (sent = input)],
    after: [
      (results) => {
        const keys = unions.flatMap((union) => straysOf(union, root, sent, results.values))
        sent = undefined
        for (const key of keys) results.setError(key, 'UNKNOWN')
      },
      ...hooksOf(options.after),
    ],
  }
}
