import { SpecError } from '../errors/spec-error.js'
import { warn } from '../errors/warn.js'
import { BoundRule } from '../rules/bound-rule.js'
import type { Takes } from '../rules/definition.js'
import { checkNumberOrder } from '../rules/number-order.js'
import { isLeaf, isMultiple, rowsAround, stepsOf } from './field.js'
import type { Field, Kind } from './plan.js'

const SUBJECT: Record<Kind, Takes> = {
  text: 'text',
  file: 'file',
  group: 'group',
  rows: 'list',
  object: 'object',
  form: 'object',
  any: 'object',
  tuple: 'object',
  map: 'list',
  union: 'object',
}

const NOUNS: Record<Takes, string> = {
  text: 'text',
  file: 'a file',
  group: 'a group',
  list: 'a list',
  object: 'an object of fields',
}

const FIXES: Record<Takes, string> = {
  text: 'Put it on a text field.',
  file: 'Put it on a field of its own.',
  group: "Write the key as a group: { name: ['a', 'b'] }.",
  list: "Give the field { multiple: true }, or '*' rows.",
  object: 'Put it on a key that has other keys below it.',
}

/** Throws unless the field's rules and options suit its kind. */
export function checkSuitability(field: Field): void {
  const { kind, options } = field
  if (
    options.multiple &&
    kind !== 'text' &&
    kind !== 'file' &&
    !(kind === 'any' && !field.traits.takesJson) &&
    !(kind === 'rows' && options.multiple === true)
  ) {
    throw new SpecError(
      `"multiple" is for texts and files. For a list of objects, write the key as "${field.key}.*".`,
    )
  }
  if (kind === 'group' && options.from !== undefined)
    throw new SpecError('A group reads its members, so it takes no "from".')
  if (field.key === '' && (options.from ?? options.in ?? options.adjust ?? options.default) !== undefined)
    throw new SpecError('The whole input takes no "from", "in", "default" or "adjust".')
  if (options.skipBlank !== undefined && kind !== 'rows' && kind !== 'map')
    throw new SpecError(
      `"skipBlank" is for the entry of a list, whose rows have keys such as "${field.key}.*".`,
    )
  for (const rule of field.rules)
    if (!(kind === 'form' && rule.parts.traits.parsesJson)) checkRule(field, rule)
  checkNumberOrder(field.rules.flatMap(({ parts }) => parts.steps))
  warnOfIdlePresence(field)
}

const asksPresence = (rule: BoundRule): boolean => stepsOf([rule], 'presence').length > 0

const asksOnlyPresence = (rule: BoundRule): boolean =>
  asksPresence(rule) && stepsOf([rule], 'presence', 'test').every((step) => step.passesIfFilled)

/** An empty field never reaches `ANY_OF`, and to a filled one a rule such as `NOT_NULL` always says yes. */
function warnOfIdlePresence({ key, rules }: Field): void {
  for (const { origin } of stepsOf(rules, 'test')) {
    if (origin?.name !== 'ANY_OF') continue
    const branches = origin.args.filter((each) => each instanceof BoundRule)
    const idle = branches.find(asksOnlyPresence)
    if (idle)
      warn(
        `Field "${key}": With ${idle.name} in it, ANY_OF accepts everything. Write ${idle.name} beside it.`,
      )
    else if (branches.every(asksPresence) && !rules.some(asksPresence))
      warn(
        `Field "${key}": An empty field skips ANY_OF, and passes. To require it, write NOT_NULL beside ANY_OF.`,
      )
  }
}

function checkRule(field: Field, rule: BoundRule): void {
  const subject = SUBJECT[field.kind]
  const isColumn = isLeaf(field) && rowsAround(field).length > 0
  for (const { role, takes, comparesValues, groupSize: [fewest, most] = [1, Infinity] } of rule.parts.steps) {
    // A presence rule judges a list as a whole. Any other may judge its items.
    const offered: Takes[] = isMultiple(field)
      ? role === 'presence'
        ? ['list']
        : ['list', subject]
      : [subject]
    if (
      role !== 'normalize' &&
      !(comparesValues && isColumn) &&
      !offered.some((each) => takes.includes(each))
    ) {
      const [wanted = 'text'] = takes
      throw new SpecError(
        `The rule ${rule.name} takes ${NOUNS[wanted]}, but this field is ${NOUNS[offered[0] ?? subject]}. ${FIXES[wanted]}`,
      )
    }
    if (role === 'value' && (field.children.size > 0 || field.kind === 'union'))
      throw new SpecError(`The rule ${rule.name} cannot convert other fields. Use "adjust".`)
    const size = field.entry?.members?.length
    if (size !== undefined && (size < fewest || size > most)) {
      const wanted =
        fewest === most ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} to ${most}`
      throw new SpecError(`The rule ${rule.name} takes a group of ${wanted} members, not ${size}.`)
    }
  }
}
