import { foldCode } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Converts, Requires } from '../rule-types.js'

export type StringRules = Requires<'NON_EMPTY_STR' | 'NON_EMPTY_SIMPLE_STR'> &
  Converts<'NUMERIC_CODE', string>

/** A rule that no character of a class may break. Searching for one needs no backtracking, however long the text. */
export function without(characters: string): RuleDefinition {
  const forbidden = new RegExp(`[${characters}]`, 'u')
  return { test: (text) => !forbidden.test(text), facets: { pattern: `^[^${characters}]*$` } }
}

export const strings = family({
  SIMPLE_STR: { parent: [['LENGTH', 0, 255]], ...without(String.raw`\n\r\u2028\u2029`) },
  NON_EMPTY_STR: { parent: 'NOT_BLANK' },
  NON_EMPTY_SIMPLE_STR: { parent: ['NON_EMPTY_STR', 'SIMPLE_STR'] },
  NUMERIC_CODE: {
    parent: [['REGEX', /^\d+$/]],
    exactNumbers: true,
    value: (text: string) => text,
    normalize: foldCode,
    cleanIfPassing: true,
    facets: { type: 'string', ascii: true, html: { inputmode: 'numeric' } },
  },
  LOWER_CASE_STR: { ...without(String.raw`\p{Lu}\p{Lt}`), normalize: (text: string) => text.toLowerCase() },
  UPPER_CASE_STR: { ...without(String.raw`\p{Ll}\p{Lt}`), normalize: (text: string) => text.toUpperCase() },
  LOWER_CASE_SIMPLE_STR: { parent: ['SIMPLE_STR', 'LOWER_CASE_STR'] },
  UPPER_CASE_SIMPLE_STR: { parent: ['SIMPLE_STR', 'UPPER_CASE_STR'] },
  PASSWORD: {
    parent: ['SIMPLE_STR', ['STR_LENGTH', 4]],
    implies: { password: true },
    facets: { html: { type: 'password' } },
  },
  SECRET: { implies: { password: true }, facets: { html: { type: 'password' } } },
  STRONG_PASSWORD: { parent: ['PASSWORD', ['STR_LENGTH', 8], ['REGEX', /[^A-Za-z]/]] },
})
