// decodeURIComponent leaves + alone, gives up on a stray %, and costs a call into the runtime. This does all in one pass.

const PLUS = 0x2b
const PERCENT = 0x25

function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30
  const letter = code | 0x20
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -0x100
}

/** The byte that is escaped here, or a negative number if none is. */
function byteAt(text: string, at: number, end: number): number {
  if (at + 2 >= end || text.charCodeAt(at) !== PERCENT) return -1
  return hexValue(text.charCodeAt(at + 1)) * 16 + hexValue(text.charCodeAt(at + 2))
}

/** By the number of bytes that follow the first: the lowest code point that needs so many (RFC 3629). */
const LOWEST = [0, 0x80, 0x800, 0x10000]

/** Decodes a piece of a form. A stray `%` stays text, as in browsers. Gives `undefined` for what is not UTF-8. */
export function unescapeUtf8(text: string, start: number, end: number): string | undefined {
  let decoded = ''
  let copied = start
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at)
    const first = code === PERCENT ? byteAt(text, at, end) : code === PLUS ? 0x20 : -1
    if (first < 0) {
      at++
      continue
    }
    if (at > copied) decoded += text.slice(copied, at)
    at += code === PLUS ? 1 : 3
    let point = first
    if (first >= 0x80) {
      const following = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1
      point &= 0x3f >> following
      for (let left = following; left > 0; left--, at += 3) {
        const byte = byteAt(text, at, end)
        if (byte < 0x80 || byte > 0xbf) return undefined
        point = (point << 6) | (byte & 0x3f)
      }
      const isSurrogate = point >= 0xd800 && point <= 0xdfff
      if (first < 0xc2 || first > 0xf4 || point < (LOWEST[following] ?? 0) || point > 0x10ffff || isSurrogate)
        return undefined
    }
    decoded += point > 0xffff ? String.fromCodePoint(point) : String.fromCharCode(point)
    copied = at
  }
  return copied < end ? decoded + text.slice(copied, end) : decoded
}
