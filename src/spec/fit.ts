import { SpecError } from '../errors/spec-error.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Takes } from '../rules/definition.js'
import { isMultiple } from './field.js'
import type { Field, Kind } from './field.js'

const SUBJECT: Record<Kind, Takes> = {
  text: 'text',
  file: 'file',
  group: 'group',
  rows: 'list',
  object: 'object',
  form: 'object',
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
export function checkFit(field: Field): void {
  const { kind, options } = field
  if (
    options.multiple &&
    kind !== 'text' &&
    kind !== 'file' &&
    !(kind === 'rows' && options.multiple === true)
  ) {
    throw new SpecError(
      `"multiple" is for texts and files. For a list of objects, write the key as "${field.key}.*".`,
    )
  }
  if (kind === 'group' && options.from !== undefined)
    throw new SpecError('A group reads its members, so it takes no "from".')
  if (field.rules.filter((rule) => rule.parts.subform).length > 1)
    throw new SpecError('It can have only one subform.')
  for (const rule of field.rules) checkRule(field, rule)
}

function checkRule(field: Field, rule: BoundRule): void {
  const subject = SUBJECT[field.kind]
  for (const { role, takes, groupSize: [fewest, most] = [1, Infinity] } of rule.parts.steps) {
    // A presence rule judges a list as a whole. Any other may judge its items.
    const offered: Takes[] = isMultiple(field)
      ? role === 'presence'
        ? ['list']
        : ['list', subject]
      : [subject]
    if (role !== 'normalize' && !offered.some((each) => takes.includes(each))) {
      const [wanted = 'text'] = takes
      throw new SpecError(
        `The rule ${rule.name} takes ${NOUNS[wanted]}, but this field is ${NOUNS[offered[0] ?? subject]}. ${FIXES[wanted]}`,
      )
    }
    if (role === 'value' && field.children.size > 0)
      throw new SpecError(`The rule ${rule.name} cannot convert other fields. Use "adjust".`)
    const size = field.entry?.members?.length
    if (size !== undefined && (size < fewest || size > most)) {
      const wanted =
        fewest === most ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} to ${most}`
      throw new SpecError(`The rule ${rule.name} takes a group of ${wanted} members, not ${size}.`)
    }
  }
}
