// What a field's messages must know of how it is filled in.
import type { Manner } from '../messages/built-in-packs.js'
import type { Topic } from '../messages/lookup.js'
import { allOfFacets } from '../rules/facets.js'
import type { Facets } from '../rules/facets.js'
import { isMultiple, isRow, isTick, unionOf } from '../spec/field.js'
import type { Field } from '../spec/plan.js'

const CHOOSING_WIDGETS = ['select', 'radios', 'checkboxes']

const offersChoices = (facets: Facets): boolean =>
  allOfFacets(facets).some(
    (each) => each.enum !== undefined || each.type === 'boolean' || each.anyOf?.every(offersChoices),
  )

function mannerOf(field: Field): Manner | undefined {
  const { kind, options, rules, members } = field
  const parts = kind === 'rows' ? [...field.children.values()].filter(isRow) : members
  if (parts.length > 0) {
    const manners = parts.map(mannerOf)
    if (manners.every((manner) => manner === 'ticked')) return 'ticked'
    if (manners.every((manner) => manner !== undefined)) return 'chosen'
  }
  if (isTick(field) || options.widget === 'checkbox') return 'ticked'
  if (kind === 'file' || kind === 'union' || unionOf(field)) return 'chosen'
  const isChosen =
    options.widget === undefined
      ? rules.some(({ facets }) => offersChoices(facets))
      : CHOOSING_WIDGETS.includes(options.widget)
  return isChosen ? 'chosen' : undefined
}

/** The topic of a field's own error, with the manners that it calls for and, where they are its arguments, the choices. */
export function refine(field: Field, topic: Topic): Topic {
  const rule = topic.names.at(-1)
  const union = rule?.name === 'SWITCH' ? unionOf(field) : undefined
  const args = union ? [...union.branches.keys()] : topic.args
  const choiceLabels =
    union || rule?.name === 'CHOICE' ? (field.options.choiceLabels ?? union?.options.choiceLabels) : undefined
  const isNamed = choiceLabels && args?.every((value) => Object.hasOwn(choiceLabels, String(value)))
  const manners: (Manner | false | undefined)[] = [
    isNamed && 'named',
    topic.caption.pattern === '' && 'whole',
    field.kind === 'text' && !isMultiple(field) && 'column',
    field.kind === 'group' && 'boxes',
    mannerOf(field),
  ]
  return { ...topic, args, choiceLabels, manners: manners.filter((manner) => typeof manner === 'string') }
}
