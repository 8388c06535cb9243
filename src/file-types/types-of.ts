/* eslint-disable no-control-regex */
import { isBinary, textAt } from './bytes.js'
import { brandsOf, CONTAINED_TYPES, hasOnlySound, officeTypesOf, zipTypesOf } from './containers.js'
import { isPlausible } from './guards.js'
import { libraryTypeOf } from './library.js'
import { LIBRARY_TYPES } from './library-types.js'
import { OTHER_NAMES } from './other-names.js'
import { markedCharset, TEXT_TYPES, textTypesOf } from './texts.js'

const HEAD = 1024

/** Signatures that suffice. file-type reads on past them, and may give up or take a name in a tar for a signature. */
const SUFFICIENT: Readonly<Record<string, RegExp>> = {
  'application/gzip': /^\x1F\x8B\x08/,
  // An update for a Kindle, which has no type of its own.
  'application/octet-stream': /^SP01/,
  'application/x-tar': /^.{257}ustar(?:\0| {2}\0)/s,
  'application/zip': /^PK(?:\x03\x04|\x05\x06|\x07\x08)/,
  'image/png': /^\x89PNG\r\n\x1A\n/,
  'image/tiff': /^(?:II\*\0|MM\0\*)/,
}

const ID3_TAG = /^ID3[\x02-\x04].{2}[\0-\x7F]{4}/s

/** Every type that `typesOf` can give. */
export const SIGNED_TYPES: readonly string[] = [
  ...LIBRARY_TYPES,
  ...TEXT_TYPES,
  ...CONTAINED_TYPES,
  ...Object.keys(SUFFICIENT),
  ...Object.values(OTHER_NAMES).flat(),
]

/** Every media type that the content of a file shows it to be. */
export async function typesOf(bytes: Uint8Array): Promise<string[]> {
  const head = textAt(bytes, 0, HEAD)
  const marked = markedCharset(head)
  const types = [
    ...(marked || !isBinary(head) ? textTypesOf(bytes, marked) : []),
    ...Object.keys(SUFFICIENT).filter((type) => isBinary(head) && SUFFICIENT[type]?.test(head)),
  ]
  if (types.includes('application/zip')) types.push(...zipTypesOf(bytes))
  // file-type skips a byte order mark whatever follows it, and unpacks a gzip only to call it a gzip.
  if (marked ? head.startsWith('\xFF\xFE\xFF\x0E') : !types.includes('application/gzip'))
    types.push(...(await (head.startsWith('ID3') ? taggedTypesOf(bytes, head) : binaryTypesOf(bytes, head))))
  return types.flatMap((type) => [type, ...(OTHER_NAMES[type] ?? [])])
}

/** file-type would answer with whatever follows an ID3 tag, and with nothing for an MP3 that is padded there. */
async function taggedTypesOf(bytes: Uint8Array, head: string): Promise<string[]> {
  if (!ID3_TAG.test(head)) return []
  const end = 10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0)
  const type = await libraryTypeOf(bytes.subarray(end, end + 16))
  if (type === undefined) return ['audio/mpeg']
  return type.startsWith('audio/') ? [type] : []
}

async function binaryTypesOf(bytes: Uint8Array, head: string): Promise<string[]> {
  const type = await libraryTypeOf(bytes)
  if (type === undefined || !isPlausible(type, bytes, head)) return []
  if (type === 'application/x-cfb') return [type, ...officeTypesOf(bytes)]
  if (type === 'image/heif') {
    const brands = brandsOf(bytes)
    return [
      type,
      ...['heic', 'avif'].filter((brand) => brands.includes(brand)).map((brand) => `image/${brand}`),
    ]
  }
  return /^video\/(?:mp4|3gpp)/.test(type) && hasOnlySound(bytes) ? [type, 'audio/mp4'] : [type]
}
