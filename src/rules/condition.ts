import { textOfValue } from '../input/text.js'
import type { Siblings } from './definition.js'
import { truthOf } from './families/booleans.js'
import { judgedFrom } from './judged.js'
import { compareNumbers } from './number-text.js'

export type Wanted = string | number | boolean

/** `true` and `false` stand for a box that is ticked or not, however the browser spells that. */
function saysSo(text: string, wanted: Wanted): boolean {
  if (typeof wanted !== 'boolean') return text === String(wanted)
  return (text === '' ? false : truthOf(text)) === wanted
}

function meansSo(value: unknown, wanted: Wanted): boolean {
  if (typeof value === 'boolean') return truthOf(String(wanted)) === value
  const text = textOfValue(value)
  return (
    text !== '' &&
    (text === String(wanted) || (typeof wanted === 'number' && compareNumbers(text, String(wanted)) === 0))
  )
}

/** Would a field that holds this choice have the wanted value? */
export const isMetBy = (choice: unknown, wanted: Wanted): boolean =>
  saysSo(textOfValue(choice), wanted) || meansSo(choice, wanted)

/** Does the other field have one of the values, as text or once converted? Given none: is it filled in? */
export function conditionOn(field: string, values: readonly Wanted[]): (siblings: Siblings) => boolean {
  const holds = (texts: string | readonly string[], typed?: unknown): boolean => {
    if (values.length === 0) return texts.length > 0
    const [said, meant] = [[texts].flat(), [typed].flat()]
    return values.some(
      (wanted) => said.some((text) => saysSo(text, wanted)) || meant.some((value) => meansSo(value, wanted)),
    )
  }
  return (siblings) => {
    const other = judgedFrom(siblings)?.other(field)
    // Once for all the rows that ask.
    return other ? other.once(holds, () => holds(other.text, other.typed)) : holds(siblings[field] ?? '')
  }
}
