import { SpecError } from '../errors/spec-error.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Facets } from '../rules/facets.js'
import type { Field } from '../spec/plan.js'
import { describeRule } from './describe.js'
import type { InputNode } from './input-tree.js'

/** A rule or an option that an export cannot express, and so records. */
export type Note = { key: string; members?: string[] } & (
  { rule: string; args: unknown[] } | { option: string }
)

export function ruleNote({ key, entry }: Field, rule: BoundRule): Note {
  return {
    key,
    rule: rule.name,
    args: describeRule(rule).args,
    ...(entry?.members && { members: [...entry.members] }),
  }
}

export const optionNote = (key: string, option: string): Note => ({ key, option })

/** All that a target must record at a node. With `exact`, there must be nothing. */
export function notesAt(
  node: InputNode,
  target: string,
  exact: boolean | undefined,
  expresses: (facets: Facets) => boolean,
): Note[] {
  const { field } = node
  const lost = field?.rules.filter(({ facets }) => facets.approximate === true || !expresses(facets)) ?? []
  const notes = [...(field ? lost.map((rule) => ruleNote(field, rule)) : []), ...node.notes]
  const [first] = notes
  if (exact && first) {
    const what = 'rule' in first ? `rule ${first.rule}` : `option "${first.option}"`
    const owner = first.key === '' ? 'the form' : `the field "${first.key}"`
    throw new SpecError(
      `${target} cannot express the ${what} of ${owner}. Without { exact: true } it is recorded instead.`,
    )
  }
  return notes
}
