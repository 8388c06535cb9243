import { EventEmitter } from 'node:events'
import { RequestError } from '../errors/request-error.js'
import { encodingOf } from '../input/charset.js'
import type { Limits } from '../input/limits.js'
import type { Input } from '../input/records.js'
import { ReceivedFile } from '../input/upload.js'
import { isObject } from '../language/kinds.js'
import { MULTIPART } from './body.js'
import type { RawRequest } from './body.js'
import { isGarbled, rewrite } from './rewrite.js'

/** What a multipart parser lost, and leaves no trace of in the body. */
interface Losses {
  /** The names of the parts that were cut short. */
  cut: Set<string>
  /** A part was in a charset that the parser does not know. */
  undecoded: boolean
}

const losses = new WeakMap<RawRequest, Losses>()

export const wasCut = (raw: RawRequest, name: string): boolean => losses.get(raw)?.cut.has(name) === true

/**
 * Listens to the busboy that a multipart request is about to be piped into. Its events are the only place that tells
 * of a cut under 'keyValues', after `saveRequestFiles()` and in express-fileupload's text.
 */
export function watchParts(raw: RawRequest): void {
  if (!MULTIPART.test(raw.headers['content-type'] ?? '') || losses.has(raw)) return
  const lost: Losses = { cut: new Set(), undecoded: false }
  losses.set(raw, lost)
  // busboy gives its flags in an object, and @fastify/busboy one by one.
  const onField = (name: string, value: unknown, flags: unknown, isCut: unknown): void => {
    if ((isObject(flags) ? flags.valueTruncated : isCut) === true) lost.cut.add(name)
    if (value === undefined) lost.undecoded = true
  }
  const onFile = (name: string, file: unknown): void => {
    if (file instanceof EventEmitter) file.once('limit', () => lost.cut.add(name))
  }
  const pipe = raw.pipe.bind(raw)
  raw.pipe = (parser, options) => {
    // A busboy with no listener for files skips them, and one more listener would make it wait for a reader.
    if (parser.listenerCount('file') > 0) parser.on('file', onFile)
    if (parser.listenerCount('field') > 0) parser.on('field', onField)
    return pipe(parser, options)
  }
}

/** Multipart parsers read all text as UTF-8, so a form in another charset is refused whole. */
export function refuseGarbled(input: Input, raw: RawRequest, limits: Limits, allowsFffd: boolean): Input {
  const { _charset_: declared } = input
  if (typeof declared === 'string' && declared !== '' && encodingOf(declared) !== 'utf-8') {
    throw new RequestError(
      415,
      'A multipart form must be sent in UTF-8. Give the form accept-charset="UTF-8".',
    )
  }
  if (losses.get(raw)?.undecoded) throw notUtf8()
  if (allowsFffd) return input
  return rewrite(input, limits, (value, name) => {
    if (isGarbled(name) || isGarbled(value instanceof ReceivedFile ? value.name : value)) throw notUtf8()
    return value
  }) as Input
}

export const notUtf8 = (): RequestError =>
  new RequestError(400, 'The multipart form holds text that is not valid UTF-8. Send it in UTF-8.')

/** Browsers escape these three in a name (HTML, "multipart/form-data encoding algorithm"). */
export const unescapeName = (name: string): string => name.replace(/%(?:22|0A|0D)/gi, decodeURIComponent)
