import { SpecError } from '../../errors/spec-error.js'
import type { Findings } from '../../results/findings.js'
import { mainPartOf } from '../../results/parts.js'
import type { Field } from '../../spec/plan.js'

export const mayBeRenumbered = (kind: string, key: string): string =>
  `The parser of this request may have renumbered the keys of the ${kind} "${key}", as qs does with small ones. ` +
  'Use formBody() in place of express.urlencoded({ extended: true }), or parseForm in place of qs.'

/** For an array whose positions matter. Where a parser may have closed its gaps, only the app can bring them back. */
export function checkNotRenumbered({ key, kind, source }: Field, findings: Findings): void {
  const part = source.part ?? mainPartOf(findings)
  if (part === undefined || !findings.host?.mayRenumber(findings.context as never, part)) return
  throw new SpecError(mayBeRenumbered(kind, key))
}
