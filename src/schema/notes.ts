import { SpecError } from '../errors/spec-error.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Field } from '../spec/plan.js'
import { describeRule } from './describe.js'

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

/** A place in the input, as far as its notes go. */
export interface Noted {
  /** The field that reads this name, unless keys only pass through it. */
  field: Field | undefined
  /** The entry with the key `''` of the form that is read here: a list, a map or a union. */
  whole: Field | undefined
  /** What holds here that no target can express. */
  notes: Note[]
}

/** All that a target must record at a node. With `exact`, there must be nothing. */
export function notesAt(
  node: Noted,
  target: string,
  exact: boolean | undefined,
  expresses: (rule: BoundRule) => boolean,
): Note[] {
  const lostOf = (field: Field | undefined): Note[] =>
    field?.rules
      // A subform that may come as JSON text may also come as it is.
      .filter((rule) => !(field.subform && rule.parts.traits.parsesJson))
      .filter((rule) => rule.facets.approximate === true || !expresses(rule))
      .map((rule) => ruleNote(field, rule)) ?? []
  const notes = [...lostOf(node.field), ...lostOf(node.whole), ...node.notes]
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
