import { SpecError } from '../errors/spec-error.js'
import { fixedForm, readOptions } from '../form/define-form.js'
import { FixedForm } from '../form/fixed-form.js'
import { en } from '../messages/en.js'
import { ja } from '../messages/ja.js'
import type { Pack } from '../messages/pack.js'
import { refusingOtherBranches } from './other-branches.js'

/** The built-in packs speak of forms and fields, which a command line and a function do not have. */
const REWORDED = new Map<Pack, Pack>([
  [
    en,
    {
      locale: 'en',
      function: {
        unknown: '[_1] is not expected',
        format: 'The arguments must be an object',
        scalar: '[_1] needs exactly one value',
      },
    },
  ],
  [
    ja,
    {
      locale: 'ja',
      function: { unknown: '[_1]は指定できません', format: '引数は名前と値の組で指定してください' },
    },
  ],
])

/** The form, strict whatever it says: an argument that nobody reads is a mistake. */
export function closedForm(spec: unknown, defaults: unknown): FixedForm {
  const { fields, plan } = fixedForm(spec, readOptions(defaults))
  if (plan.isAsync)
    throw new SpecError('Arguments are checked at once, so their spec cannot have an async rule or hook.')
  if (plan.root.kind !== 'object')
    throw new SpecError(
      "Arguments have names, so their spec cannot be a list or a MAP at the top. Give it a name, as in 'items.*'.",
    )
  const { strict, messages = [en] } = plan.options
  // The caller knows a renamed field only by its `from`.
  const labelled = fields.map((entry) => ({
    ...entry,
    options: { label: entry.options.from, ...entry.options },
  }))
  return new FixedForm(labelled, {
    ...plan.options,
    ...refusingOtherBranches(plan),
    strict: typeof strict === 'object' ? strict : true,
    messages: messages.flatMap((pack) => [pack, REWORDED.get(pack) ?? []].flat()),
  })
}

/** The name under which an argument with no field is reported. Counting starts at 1. */
export const surplusName = (index: number): string => `argument ${index + 1}`
