import { SPACES, trimSpaces } from '../../input/typed-text.js'
import { isList } from '../../language/kinds.js'
import { conditionOn } from '../condition.js'
import type { Wanted } from '../condition.js'
import { EVERY_KIND, family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import type { Requires } from '../rule-types.js'

export type PresenceRules = Requires<'NOT_NULL' | 'REQUIRED' | 'NOT_BLANK' | 'ANY'> & {
  DEFINED: { sent: true }
}

const isFilled = (value: unknown): boolean => value !== ''

function hasContent(value: unknown): boolean {
  if (isList(value)) return value.some((item) => typeof item !== 'string' || hasContent(item))
  return typeof value !== 'string' || trimSpaces(value) !== ''
}

function requiredIf(field: string, ...values: Wanted[]): Behaviour<unknown> {
  const holds = conditionOn(field, values)
  return { test: (value, _context, siblings) => value !== '' || !holds(siblings) }
}

/** For a rule that asks nothing of a field that is not empty. */
const WHEN_EMPTY = { presence: true, passesIfFilled: true, takes: EVERY_KIND }

export const presence = family({
  NOT_NULL: { ...WHEN_EMPTY, test: isFilled, facets: { required: true } },
  REQUIRED: 'NOT_NULL',
  NOT_BLANK: {
    presence: true,
    takes: EVERY_KIND,
    isShallow: true,
    test: hasContent,
    facets: { required: true, pattern: `[^${SPACES}]` },
  },
  DEFINED: {
    ...WHEN_EMPTY,
    create: (): Behaviour<unknown> => ({ test: (_value, _context, _siblings, sent) => sent }),
    facets: { defined: true },
  },
  REQUIRED_IF: {
    ...WHEN_EMPTY,
    readsJudgement: true,
    args: { field: 'field', values: '...scalar?' },
    create: requiredIf,
  },
  ANY: { ...WHEN_EMPTY, takes: 'group', test: isFilled, facets: { required: true } },
})
