// All that the view takes from a plan. It is worked out once for each form, and shared by its pages.
import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { ROW } from '../input/shape.js'
import { textOf } from '../input/text.js'
import { aroundOf, OUTERMOST } from '../schema/around.js'
import type { Around } from '../schema/around.js'
import { facetsOf, presenceOf } from '../schema/demands.js'
import { attributesOf } from '../schema/html-attributes.js'
import type { HtmlAttributes } from '../schema/html-attributes.js'
import { descendants, fieldsOf, isMultiple, isTick, stepsOf, subformsOf } from '../spec/field.js'
import type { Field, Plan } from '../spec/plan.js'
import { secretsIn } from './secrets.js'

/** How one field is drawn. */
export interface Part {
  readonly plan: Plan
  readonly field: Field
  /** `'textarea'`, `'select'`, `'radios'`, `'checkboxes'`, or an input type. */
  readonly widget: string
  readonly attributes: Omit<HtmlAttributes, 'name'>
  readonly choices: readonly string[] | undefined
  readonly isRequired: boolean
  readonly isSecret: boolean
  /** It is neither ticked nor picked. */
  readonly isTyped: boolean
  /** A page posts one part of a request. That is the query only if no field reads the body. */
  readonly isPosted: boolean
  /** A browser's checks would not be the server's: a filter or a hook comes first, or it may be skipped. */
  readonly isUnpredictable: boolean
  /** A rule of another field reads it. */
  readonly isRead: boolean
  /** The groups that have no place of their own, and whose errors stand beside it. */
  readonly groups: readonly Field[]
  /** The groups that it is a member of. */
  readonly memberOf: readonly Field[]
  /** The part of another field of the same form. */
  readonly partOf: (field: Field) => Part
  /** The roots of its subform, or of its branches. */
  readonly inner: () => Part[]
}

/** More choices than this are a select. */
const MOST_RADIOS = 5

const layouts = new WeakMap<Plan, Map<string, Part>>()

/** A form that holds itself meets its own layout again, so there are never more of them than plans. */
export function layoutOf(plan: Plan, holder: Around = OUTERMOST, isSecret = false): Part {
  const variants = layouts.get(plan) ?? new Map<string, Part>()
  const variant = String([holder.mayBeBlank, holder.mayBeAnything, holder.holdsBranches, isSecret])
  const root = variants.get(variant) ?? build(plan, { ...holder, path: [] }, isSecret)
  layouts.set(plan, variants.set(variant, root))
  return root
}

/** Is it a group of boxes that have no entries of their own, and so are drawn as one field? */
export const isSplit = ({ kind, members }: Field): boolean =>
  kind === 'group' && members.every((member) => !member.entry)

function build(plan: Plan, holder: Around, areSecret: boolean): Part {
  const fields = fieldsOf(plan.root)
  const secrets = secretsIn(plan, areSecret)
  const readsBody = descendants(plan.root).some(
    ({ entry, source }) => entry && (source.part ?? 'body') === 'body',
  )
  const read = new Set(fields.flatMap(({ members, siblings }) => [...members, ...siblings.values()]))
  const parts = new Map<Field, Part>()
  // Every field of the plan is given a part below.
  const partOf = (field: Field): Part => parts.get(field) as Part

  for (const field of fields) {
    const around = aroundOf(plan, field, holder)
    const { name, ...attributes } = attributesOf(field, around)
    const union = fields.find(({ tag }) => tag === field)
    const isSecret = secrets.has(field)
    const choices = union ? [...union.branches.keys()] : isSecret ? undefined : choicesOf(field)
    const asked = field.options.widget ?? union?.options.widget
    if (asked !== undefined && (field.kind === 'text' || field.kind === 'file' || field.kind === 'any'))
      checkWidget(field, asked, choices)
    const { part = 'body' } = field.source
    const isRequired = union
      ? !holder.mayBeBlank && (union.key === '' || !presenceOf(union).mayBeEmpty)
      : !around.mayBeBlank && !around.mayBeAnything
    const memberOf = fields.filter(({ members }) => members.includes(field))
    let inner: Part[] | undefined
    parts.set(field, {
      plan,
      field,
      widget: asked ?? widgetOf(field, attributes.type, choices, isSecret),
      attributes,
      choices,
      isRequired,
      isSecret,
      isTyped: !choices && !isTick(field),
      isPosted: part === 'body' || (part === 'query' && !readsBody),
      isUnpredictable:
        around.mayBeAnything || stepsOf([...field.filters, ...field.rules], 'filter').length > 0,
      isRead: read.has(field),
      groups: memberOf.filter((group) => !isSplit(group) && group.members.at(-1) === field),
      memberOf,
      partOf,
      inner: () => (inner ??= subformsOf(field).map((subform) => layoutOf(subform, around, isSecret))),
    })
  }
  return partOf(plan.root)
}

/** Only a rule that offers choices has any: the text that `EQUAL` wants may be an invitation code. */
export function choicesOf({ rules, implied }: Pick<Field, 'rules' | 'implied'>): string[] | undefined {
  if (implied.empty === false) return undefined
  for (const { origin } of stepsOf(rules, 'value')) {
    if (origin?.name === 'CHOICE') return origin.args.map((choice) => textOf(choice) ?? '')
    if (origin?.name === 'BOOL') return ['true', 'false']
    if (origin?.name === 'FLAG') return ['1', '0']
  }
  return undefined
}

/** An input turns pasted line breaks into spaces, which would make one piece of several. */
const takesLines = ({ rules }: Field): boolean =>
  stepsOf(rules, 'value').some(({ origin }) => {
    if (origin?.name !== 'DELIMITED') return false
    const cuts = (text: string): boolean => text.split(origin.args[0] as string | RegExp).length > 1
    return (cuts('a\n\nb') || cuts('a\r\n\r\nb')) && !cuts('a b')
  })

function widgetOf(
  field: Field,
  type: string | undefined,
  choices: readonly string[] | undefined,
  isSecret: boolean,
): string {
  if (field.kind === 'file') return 'file'
  if (isTick(field) && !isMultiple(field)) return 'checkbox'
  if (choices && isMultiple(field)) return 'checkboxes'
  if (choices) return choices.length <= MOST_RADIOS && !field.path.includes(ROW) ? 'radios' : 'select'
  if (isSecret) return 'password'
  if (facetsOf(field).contentMediaType === 'application/json' || takesLines(field)) return 'textarea'
  return type === undefined || type === 'checkbox' ? 'text' : type
}

const TYPED = 'textarea hidden text search password email url tel number range color'.split(' ')
const PICKERS = 'date time datetime-local month week'.split(' ')

/** A control that does not suit its field would post back something else than it was given. */
function checkWidget(field: Field, widget: string, choices: readonly string[] | undefined): void {
  const isList = isMultiple(field)
  const hasChoices = choices !== undefined || field.options.choiceLabels !== undefined
  const suitable =
    field.kind === 'file'
      ? ['file']
      : [
          ...(isTick(field) && !isList ? ['checkbox'] : []),
          ...(hasChoices ? ['select', isList ? 'checkboxes' : 'radios'] : []),
          ...TYPED,
          ...PICKERS,
        ]
  if (suitable.includes(widget)) return
  const remedy = didYouMean(widget, suitable) || ` It can have: ${suitable.join(', ')}.`
  throw new SpecError(`"${field.key}" cannot have the widget "${widget}".${remedy}`)
}
