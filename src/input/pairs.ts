import type { Unescape } from './charset.js'
import { learnSpelling, nameOf, spellingOf, START } from './known-names.js'
import type { Spelling } from './known-names.js'
import { pastLimit } from './limits.js'
import type { Limits } from './limits.js'
import type { Name } from './names.js'

const [AMPERSAND, EQUALS, PERCENT, PLUS] = [0x26, 0x3d, 0x25, 0x2b]

export interface PairSink {
  add(name: Name, value: string): void
}

function ifAt(text: string, at: number, spelling: Spelling | undefined): Spelling | undefined {
  if (spelling === undefined || text.charCodeAt(at) !== spelling.escaped.charCodeAt(0)) return undefined
  return text.slice(at, at + spelling.escaped.length) === spelling.escaped ? spelling : undefined
}

/** Reads a urlencoded text in one pass. Spellings are remembered only in UTF-8: elsewhere they mean other names. */
export function readPairs(
  text: string,
  unescape: Unescape,
  isUtf8: boolean,
  limits: Limits,
  sink: PairSink,
): void {
  const { length } = text
  let previous = isUtf8 ? START : { next: undefined, other: undefined }
  let count = 0
  for (let at = 0; at < length; at++) {
    let name: Name
    const guess: Spelling | undefined = ifAt(text, at, previous.next) ?? ifAt(text, at, previous.other)
    if (guess !== undefined) {
      name = guess.name
      at += guess.escaped.length
      previous = guess
    } else {
      const start = at
      let code = 0
      while (at < length && (code = text.charCodeAt(at)) !== EQUALS && code !== AMPERSAND) at++
      if (at === start && code === AMPERSAND) continue
      const written = text.slice(start, at)
      let spelling = isUtf8 ? spellingOf(written) : undefined
      name = spelling?.name ?? nameOf(/[%+]/.test(written) ? unescape(text, start, at) : written)
      if (isUtf8 && (spelling ??= learnSpelling(written, name))) {
        previous.other = previous.next
        previous = previous.next = spelling
      }
      if (code === EQUALS) at++
    }
    if (++count > limits.parameters) throw pastLimit('parameters', limits)

    const start = at
    let isEscaped = false
    for (let code; at < length && (code = text.charCodeAt(at)) !== AMPERSAND; at++) {
      if (code !== PERCENT && code !== PLUS) continue
      isEscaped = true
      at = text.indexOf('&', at)
      if (at === -1) at = length
      break
    }
    sink.add(name, isEscaped ? unescape(text, start, at) : text.slice(start, at))
  }
}
