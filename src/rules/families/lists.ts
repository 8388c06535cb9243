import { isRecord } from '../../input/records.js'
import { textOf } from '../../input/text.js'
import { uploadOf } from '../../input/upload.js'
import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'

/** Rows that differ only below this many levels count as the same. */
const COMPARED_DEPTH = 8

/** A text that is equal for items that say the same, whether they came as JSON or from a form. */
function fingerprint(item: unknown, depth: number): string {
  if (Array.isArray(item) || isRecord(item)) {
    if (depth === 0) return '…'
    const members = Object.entries(item).map(
      ([name, member]) => `${JSON.stringify(name)}:${fingerprint(member, depth - 1)}`,
    )
    return `{${members.sort().join()}}`
  }
  const upload = uploadOf(item)
  return JSON.stringify(upload ? [upload.name, upload.size] : (textOf(item) ?? null))
}

function count(min: number, max = Infinity): (items: readonly unknown[]) => boolean {
  checkBounds(min, max)
  return (items) => items.length >= min && items.length <= max
}

export const lists = family({
  COUNT: {
    args: { min: 'minCount', max: 'maxCount?' },
    takes: 'list',
    runsOnEmpty: true,
    create: count,
    facets: (minItems: number, maxItems?: number) => ({ minItems, maxItems }),
  },
  DISTINCT: {
    takes: 'list',
    test: (items: readonly unknown[]) =>
      new Set(items.map((item) => fingerprint(item, COMPARED_DEPTH))).size === items.length,
    facets: { uniqueItems: true },
  },
})
