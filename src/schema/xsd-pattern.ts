// XML Schema's patterns are always anchored, have no look-around, and give \d, \w and \s other meanings.
import { branchesOf, tokenize } from './pattern-tokens.js'
import type { CharacterClass, Range, Token } from './pattern-tokens.js'

export const ANY_CHARACTER = String.raw`[\s\S]`

const XML_CHARACTERS: readonly Range[] = [
  [9, 10],
  [13, 13],
  [0x20, 0xd7ff],
  [0xe000, 0xfffd],
  [0x10000, 0x10ffff],
]

const SETS: Readonly<Record<string, string>> = {
  d: '0-9',
  w: 'A-Za-z0-9_',
  s: '\\s\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF',
}

const character = (code: number, special: RegExp): string =>
  String.fromCodePoint(code).replace(special, '\\$&')

const inClass = (code: number): string => character(code, /[-[\\\]^]/)

/** libxml2 misreads a range that starts or ends with an escape, so such an end is written on its own. */
function writeRange([first, last]: Range): string {
  if (first >= last) return first === last ? inClass(first) : ''
  if (inClass(first).startsWith('\\')) return inClass(first) + writeRange([first + 1, last])
  return inClass(last).startsWith('\\')
    ? writeRange([first, last - 1]) + inClass(last)
    : `${inClass(first)}-${inClass(last)}`
}

function writeClass({ isNegated, ranges, escapes }: CharacterClass): string | undefined {
  if (escapes.includes('\\s') && escapes.includes('\\S')) return isNegated ? undefined : ANY_CHARACTER
  const [only = ''] = escapes
  if (ranges.length === 0 && escapes.length === 1 && /^\\[DSW]/.test(only)) {
    return writeClass({ isNegated: !isNegated, ranges, escapes: [only.toLowerCase()] })
  }
  // Of the Unicode properties, it has only the general categories, by their short names.
  const sets = escapes.map((escape) =>
    /^\\[pP]\{[A-Z][a-z]?\}$/.test(escape) ? escape : SETS[escape.slice(1)],
  )
  const spans = ranges.flatMap(([first, last]) =>
    XML_CHARACTERS.map(([low, high]) => writeRange([Math.max(first, low), Math.min(last, high)])),
  )
  const members = [...sets, ...spans].join('')
  if (sets.includes(undefined)) return undefined
  return members === '' ? (isNegated ? ANY_CHARACTER : undefined) : `[${isNegated ? '^' : ''}${members}]`
}

function write(token: Token): string | undefined {
  if (typeof token === 'object') return writeClass(token)
  if (typeof token === 'number') {
    return XML_CHARACTERS.some(([low, high]) => token >= low && token <= high)
      ? character(token, /[()*+.?[\\\]^{|}]/)
      : undefined
  }
  if (/^\((?:\?:|\?<[^=!].*)?$/.test(token)) return '('
  if (token === '.') return '[^\\n\\r\u2028\u2029]'
  // A lazy quantifier matches the same texts as a greedy one.
  return /^[)|*+?{]/.test(token) ? token.replace(/(?<=.)\?$/, '') : undefined
}

/** libxml2 miscounts `x{2}|x{3}`, so where there are alternatives, short runs are written in full. */
function spelledOut(tokens: readonly Token[]): readonly Token[] {
  if (!tokens.includes('|')) return tokens
  return tokens.flatMap((token, at) => {
    const repeated = tokens[at - 1] ?? ''
    const count = typeof token === 'string' ? /^\{([1-8])\}$/.exec(token)?.[1] : undefined
    return count && typeof repeated !== 'string' ? Array<Token>(Number(count) - 1).fill(repeated) : [token]
  })
}

/** The same pattern for XML Schema, or `undefined` if it needs what that lacks. */
export function xsdPattern(pattern: string): string | undefined {
  const branches = branchesOf(spelledOut(tokenize(pattern))).map((tokens) => {
    const [isAtStart, isAtEnd] = [tokens[0] === '^', tokens.at(-1) === '$']
    const pieces = tokens.slice(isAtStart ? 1 : 0, isAtEnd ? -1 : undefined).map(write)
    const rest = (isAnchored: boolean): string => (isAnchored ? '' : `${ANY_CHARACTER}*`)
    return pieces.includes(undefined) ? undefined : rest(isAtStart) + pieces.join('') + rest(isAtEnd)
  })
  return branches.includes(undefined) ? undefined : branches.join('|')
}
