import { SpecError, within } from '../errors/spec-error.js'
import { isAsyncFunction, isList, isText } from '../language/kinds.js'
import { withoutUndefined } from '../language/without-undefined.js'
import { checkOptions } from '../options/check-options.js'
import { readSpec } from '../spec/entry.js'
import type { Spec } from '../spec/entry.js'
import { FORM_OPTIONS, mergeOptions } from '../spec/form-options.js'
import type { FormOptions } from '../spec/form-options.js'
import type { Infer } from '../spec/infer.js'
import type { Results } from '../spec/results.js'
import type { SpecShape, Tuple, WrittenSpec } from '../spec/written-spec.js'
import { BaseForm } from './base-form.js'
import { DynamicForm } from './dynamic-form.js'
import { FixedForm } from './fixed-form.js'
import type { AnyForm, CheckOptions, Form, SavedForm, SpecEntries, SpecValues, Checkable } from './form.js'
import { isSavedForm, loadForm } from './saved.js'

/** A dynamic form. Return specs that are prepared beforehand: each new array is planned anew. */
export function defineForm<const S extends Spec | AnyForm>(
  choose: (context: never) => S,
  options?: FormOptions,
): Form<Infer<S>>
/**
 * Checks and plans a spec, once. A mistake in it throws `SpecError`.
 *
 * A rule is a name, or a list such as `['LENGTH', 1, 40]`. These take arguments:
 * - Presence: `REQUIRED_IF field ...values`, `REQUIRED_UNLESS field ...values`, `EMPTY_IF field ...values`
 * - Choices: `CHOICE ...choices`, `NOT_IN ...choices`
 * - Numbers: `BETWEEN min max?`, `LESS_THAN limit`, `LESS_EQUAL limit`, `MORE_THAN limit`, `MORE_EQUAL limit`,
 *   `INT_RANGE min max?`, `NUM_RANGE min max? minExclusive? maxExclusive?`, `DECIMAL digits scale`,
 *   `MULTIPLE_OF step`, `NUMBER_FORMAT locale?`
 * - Lengths: `LENGTH min max?`, `STR_LENGTH min max?`, `BYTE_LENGTH min max?`, `GRAPHEME_LENGTH min max?`
 * - Text: `EQUAL text`, `EQUAL_TO field`, `REGEX pattern`, `STARTS_WITH prefix`, `ENDS_WITH suffix`,
 *   `CHARSET ...sets`, `MATCH test`, `FILTER filter`
 * - Dates: `DATE_FORMAT format`, `DATETIME zone?`, `AFTER bound`, `ON_OR_AFTER bound`, `BEFORE bound`,
 *   `ON_OR_BEFORE bound`
 * - Shapes: `COUNT min max?`, `FORM form`, `MAP rule?`, `SWITCH tag branches`, `INSTANCE_OF class`
 * - Rules of rules: `ANY_OF ...rules`, `ALL_OF ...rules`, `NOT rule`, `DELIMITED separator rule? min? max? spaces?`
 * - Files: `FILE_SIZE max min?`, `FILE_MIME ...types`, `FILE_EXT ...extensions`, `FILE_SIGNATURE ...types`
 *
 * @example
 * const signup = defineForm([['age', ['NOT_NULL', 'UINT']]])
 * signup.check({ age: '20' }).values // { age: 20 }
 */
export function defineForm<
  const S extends SpecShape,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
>(
  spec: WrittenSpec<S, K, R, M>,
  options?: FormOptions<unknown, NoInfer<Infer<S>>>,
): Form<SpecValues<S>, SpecEntries<S>>
/** A form that `JSON.stringify` wrote, as text or parsed. `options` win over the saved ones. */
export function defineForm(saved: SavedForm | string, options?: FormOptions): Form
export function defineForm(source: unknown, options: unknown = {}): unknown {
  return toForm(source, readOptions(options))
}

/** `defineForm` and `check` in one call. It plans the form every time, so prefer `defineForm` where speed counts. */
export function check<
  const S extends Checkable,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
>(
  input: unknown,
  spec: WrittenSpec<S, K, R, M>,
  options?: FormOptions<unknown, NoInfer<Infer<S>>> & CheckOptions,
): Results<Infer<S>>
export function check(
  input: unknown,
  source: unknown,
  { locale, context, ...options }: CheckOptions = {},
): unknown {
  return toForm(source, readOptions(options)).check(input, { locale, context })
}

export function readOptions(options: unknown): FormOptions {
  within('Form options', () => checkOptions(options, FORM_OPTIONS))
  const { messages, filters, ...rest } = options as FormOptions
  return withoutUndefined({ ...rest, messages: messages && [...messages], filters: filters && [...filters] })
}

/** A form from whatever may stand for one. A form that exists already takes `options` only as defaults. */
export function toForm(source: unknown, options: FormOptions): BaseForm {
  if (source instanceof BaseForm) return source.withDefaults(options)
  if (isAsyncFunction(source)) throw new SpecError('The function of a dynamic form cannot be async.')
  if (typeof source === 'function') {
    return new DynamicForm(source as (context: unknown) => object, (chosen) => fixedForm(chosen, options))
  }
  const given: unknown = isText(source)
    ? within('A saved form must be JSON', (): unknown => JSON.parse(source))
    : source
  if (!isSavedForm(given)) return new FixedForm(readSpec(given), options)
  const saved = within('Saved form', () =>
    loadForm(given, options.registry, (subform, registry) => toForm(subform, withoutUndefined({ registry }))),
  )
  return new FixedForm(readSpec(saved.spec), mergeOptions(readOptions(saved.options), options))
}

/** `toForm` for a use that needs to know the fields beforehand. */
export function fixedForm(source: unknown, options: FormOptions = {}): FixedForm {
  const form =
    isList(source) || source instanceof BaseForm || isSavedForm(source) ? toForm(source, options) : undefined
  if (form instanceof FixedForm) return form
  throw new SpecError('Expected a spec, or a form that is not dynamic.')
}
