import { readItems } from '../input/lists.js'
import { memberOf } from '../input/records.js'
import { textOf } from '../input/text.js'
import { isMultiple } from '../spec/field.js'
import { locate } from '../spec/locate.js'
import type { Run } from './run.js'

/** The text that was sent for a key, before any hook, filter or normalizing. */
export function rawOf(run: Run, key: string): string | string[] | undefined {
  const { field, part, path } = locate(run.plan, key)
  const sent = path.reduce(memberOf, part === undefined ? run.sent : run.part(part, run.sent))
  const isList = field !== undefined && isMultiple(field)
  if (!isList && !Array.isArray(sent)) return sent === undefined || sent === null ? undefined : textOf(sent)
  const items = readItems(sent, run.plan.limits.items)
  const texts = items === 'TOO_MANY' ? [] : items.flatMap((item) => textOf(item) ?? [])
  return field?.options.multiple === 'last' ? texts.at(-1) : texts
}
