import { foldCode } from '../../input/typed-text.js'
import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import { patternFacets } from '../facets.js'
import type { Facets } from '../facets.js'
import { countGraphemes, LONGEST_GRAPHEME } from '../graphemes.js'

function countCodePoints(text: string): number {
  let count = 0
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1
  return count
}

function lengthBetween(min: number, max: number): (text: string) => boolean {
  checkBounds(min, max)
  // A code point takes one or two UTF-16 units, so most texts need no counting.
  const surelyEnough = 2 * min - 1
  return (text) => {
    if (text.length >= surelyEnough && text.length <= max) return true
    if (text.length < min) return false
    const count = countCodePoints(text)
    return count >= min && count <= max
  }
}

const escapePattern = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

export const text = family({
  ASCII: {
    parent: [['REGEX', /^[!-~]+$/]],
    normalize: foldCode,
    cleanIfPassing: true,
    facets: { ascii: true },
  },
  LENGTH: {
    args: { min: 'minCount', max: 'maxCount?' },
    create: (min: number, max: number = min) => lengthBetween(min, max),
    facets: (minLength: number, maxLength: number = minLength) => ({ minLength, maxLength }),
  },
  STR_LENGTH: {
    args: { min: 'minCount', max: 'maxCount?' },
    parent: (min: number, max?: number) => [['LENGTH', min, max ?? '*']],
  },
  GRAPHEME_LENGTH: {
    args: { min: 'minCount', max: 'maxCount?' },
    create(min: number, max = Infinity) {
      checkBounds(min, max)
      return (given: string) => {
        const count = countGraphemes(given, max)
        return count >= min && count <= max
      }
    },
    facets: (minLength: number, max = Infinity) => ({
      minLength,
      maxLength: max * LONGEST_GRAPHEME,
      approximate: true,
    }),
  },
  EQUAL: {
    args: { text: 'text' },
    create: (wanted: string) => (given: string) => given === wanted,
    facets: (wanted: string) => ({ enum: [wanted] }),
  },
  REGEX: {
    args: { pattern: 'pattern' },
    create: (pattern: RegExp) => (given: string) => pattern.test(given),
    facets: patternFacets,
  },
  REGEXP: 'REGEX',
  STARTS_WITH: {
    args: { prefix: 'text' },
    test: (given: string, prefix: string) => given.startsWith(prefix),
    facets: (prefix: string): Facets => ({ pattern: `^${escapePattern(prefix)}` }),
  },
  ENDS_WITH: {
    args: { suffix: 'text' },
    test: (given: string, suffix: string) => given.endsWith(suffix),
    facets: (suffix: string): Facets => ({ pattern: `${escapePattern(suffix)}$` }),
  },
  MATCH: {
    args: { test: 'function' },
    takes: ['text', 'group', 'file'],
    create: (test: NonNullable<Behaviour['test']>) => test,
  },
})
