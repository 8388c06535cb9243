// Browsers anchor the `pattern` attribute and compile it with the `v` flag, under which a class must escape more.
import { branchesOf, tokenize } from './pattern-tokens.js'
import type { Token } from './pattern-tokens.js'

function character(code: number, special: RegExp): string {
  const text = String.fromCodePoint(code)
  if (/[\p{C}\p{Z}\p{M}]/u.test(text) && text !== ' ') return `\\u{${code.toString(16)}}`
  return special.test(text) ? `\\${text}` : text
}

const inClass = (code: number): string => character(code, /[!#$%&()*+,\-./:;<=>?@[\\\]^`{|}~]/)

function write(token: Token): string {
  if (typeof token === 'string') return token
  if (typeof token === 'number') return character(token, /[$()*+.?[\\\]^{|}]/)
  const { isNegated, ranges, escapes } = token
  if (!isNegated && ranges.length === 0 && escapes.length === 1) return escapes.join('')
  const members = ranges.map(([first, last]) =>
    first === last ? inClass(first) : `${inClass(first)}-${inClass(last)}`,
  )
  return `[${isNegated ? '^' : ''}${escapes.join('')}${members.join('')}]`
}

const refersToGroups = (tokens: readonly Token[]): boolean =>
  tokens.some((token) => typeof token === 'string' && /^(?:\\[1-9k]|\(\?<[^=!])/.test(token))

/** One attribute for patterns that must all match somewhere in the text. */
export function htmlPattern(patterns: readonly string[]): string | undefined {
  // Joined patterns would share their groups' numbers and names.
  const usable = patterns.map(tokenize).filter((tokens) => patterns.length === 1 || !refersToGroups(tokens))
  const wholes = usable.map((tokens) => {
    const isAnchored = tokens[0] === '^' && tokens.at(-1) === '$' && branchesOf(tokens).length === 1
    return isAnchored
      ? tokens.slice(1, -1).map(write).join('')
      : String.raw`[\s\S]*(?:${tokens.map(write).join('')})[\s\S]*`
  })
  const last = wholes.pop()
  return last === undefined ? undefined : wholes.map((whole) => `(?=${whole}$)`).join('') + last
}
