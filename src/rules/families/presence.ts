import { SPACES, trimSpaces } from '../../input/typed-text.js'
import { isList } from '../../language/kinds.js'
import { EVERY_KIND, family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import type { Requires } from '../rule-types.js'
import { truthOf } from './booleans.js'

export type PresenceRules = Requires<'NOT_NULL' | 'REQUIRED' | 'NOT_BLANK' | 'ANY'> & {
  DEFINED: { sent: true }
}

const isFilled = (value: unknown): boolean => value !== ''

function hasContent(value: unknown): boolean {
  if (isList(value)) return value.some((item) => typeof item !== 'string' || hasContent(item))
  return typeof value !== 'string' || trimSpaces(value) !== ''
}

/** `true` and `false` stand for a box that is ticked or not, however the browser spells that. */
function isSame(text: string, wanted: string | number | boolean): boolean {
  if (typeof wanted !== 'boolean') return text === String(wanted)
  return (text === '' ? false : truthOf(text)) === wanted
}

function requiredIf(field: string, ...values: (string | number | boolean)[]): Behaviour<unknown> {
  const demands = (text: string): boolean =>
    values.length === 0 ? text !== '' : values.some((each) => isSame(text, each))
  return {
    test(value, _context, siblings) {
      const other = siblings[field] ?? ''
      return value !== '' || !(typeof other === 'string' ? demands(other) : other.some(demands))
    },
  }
}

export const presence = family({
  NOT_NULL: { presence: true, takes: EVERY_KIND, test: isFilled, facets: { required: true } },
  REQUIRED: 'NOT_NULL',
  NOT_BLANK: {
    presence: true,
    takes: EVERY_KIND,
    test: hasContent,
    facets: { required: true, pattern: `[^${SPACES}]` },
  },
  DEFINED: {
    presence: true,
    takes: EVERY_KIND,
    create: (): Behaviour<unknown> => ({ test: (_value, _context, _siblings, sent) => sent }),
    facets: { defined: true },
  },
  REQUIRED_IF: {
    presence: true,
    takes: EVERY_KIND,
    args: { field: 'field', values: '...scalar?' },
    create: requiredIf,
  },
  ANY: { presence: true, takes: 'group', test: isFilled, facets: { required: true } },
})
