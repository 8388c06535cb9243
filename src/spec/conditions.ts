import { show } from '../errors/spec-error.js'
import { warn } from '../errors/warn.js'
import { isMetBy } from '../rules/condition.js'
import type { Wanted } from '../rules/condition.js'
import { hasDefault, stepsOf } from './field.js'
import type { Field } from './plan.js'

const CONDITIONAL = new Set(['REQUIRED_IF', 'REQUIRED_UNLESS', 'EMPTY_IF'])

/** With a misspelt value, `REQUIRED_IF` would never ask for its field. It shows where the other field lists its choices. */
export function warnOfUnmetConditions({ key, rules, siblings }: Field): void {
  for (const { origin } of stepsOf(rules, 'presence', 'test')) {
    if (!origin || !CONDITIONAL.has(origin.name)) continue
    const [name, ...values] = origin.args as [string, ...Wanted[]]
    const other = siblings.get(name)
    const listed = other && !hasDefault(other) ? stepsOf(other.rules, 'value')[0]?.origin : undefined
    if (listed?.name !== 'CHOICE') continue
    for (const wanted of values)
      if (!['', ...listed.args].some((choice) => isMetBy(choice, wanted)))
        warn(`Field "${key}": ${origin.name} looks for ${show(wanted)}, which is no choice of "${name}".`)
  }
}
