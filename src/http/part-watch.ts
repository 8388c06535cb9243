// What a multipart parser loses leaves no trace in the body. The events of its busboy are the only place that tells.
import { EventEmitter } from 'node:events'
import { RequestError } from '../errors/request-error.js'
import { memberOf } from '../input/records.js'
import { isObject } from '../language/kinds.js'
import { MULTIPART } from './body.js'
import type { RawRequest } from './body.js'

/** The parts that the parser of one request met. */
export interface Parts {
  hasText: boolean
  /** The names of the file parts, each with whether a file was chosen. */
  files: Map<string, boolean>
  /** The names under which a file came after an untouched file input. */
  filesAfterGap: Set<string>
  cutTexts: Set<string>
  /** The names of all texts, as they were sent. */
  texts: Set<string>
  cutFiles: Set<string>
  /** The parser was multer, as far as one can tell: it had put an object without a prototype in `body`. */
  isMulter: boolean
  /** A loss that no one field can be blamed for. */
  refusal?: RequestError
}

type Watched = RawRequest & { body?: unknown }

const watched = new WeakMap<RawRequest, Parts | undefined>()

/** It is `undefined` where the parser was not watched. */
export const partsOf = (raw: RawRequest): Parts | undefined => watched.get(raw)

export const notUtf8 = (): RequestError =>
  new RequestError(400, 'The multipart form holds text that is not valid UTF-8. Send it in UTF-8.')

/** Listens to the busboy that a multipart request is about to be piped into. */
export function watchParts(raw: Watched): void {
  // The hand-made request of an app's unit test is no stream.
  if (!MULTIPART.test(raw.headers['content-type'] ?? '') || watched.has(raw) || !('pipe' in raw)) return
  watched.set(raw, undefined)
  const pipe = raw.pipe.bind(raw)
  raw.pipe = (parser, options) => {
    if (parser.listenerCount('field') > 0) watched.set(raw, listen(parser, raw.body))
    return pipe(parser, options)
  }
}

function listen(parser: NodeJS.WritableStream, body: unknown): Parts {
  const isMulter = isObject(body) && Object.getPrototypeOf(body) === null
  const parts: Parts = {
    hasText: false,
    files: new Map(),
    filesAfterGap: new Set(),
    texts: new Set(),
    cutTexts: new Set(),
    cutFiles: new Set(),
    isMulter,
  }
  // busboy gives its details in an object, and @fastify/busboy one by one. Neither insists on a name.
  parser.on('field', (name: string | undefined, value: unknown, flags: unknown, isCut: unknown) => {
    parts.hasText = true
    parts.texts.add((isMulter ? unescapeName(name ?? '') : name) ?? '')
    if ((isObject(flags) ? flags.valueTruncated : isCut) === true) parts.cutTexts.add(name ?? '')
    if (value === undefined) parts.refusal ??= notUtf8()
  })
  // A busboy with no listener for files skips them, and one more listener would make it wait for a reader.
  if (parser.listenerCount('file') > 0) {
    const untouched = new Set<string>()
    parser.on('file', (name: string | undefined, file: unknown, details: unknown) => {
      const key = name ?? ''
      const isChosen = !!(isObject(details) ? details.filename : details)
      parts.files.set(key, parts.files.get(key) === true || isChosen)
      if (!isChosen) untouched.add(key)
      else if (untouched.has(key)) parts.filesAfterGap.add(key)
      if (file instanceof EventEmitter) file.once('limit', () => parts.cutFiles.add(key))
    })
  }
  // Past these limits busboy skips parts. A parser that listens tells the app itself; express-fileupload does not.
  for (const limit of ['fields', 'files']) {
    if (parser.listenerCount(`${limit}Limit`) > 0) continue
    parser.once(`${limit}Limit`, () => {
      parts.refusal ??= new RequestError(413, `The form has more ${limit} than the parser's limits allow.`)
    })
  }
  if (isMulter) watchRows(parser, body, parts)
  return parts
}

/** multer keeps a row with a timestamp as a named member of an array, and drops it if the array becomes an object. */
function watchRows(parser: NodeJS.WritableStream, body: object, parts: Parts): void {
  const isKept = (path: (string | number)[]): boolean => path.reduce<unknown>(memberOf, body) !== undefined
  const paths: (string | number)[][] = []
  parser.on('field', (name: string | undefined) => {
    if (name === undefined || !/\[\d{10,}\]/.test(name)) return
    const steps = unescapeName(name).match(/[^[\]]+/g) ?? []
    const path = steps.map((step, at) => (at > 0 && /^\d+$/.test(step) ? Number(step) : step))
    if (isKept(path)) paths.push(path)
  })
  // Before multer's own listener, which hands the body to the app.
  parser.prependOnceListener('close', () => {
    if (paths.every(isKept)) return
    parts.refusal ??= new RequestError(
      400,
      'multer drops rows with an index of 10 digits or more from a list that also has names. Send the names apart.',
    )
  })
}

/** Browsers escape these three in a name (HTML, "multipart/form-data encoding algorithm"). */
export const unescapeName = (name: string): string => name.replace(/%(?:22|0A|0D)/gi, decodeURIComponent)
