import { isList } from '../../language/kinds.js'
import { conditionOn } from '../condition.js'
import type { Wanted } from '../condition.js'
import { EVERY_KIND, family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import { judgedFrom } from '../judged.js'
import type { Requires } from '../rule-types.js'

export type PresenceRules = Requires<'NOT_NULL' | 'REQUIRED' | 'NOT_BLANK' | 'ANY'> & {
  DEFINED: { sent: true }
}

const isFilled = (value: unknown): boolean => value !== ''

/** White space, the empty Braille cell, and Unicode's default ignorables, spelled out because XML Schema lacks them. */
const INVISIBLE =
  String.raw`\s\u2800\xAD\u034F\u061C\u115F\u1160\u17B4\u17B5\u180B-\u180F\u200B-\u200F\u202A-\u202E\u2060-\u206F\u3164` +
  String.raw`\uFE00-\uFE0F\uFFA0\uFFF0-\uFFF8\u{1BCA0}-\u{1BCA3}\u{1D173}-\u{1D17A}\u{E0000}-\u{E0FFF}`

// eslint-disable-next-line no-misleading-character-class -- each is meant alone
const VISIBLE = new RegExp(`[^${INVISIBLE}]`, 'u')

function hasContent(value: unknown): boolean {
  if (isList(value)) return value.some((item) => typeof item !== 'string' || hasContent(item))
  return typeof value !== 'string' || VISIBLE.test(value)
}

function requiredIf(field: string, ...values: Wanted[]): Behaviour<unknown> {
  const holds = conditionOn(field, values)
  return { test: (value, _context, siblings) => value !== '' || !holds(siblings) }
}

function requiredUnless(field: string, ...values: Wanted[]): Behaviour<unknown> {
  const holds = conditionOn(field, values)
  return { test: (value, _context, siblings) => value !== '' || holds(siblings) }
}

function emptyIf(field: string, ...values: Wanted[]): Behaviour<unknown> {
  const holds = conditionOn(field, values)
  // The hidden 0 before a checkbox is sent even if the box is left alone.
  return {
    test: (_value, _context, siblings) => !holds(siblings) || judgedFrom(siblings)?.isFilled(true) === false,
  }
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
    facets: { required: true, pattern: VISIBLE.source },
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
  REQUIRED_UNLESS: {
    ...WHEN_EMPTY,
    readsJudgement: true,
    args: { field: 'field', values: '...scalar?' },
    create: requiredUnless,
  },
  EMPTY_IF: {
    takes: EVERY_KIND,
    isShallow: true,
    readsJudgement: true,
    onlyAsks: true,
    args: { field: 'field', values: '...scalar?' },
    create: emptyIf,
  },
  ANY: { ...WHEN_EMPTY, takes: 'group', test: isFilled, facets: { required: true } },
})
