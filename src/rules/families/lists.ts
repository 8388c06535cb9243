import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { Siblings } from '../definition.js'
import { judgedFrom } from '../judged.js'

function count(min: number, max = Infinity): (items: readonly unknown[]) => boolean {
  checkBounds(min, max)
  return (items) => items.length >= min && items.length <= max
}

export const lists = family({
  COUNT: {
    args: { min: 'minCount', max: 'maxCount?' },
    takes: 'list',
    runsOnEmpty: true,
    isShallow: true,
    create: count,
    facets: (minItems: number, maxItems?: number) => ({ minItems, maxItems }),
  },
  DISTINCT: {
    takes: 'list',
    readsJudgement: true,
    comparesValues: true,
    create: () => (items: readonly unknown[], _context: unknown, siblings: Siblings) =>
      !(judgedFrom(siblings)?.hasRepeat ?? new Set(items).size < items.length),
    facets: { uniqueItems: true },
  },
})
