// A rule sees only text, and cannot tell whether the field will round it. So a bound also holds for the double,
// unless the field is known to keep every digit.

import { BoundRule } from './bound-rule.js'

type Test = (text: string, ...rest: never[]) => boolean

const EXACT_TESTS = new WeakMap<object, Test>()

/** Gives `test`, and notes the one that replaces it on a field that keeps every digit. */
export function withExactTest<T extends Test>(test: T, exact: T): T {
  EXACT_TESTS.set(test, exact)
  return test
}

// `withExactTest` keeps only tests of one type together.
export const exactTestOf = <T extends Test>(test: T): T => (EXACT_TESTS.get(test) ?? test) as T

function keepsDigits(rules: readonly BoundRule[]): boolean {
  const { facets, parts } = rules.find((rule) => rule.hasValue) ?? {}
  // ANY_OF has `exactNumbers` if one of its rules has, and no type.
  return facets?.type === 'string' && parts?.steps.find(({ role }) => role === 'value')?.exactNumbers === true
}

/** The rules of one field. If its value is that of `BIGINT` or `DECIMAL`, their bounds go by the digits alone. */
export function withExactBounds(rules: readonly BoundRule[]): BoundRule[] {
  if (!keepsDigits(rules)) return [...rules]
  return rules.map(({ name, parts }) => {
    const steps = parts.steps.map((step) => {
      // Both tests take text, which is all that the step is handed.
      const run = EXACT_TESTS.get(step.run) as typeof step.run | undefined
      return run ? { ...step, run } : step
    })
    return new BoundRule(name, { ...parts, steps })
  })
}
