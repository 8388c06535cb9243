/** Node's own, where there is one. It is only a faster way to the same result. */
const { Buffer: NodeBuffer } = globalThis as {
  Buffer?: {
    from(bytes: ArrayBufferLike, start: number, length: number): { toString(encoding: string): string }
  }
}

/** A call takes only so many arguments. */
const CHUNK = 8192

/** One character for each byte. */
export function latin1Of(bytes: Uint8Array): string {
  if (NodeBuffer) return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  let text = ''
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += String.fromCharCode(...bytes.subarray(at, at + CHUNK))
  return text
}

/** The bytes that a text of digits stands for, each digit giving so many bits. Padding gives none. */
export function bytesOf(text: string, bitsPerDigit: number, valueOf: (digit: string) => number): Uint8Array {
  const padding = text.indexOf('=')
  const length = padding === -1 ? text.length : padding
  const bytes = new Uint8Array((length * bitsPerDigit) >>> 3)
  for (let at = 0, written = 0, bits = 0, held = 0; at < length; at++) {
    held = (held << bitsPerDigit) | valueOf(text.charAt(at))
    if ((bits += bitsPerDigit) >= 8) bytes[written++] = held >> (bits -= 8)
  }
  return bytes
}

/** The length in UTF-8. A surrogate that stands alone counts as U+FFFD, which would take its place. */
export function utf8Length(text: string): number {
  let length = 0
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) ?? 0
    length += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4
    if (point > 0xffff) at++
  }
  return length
}
