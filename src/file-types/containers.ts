// What a container holds, where file-type does not look or stops at its first find. Nothing is unpacked.
import { bigEndianAt, littleEndianAt, textAt } from './bytes.js'

const ZIP_ENTRIES = new Map([
  ['AndroidManifest.xml', 'application/vnd.android.package-archive'],
  ['META-INF/MANIFEST.MF', 'application/java-archive'],
])

const OFFICE_STREAMS = new Map([
  ['WordDocument', 'application/msword'],
  ['Workbook', 'application/vnd.ms-excel'],
  ['Book', 'application/vnd.ms-excel'],
  ['PowerPoint Document', 'application/vnd.ms-powerpoint'],
])

export const CONTAINED_TYPES = [...OFFICE_STREAMS.values()]

/** A signed APK has a jar's manifest too, so the whole central directory is read. */
export function zipTypesOf(bytes: Uint8Array): string[] {
  const found = new Set<string>()
  // The last record has 22 bytes, and a comment of up to 65,535.
  const earliest = Math.max(bytes.length - 22 - 0xffff, 0)
  let last = bytes.length - 22
  while (last >= earliest && !(bytes[last] === 0x50 && bigEndianAt(bytes, last, 4) === 0x504b0506)) last--
  if (last < earliest) return []
  let at = littleEndianAt(bytes, last + 16, 4)
  for (let left = littleEndianAt(bytes, last + 10, 2); left > 0; left--) {
    if (bigEndianAt(bytes, at, 4) !== 0x504b0102) break
    const length = littleEndianAt(bytes, at + 28, 2)
    const type = length <= 20 && ZIP_ENTRIES.get(textAt(bytes, at + 46, length))
    if (type) found.add(type)
    at += 46 + length + littleEndianAt(bytes, at + 30, 2) + littleEndianAt(bytes, at + 32, 2)
  }
  return [...found]
}

/** Old Office files share one container. Its directory has entries of 128 bytes, which name streams in UTF-16. */
export function officeTypesOf(bytes: Uint8Array): string[] {
  const found = new Set<string>()
  const utf16 = new TextDecoder('utf-16le')
  for (let at = 512; at + 128 <= bytes.length; at += 128) {
    const length = bytes[at + 64] ?? 0
    const isStream = bytes[at + 66] === 2 && bytes[at + 65] === 0 && length > 2 && length <= 64
    const type = isStream && OFFICE_STREAMS.get(utf16.decode(bytes.subarray(at, at + length - 2)))
    if (type) found.add(type)
  }
  return [...found]
}

const MOST_BOXES = 64

/** The contents of the MP4 boxes of one name. A size of 1 says that a longer one follows, and 0 means "the rest". */
function boxesIn(bytes: Uint8Array, name: string): Uint8Array[] {
  const found = []
  for (let at = 0, seen = 0; at + 8 <= bytes.length && seen < MOST_BOXES; seen++) {
    const short = bigEndianAt(bytes, at, 4)
    const size = short === 1 ? bigEndianAt(bytes, at + 8, 8) : short || bytes.length - at
    if (size < 8) break
    if (textAt(bytes, at + 4, 4) === name) found.push(bytes.subarray(at + (short === 1 ? 16 : 8), at + size))
    at += size
  }
  return found
}

/** Recorders write M4A files under the brands of video, so only the tracks tell. */
export function hasOnlySound(bytes: Uint8Array): boolean {
  const first = (box: Uint8Array, name: string): Uint8Array => boxesIn(box, name)[0] ?? new Uint8Array()
  const kinds = boxesIn(first(bytes, 'moov'), 'trak').map((track) =>
    textAt(first(first(track, 'mdia'), 'hdlr'), 8, 4),
  )
  return kinds.includes('soun') && !kinds.includes('vide')
}

/** The brands that an MP4 or HEIF file says it is compatible with. */
export const brandsOf = (bytes: Uint8Array): string[] =>
  textAt(boxesIn(bytes, 'ftyp')[0] ?? new Uint8Array(), 8, 256).match(/.{4}/gs) ?? []
