import { SpecError } from '../errors/spec-error.js'
import { splitBrackets } from '../input/names.js'
import { ROW } from '../input/shape.js'
import type { Path } from '../input/shape.js'

const [DOT, BACKSLASH] = [0x2e, 0x5c]

/** Takes a key apart at its dots. A backslash escapes `.`, `*` and itself, and a bare `*` is every row. */
export function parseKey(key: string): Path {
  const path: (string | typeof ROW)[] = []
  let name = ''
  let start = 0
  for (let at = 0; at <= key.length; at++) {
    const character = key.charAt(at)
    if (character === '.' || at === key.length) {
      path.push(name === '*' && at - start === 1 ? ROW : name)
      name = ''
      start = at + 1
    } else {
      name += character === '\\' && /[.*\\]/.test(key.charAt(at + 1)) ? key.charAt(++at) : character
    }
  }
  return path
}

/** The names in a key with sent indices, such as `items.5.qty`. */
export const namesOf = (key: string): string[] => parseKey(key).map((name) => (name === ROW ? '*' : name))

/** `parseKey` for a key that a developer wrote. */
export function readKey(key: string): Path {
  const path = parseKey(key)
  if (path.includes('')) throw new SpecError(`"${key}" has an empty part. Write a dot in a name as "\\\\.".`)
  return path
}

/** A name as it is written in a key. */
function escapeName(name: string): string {
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at)
    if (code === DOT || code === BACKSLASH) return name.replace(/[.\\]/g, '\\$&')
  }
  return name === '*' ? '\\*' : name
}

export const joinKey = (parent: string, child: string): string =>
  parent === '' || child === '' ? parent + child : `${parent}.${child}`

export function formatKey(path: Path): string {
  let key: string | undefined
  for (const name of path)
    key = (key === undefined ? '' : `${key}.`) + (name === ROW ? '*' : escapeName(name))
  return key ?? ''
}

/** Where a path is read. A name such as `tags[]` or `user[name]` is nested by the time any parser is done with it. */
export function inputPath(path: Path): Path {
  return path.flatMap((name): Path => (name === ROW ? [ROW] : splitBrackets(name)))
}

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((name, index) => path[index] === name)
