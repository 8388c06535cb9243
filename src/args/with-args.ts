import { SpecError } from '../errors/spec-error.js'
import type { FixedForm } from '../form/fixed-form.js'
import type { Checkable } from '../form/form.js'
import { createRecord } from '../input/records.js'
import type { Input } from '../input/records.js'
import { isObject } from '../language/kinds.js'
import type { FormOptions } from '../spec/form-options.js'
import type { Infer } from '../spec/infer.js'
import type { Tuple, WrittenSpec } from '../spec/written-spec.js'
import { closedForm, surplusName } from './closed-form.js'

/**
 * Wraps a function that takes named arguments. It receives the typed values and its `this`, which is also the
 * rules' context. A missing, invalid or unexpected argument throws a `TypeError` whose `results` tell which.
 *
 * @example
 * const double = withArgs([['n', ['NOT_NULL', 'INT']]], ({ n }) => 2 * n)
 * double({ n: '21' }) // 42
 */
export function withArgs<
  const S extends Checkable,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
  Result,
  This = unknown,
>(
  spec: WrittenSpec<S, K, R, M>,
  run: (this: This, values: Infer<S>) => Result,
  options: FormOptions = {},
): (this: This, args?: object) => Result {
  return wrap(closedForm(spec, options), run, ([named, ...surplus]) => {
    if (surplus.length === 0 || !isObject(named ?? {})) return named
    return { ...(named as object), ...inOrder([], [undefined, ...surplus]) }
  })
}

/** `withArgs` for a function that is called with its arguments in the order of the spec. */
export function withPositionalArgs<
  const S extends Checkable,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
  Result,
  This = unknown,
>(
  spec: WrittenSpec<S, K, R, M>,
  run: (this: This, values: Infer<S>) => Result,
  options: FormOptions = {},
): (this: This, ...args: unknown[]) => Result {
  const form = closedForm(spec, options)
  if (form.plan.root.children.has(''))
    throw new SpecError(
      'The fields of a SWITCH at the top have no one order. Use withArgs, or give it a key.',
    )
  const names = [...form.plan.shape.members.keys()].filter((name) => name !== '_charset_')
  return wrap(form, run, (args) => inOrder(names, args))
}

function inOrder(names: readonly string[], args: readonly unknown[]): Input {
  const input = createRecord()
  args.forEach((value, index) => (input[names[index] ?? surplusName(index)] = value))
  return input
}

function wrap<This, Result>(
  form: FixedForm,
  run: (this: This, values: never) => Result,
  toInput: (args: unknown[]) => unknown,
): (this: This, ...args: unknown[]) => Result {
  return function (...args) {
    const results = form.check(toInput(args), { context: this })
    // The values have the type that was inferred from this very spec.
    if (results.success) return run.call(this, results.values as never)
    throw Object.assign(new TypeError(results.getErrorMessages().join('; ')), { results })
  }
}
