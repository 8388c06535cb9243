// What generated code and closures both call.
import type { Findings } from '../../results/findings.js'
import type { Values } from '../../spec/results.js'
import { Scope } from '../walker/scope.js'
import type { Routine } from '../walker/scope.js'

/** Admits what was sent, and gives its values. */
export type FastPath = (sent: unknown, findings: Findings) => Values

/** Leaves a field to the walker. The forms that have a fast path are not async, so nothing is ever pending. */
export function walk(routine: Routine, findings: Findings, scope: Scope = Scope.top(findings)): unknown {
  const judgement = scope.judgementOf(routine)
  void judgement.settle()
  return judgement.result
}

export function orNothing(values: Values): Values | undefined {
  for (const name in values) if (Object.hasOwn(values, name)) return values
  return undefined
}

/** A ticked box comes after its hidden input. Anything else is given back as it is. */
export const lastOfTwo = (sent: unknown, limit: number): unknown =>
  Array.isArray(sent) && sent.length === 2 && limit >= 2 && typeof sent[1] === 'string' ? sent[1] : sent
