import { settled } from '../errors/promises.js'
import { isIndex } from '../input/names.js'
import { nest } from '../input/nest.js'
import { NUMBERED } from '../input/place.js'
import { readInput } from '../input/read-input.js'
import { createRecord } from '../input/records.js'
import type { Input } from '../input/records.js'
import { deepCopy } from '../language/copy.js'
import { Complaint } from '../results/complaint.js'
import type { Findings } from '../results/findings.js'
import { hooksOf } from '../spec/form-options.js'
import type { Plan } from '../spec/plan.js'

/** Nests what was sent and runs `before`. What is no form input fails FORMAT, and gives false. */
export function admit(findings: Findings, sent: unknown): boolean {
  const { plan } = findings
  let input = readInput(sent, plan.shape, plan.limits)
  if (input !== undefined) {
    findings.sent = input
    if (plan.options.before !== undefined) input = runBefore(findings, input)
    if (input !== undefined && plan.shape.row !== undefined) input = rowsOnly(input, plan)
  }
  if (input === undefined) findings.fail(Complaint.ofName(plan, plan.root, 'FORMAT', []), findings.outer?.at)
  else findings.input = input
  return input !== undefined
}

function keepNumbering(copy: object, original: object): void {
  if (Array.isArray(original) && NUMBERED.has(original)) NUMBERED.add(copy as unknown[])
}

/** Each hook gets a copy, so it may change that in place and return nothing. */
function runBefore({ plan, context }: Findings, sent: Input): Input | undefined {
  const { shape, limits, options } = plan
  let input: Input | undefined = sent
  for (const before of hooksOf(options.before)) {
    if (input === undefined) break
    const copy: Input = deepCopy(
      Array.isArray(input) ? input : (nest(input, shape, limits) ?? {}),
      keepNumbering,
    )
    input = readInput(settled(before(copy, context), '"before"') ?? copy, shape, limits)
  }
  return input
}

/** A page posts a list at the top as `0[sku]`, beside names such as `_csrf`. Any other name shows that it is no list. */
function rowsOnly(input: Input, { root, shape, options }: Plan): Input | undefined {
  if (Array.isArray(input)) return input
  const rows = createRecord()
  for (const [name, row] of Object.entries(input)) {
    if (shape.members.has(name) || (name.startsWith('_') && !options.strict && root.kind === 'rows')) continue
    if (root.kind === 'rows' && !isIndex(name)) return undefined
    rows[name] = row
  }
  // The engine reads the top of a form through its plan, and so never takes this list for an object.
  return root.kind === 'rows' && Object.keys(rows).length === 0 ? ([] as unknown as Input) : rows
}
