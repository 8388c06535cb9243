import { isList } from '../language/kinds.js'
import type { Template } from '../rules/definition.js'

const PLACEHOLDER = /\[_(\d+)\]/g

function argumentText(argument: unknown): string {
  if (isList(argument)) return argument.map(argumentText).join(', ')
  if (argument instanceof RegExp) return argument.source
  const isShown = ['string', 'number', 'boolean', 'bigint'].includes(typeof argument)
  return isShown ? String(argument) : ''
}

/** Gives a template its arguments. It is read once, so a label or an argument that holds `[_2]` stays as it is. */
export function withArguments(template: Template, args: readonly unknown[]): (label: string) => string {
  // A template annotates the arguments of the rule that it words.
  if (typeof template === 'function') return (label) => template(label, ...(args as never[]))
  const [first = '', ...rest] = template
    .split('[_1]')
    .map((piece) =>
      piece.replace(PLACEHOLDER, (_, position: string) => argumentText(args[Number(position) - 2])),
    )
  return (label) => rest.reduce((text, piece) => text + label + piece, first)
}

/** Does it speak of the rule's arguments? `setError` may name a rule that the field does not have. */
export function needsArguments(template: Template): boolean {
  return typeof template === 'function' ? template.length > 1 : /\[_(?!1\])\d+\]/.test(template)
}
