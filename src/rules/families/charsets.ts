import { show, SpecError } from '../../errors/spec-error.js'
import { compose } from '../../input/typed-text.js'
import { isList, isText } from '../../language/kinds.js'
import { family } from '../definition.js'

function escaped(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16)
  // The short escape reads the same with and without the u flag, except that two of them could pair up.
  const isShort = hex.length <= 4 && !/\p{Cs}/u.test(character)
  return /\w/.test(character) ? character : isShort ? `\\u${hex.padStart(4, '0')}` : `\\u{${hex}}`
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(`[${source}]`, 'u'))
  } catch {
    return false
  }
}

/** What one set may mean inside a character class. A property may be a category or a script. */
function readings(set: string): string[] {
  const [, from, to] = /^(.)(?:-(.))?$/su.exec(set) ?? []
  if (from !== undefined) return [escaped(from) + (to === undefined ? '' : `-${escaped(to)}`)]
  const property = /^\[([\w=]+)\]$/.exec(set)?.[1]
  return property === undefined ? [] : [`\\p{${property}}`, `\\p{Script=${property}}`]
}

function classOf(sets: readonly unknown[]): string {
  if (sets.length === 0) throw new SpecError('A list of sets is empty.')
  const sources = sets.map((set) => {
    const source = isText(set) ? readings(set).find(compiles) : undefined
    if (source !== undefined) return source
    throw new SpecError(
      `A set is a character, a range such as "a-z" or a property such as "[Letter]", not ${show(set)}.`,
    )
  })
  return sources.join('')
}

/** The classes of the first character and of the rest. */
function classesOf(args: readonly unknown[]): [string, string] {
  const [first, rest = first] = args
  return args.length <= 2 && isList(first) && isList(rest)
    ? [classOf(first), classOf(rest)]
    : [classOf(args), classOf(args)]
}

export const charsets = family({
  CHARSET: {
    args: { sets: '...any' },
    create(...args: unknown[]) {
      const [first, rest] = classesOf(args)
      const stray = new RegExp(`^[^${first}]|(?!^)[^${rest}]`, 'u')
      const test = (text: string): boolean => !stray.test(text)
      const isBeyondAscii = /\\p|\\u(?!00[0-7])/.test(first + rest)
      const normalize = (text: string): string => (test(text) || !test(compose(text)) ? text : compose(text))
      return { test, normalize: isBeyondAscii ? normalize : undefined }
    },
    facets(...args: unknown[]) {
      const [first, rest] = classesOf(args)
      return { pattern: first === rest ? `^[${first}]+$` : `^[${first}][${rest}]*$` }
    },
  },
})
