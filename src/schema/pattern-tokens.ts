// Reads a pattern that is valid under the `u` flag, so that it can be written again in another dialect.

export type Range = readonly [first: number, last: number]

/** A set of characters. `escapes` are those that stand for sets themselves, such as `\d` and `\p{Lu}`. */
export interface CharacterClass {
  isNegated: boolean
  ranges: Range[]
  escapes: string[]
}

/** A character, a class, or any other piece as it is written: a group's bracket, a quantifier, an anchor. */
export type Token = number | CharacterClass | string

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u.{4}|x..|c.|k<[^>]*>|.)`
const TOKENS = new RegExp(
  // eslint-disable-next-line regexp/no-super-linear-move -- it reads only valid patterns, whose classes all close
  String.raw`${ESCAPE}|\[(?:\\.|[^\]\\])*\]|\(\?(?:<[^=!>]+>|<?.)|(?:[*+?]|\{[\d,]+\})\??|.`,
  'gsu',
)
const ATOMS = new RegExp(`${ESCAPE}|.`, 'gsu')

const CONTROLS: Readonly<Record<string, number>> = { 0: 0, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }

const isSetEscape = (atom: string): boolean => /^\\[dpsw]/i.test(atom)

function codeOf(atom: string): number {
  if (!atom.startsWith('\\')) return atom.codePointAt(0) ?? 0
  if (atom[1] === 'c') return atom.charCodeAt(2) % 32
  if (atom[1] !== 'u' && atom[1] !== 'x') return CONTROLS[atom.slice(1)] ?? atom.charCodeAt(1)
  const units = (atom.match(/[\da-f]+/gi) ?? []).map((hex) => parseInt(hex, 16))
  return String.fromCodePoint(...units).codePointAt(0) ?? 0
}

function readClass(source: string): CharacterClass {
  const isNegated = source[1] === '^'
  const atoms = source.slice(isNegated ? 2 : 1, -1).match(ATOMS) ?? []
  const read: CharacterClass = { isNegated, ranges: [], escapes: [] }
  for (let at = 0, atom; (atom = atoms[at]); at++) {
    const last = atoms[at + 1] === '-' ? atoms[at + 2] : undefined
    if (isSetEscape(atom)) read.escapes.push(atom)
    else read.ranges.push([codeOf(atom), codeOf(last ?? atom)])
    if (last !== undefined) at += 2
  }
  return read
}

export function tokenize(pattern: string): Token[] {
  return (pattern.match(TOKENS) ?? []).map((piece) => {
    if (piece.startsWith('[')) return readClass(piece)
    if (isSetEscape(piece)) return { isNegated: false, ranges: [], escapes: [piece] }
    return /^(?:[$()*+.?^{|]|\\[1-9bBk])/.test(piece) ? piece : codeOf(piece)
  })
}

/** The alternatives at the top level. */
export function branchesOf(tokens: readonly Token[]): Token[][] {
  const branches: Token[][] = [[]]
  let depth = 0
  for (const token of tokens) {
    if (typeof token === 'string') depth += token.startsWith('(') ? 1 : token === ')' ? -1 : 0
    if (token === '|' && depth === 0) branches.push([])
    else branches.at(-1)?.push(token)
  }
  return branches
}
