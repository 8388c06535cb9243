import { readList } from '../input/lists.js'
import { isRecord } from '../input/records.js'
import type { Part, Shape } from '../input/shape.js'
import { Caption } from '../messages/lookup.js'
import type { Run } from '../results/run.js'
import { namedSite } from '../results/site.js'
import { escapeName, joinKey } from '../spec/keys.js'

/** Fails each undeclared key. It follows the form's shape and never the input's, so depth costs nothing. */
export function reportUnknown(run: Run): void {
  const { plan } = run
  let left = plan.limits.parameters
  for (const key of unknownKeys(run.input, plan.shape, '', run.mainPart, plan.limits.items)) {
    if (left-- === 0) {
      run.fail(namedSite(plan, new Caption(plan.prefix), 'TOO_MANY', [plan.limits.parameters]), '')
      return
    }
    run.fail(namedSite(plan, new Caption(joinKey(plan.prefix, key)), 'UNKNOWN', []), key)
  }
}

function* unknownKeys(
  sent: unknown,
  shape: Shape,
  key: string,
  part: Part | undefined,
  limit: number,
): Generator<string> {
  if (shape.row) {
    const list = readList(sent, limit)
    if (typeof list === 'string' || shape.row.isLeaf || shape.row.isSubform) return
    for (const [at, row] of list.items.entries())
      yield* unknownKeys(row, shape.row, `${key}.${list.indices?.[at] ?? at}`, part, limit)
  } else if (isRecord(sent)) {
    for (const name of Object.keys(sent)) {
      const member = shape.members.get(name)
      const isDeclared =
        member && (part === undefined || member.parts.has(undefined) || member.parts.has(part))
      if (isDeclared ? member.isLeaf || member.isSubform : sent[name] === undefined) continue
      const memberKey = key === '' ? escapeName(name) : `${key}.${escapeName(name)}`
      if (isDeclared) yield* unknownKeys(sent[name], member, memberKey, part, limit)
      else yield memberKey
    }
  }
}
