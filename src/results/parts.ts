import { nest } from '../input/nest.js'
import { createRecord, memberOf, NOTHING } from '../input/records.js'
import type { Input } from '../input/records.js'
import type { Part } from '../input/shape.js'
import type { Findings } from './findings.js'

/** The part of the request that the route reads by default; `undefined` outside HTTP. */
export const mainPartOf = ({ host, context }: Findings): Part | undefined => host?.mainPart(context as never)

/** The nested input of a field with `in`. Outside HTTP there is only the one input, `main`. */
export function partOf(findings: Findings, part: Part, main: Input, plan = findings.plan): Input {
  const { host, context } = findings
  if (host === undefined) return main
  // A subform's input is only a piece of the main part.
  if (plan.prefix === '' && part === mainPartOf(findings)) return main
  const { parts } = findings.extras
  const read = parts.get(plan) ?? new Map<Part, Input>()
  let input = read.get(part)
  if (!input) {
    const sent = host.read(context as never, part, plan)
    input =
      nest(part === 'headers' ? declaredHeaders(sent, plan.shape.names) : sent, plan.shape, plan.limits) ??
      NOTHING
    parts.set(plan, read.set(part, input))
  }
  return input
}

/** Node gives header names in lower case, and a spec may write them in any. */
function declaredHeaders(headers: unknown, names: readonly string[]): Input {
  const input = createRecord()
  for (const name of names) input[name] = memberOf(headers, name.toLowerCase())
  return input
}
