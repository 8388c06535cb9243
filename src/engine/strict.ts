import { readList } from '../input/lists.js'
import { createRecord, isRecord } from '../input/records.js'
import type { Part, Shape } from '../input/shape.js'
import { Caption } from '../messages/lookup.js'
import { Complaint } from '../results/complaint.js'
import type { Findings } from '../results/findings.js'
import { mainPartOf } from '../results/parts.js'
import { formatKey, joinKey } from '../spec/keys.js'

/** Under `strict`, fails each undeclared key. It follows the form's shape and never the input's, so depth costs nothing. */
export function reportUnknown(findings: Findings): void {
  const { plan, outer } = findings
  // The branch of a union at the top shares its input with the form around it, which speaks for both.
  if (!plan.options.strict || (outer?.at.field?.key === '' && outer.findings.plan.options.strict)) return
  const { root, limits } = plan
  let left = limits.parameters
  for (const rest of unknownPaths(findings.input, plan.shape, [], mainPartOf(findings), limits.items)) {
    if (left-- === 0) {
      const complaint = Complaint.ofName(plan, root, 'TOO_MANY', [limits.parameters])
      return findings.add({
        complaint,
        at: outer?.at,
        subject: undefined,
        siblings: undefined,
        details: { rest: [] },
        count: 1,
      })
    }
    const caption = new Caption(joinKey(plan.prefix, formatKey(rest)), false)
    findings.fail(Complaint.ofName(plan, root, 'UNKNOWN', [], caption), outer?.at, undefined, undefined, {
      rest,
    })
  }
}

function* unknownPaths(
  sent: unknown,
  shape: Shape,
  path: readonly string[],
  part: Part | undefined,
  limit: number,
): Generator<string[]> {
  const isOpaque = (each: Shape): boolean => each.isLeaf || each.isSubform
  const list = shape.row && readList(sent, limit)
  if (shape.row && typeof list === 'object') {
    if (isOpaque(shape.row)) return
    for (const [at, row] of list.items.entries())
      yield* unknownPaths(row, shape.row, [...path, String(list.indices?.[at] ?? at)], part, limit)
  } else if (shape.isTuple && Array.isArray(sent)) {
    yield* unknownPaths(Object.assign(createRecord(), sent), shape, path, part, limit)
  } else if (isRecord(sent) && list !== 'TOO_MANY' && (!shape.row || shape.isMap || shape.names.length > 0)) {
    for (const name of Object.keys(sent)) {
      const member = shape.members.get(name) ?? (shape.isMap ? shape.row : undefined)
      const isDeclared =
        member && (part === undefined || member.parts.has(undefined) || member.parts.has(part))
      if (isDeclared ? isOpaque(member) : sent[name] === undefined || shape.isTuple) continue
      if (isDeclared) yield* unknownPaths(sent[name], member, [...path, name], part, limit)
      else yield [...path, name]
    }
  }
}
