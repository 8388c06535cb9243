import { foldWidth } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { Converts } from '../rule-types.js'

export type BooleanRules = Converts<'FLAG' | 'BOOL', boolean> & {
  CHECKBOX: { value: boolean; neverEmpty: true }
  ACCEPTED: { value: true; required: true }
}

function truthOfLowerCase(word: string): boolean | undefined {
  if (word === 'on' || word === '1' || word === 'true' || word === 'yes') return true
  return word === '0' || word === 'false' || word === 'off' || word === 'no' ? false : undefined
}

/** What a yes-or-no word says; `undefined` for any other text. */
export const truthOf = (text: string): boolean | undefined =>
  truthOfLowerCase(text) ?? truthOfLowerCase(text.toLowerCase())

export const booleans = family({
  FLAG: {
    test: (text: string) => text === '0' || text === '1',
    value: (text: string) => text === '1',
    normalize: foldWidth,
    cleanIfPassing: true,
    facets: { type: 'integer', enum: [0, 1] },
  },
  BOOL: {
    test: (text: string) => truthOf(text) !== undefined,
    value: truthOf,
    cleanIfPassing: true,
    facets: { type: 'boolean' },
  },
  // An unticked box sends nothing, so pages put a hidden 0 before it, and the last value is the one that counts.
  CHECKBOX: {
    parent: 'BOOL',
    implies: { multiple: 'last', empty: false },
    facets: { html: { type: 'checkbox' } },
  },
  ACCEPTED: {
    parent: 'CHECKBOX',
    coversParent: true,
    presence: true,
    test: (text: string) => truthOf(text) === true,
    facets: { required: true, enum: [true] },
  },
})
