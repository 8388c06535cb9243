import { SpecError } from '../errors/spec-error.js'
import { splitBrackets } from '../input/names.js'
import { ROW } from '../input/shape.js'
import type { Path } from '../input/shape.js'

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
export const escapeName = (name: string): string => (name === '*' ? '\\*' : name.replace(/[.\\]/g, '\\$&'))

export const joinKey = (parent: string, child: string): string =>
  parent === '' || child === '' ? parent + child : `${parent}.${child}`

export const formatKey = (path: Path): string =>
  path.map((name) => (name === ROW ? '*' : escapeName(name))).join('.')

/** Where a path is read. A name such as `tags[]` or `user[name]` is nested by the time any parser is done with it. */
export function inputPath(path: Path): Path {
  return path.flatMap((name): Path => (name === ROW ? [ROW] : splitBrackets(name)))
}

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((name, index) => path[index] === name)
