import { isList } from '../language/kinds.js'
import type { Template } from '../rules/definition.js'

const PLACEHOLDER = /\[_(\d+|row)\]/g

function argumentText(argument: unknown): string {
  if (isList(argument)) return argument.map(argumentText).join(', ')
  if (argument instanceof RegExp) return argument.source
  const isShown = ['string', 'number', 'boolean', 'bigint'].includes(typeof argument)
  return isShown ? String(argument) : ''
}

/** Stands in a label or a template for the row's place among those sent. */
export const ROW_MARK = '[_row]'

/** A template is read once, so a label or an argument that holds `[_2]` stays as it is. */
export function fillIn(template: Template, label: string, args: readonly unknown[], row?: number): string {
  // A template annotates the arguments of the rule that it words.
  if (typeof template === 'function') return template(label, ...(args as never[]))
  return template.replace(PLACEHOLDER, (_, mark: string) =>
    mark === '1' ? label : argumentText(mark === 'row' ? row : args[Number(mark) - 2]),
  )
}

/** Does it speak of the rule's arguments? `setError` may name a rule that the field does not have. */
export function needsArguments(template: Template): boolean {
  return typeof template === 'function' ? template.length > 1 : /\[_(?!1\])\d+\]/.test(template)
}
