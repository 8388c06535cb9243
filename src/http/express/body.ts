import type { Request } from 'express'
import { RequestError } from '../../errors/request-error.js'
import { decodeForm } from '../../input/parse-form.js'
import { createRecord, isRecord, memberOf } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { TRUNCATED } from '../../input/upload.js'
import { isObject } from '../../language/kinds.js'
import type { Plan } from '../../spec/plan.js'
import { hasBody, isVacant, MULTIPART, unreadBody, URLENCODED } from '../body.js'
import { FOREIGN_FILES, hadFileBeside, hadNoText, refuseGarbled } from '../multipart.js'
import { notUtf8, partsOf, unescapeName } from '../part-watch.js'
import { readsBody } from '../reads-body.js'
import { markGarbled, rewrite } from '../rewrite.js'
import type { Visit } from '../rewrite.js'
import { filesOf } from './files.js'
import { charsetFor, wasDecoded } from './form-body.js'
import { markNumbered, refusePaddedKeys, refuseShiftedFiles } from './numbered.js'

/** What parsers leave on a request. */
type Parsed = Request &
  Partial<Record<'file' | 'files' | 'fields' | 'express_formidable' | '_body' | 'param', unknown>>

const JSON_TYPE = /^application\/json\s*(?:;|$)/i

const PARSERS = 'Mount formBody(), express.json(), multer or express-fileupload before validate().'

export function readBody(request: Parsed, plan: Plan, allowsFffd: boolean): unknown {
  const { headers } = request
  const body: unknown = request.body
  if (wasDecoded(request)) return body
  const type = headers['content-type'] ?? ''
  const isMultipart = MULTIPART.test(type)
  if (hasBody(request)) {
    if (!request.readableDidRead && isVacant(body)) throw unreadBody(headers, PARSERS)
    const advice = whyUnseen(request, body, type, plan.hasFiles)
    if (advice !== undefined) {
      if (readsBody(plan)) throw unreadBody(headers, advice)
      return undefined
    }
  }
  if (body instanceof Uint8Array) {
    if (body.length === 0) return undefined
    // express.raw() leaves the bytes, and with them any charset.
    return URLENCODED.test(type) ? decodeForm(body, type, charsetFor(request), plan.limits) : body
  }
  if (isMultipart && (body === undefined || body === null || isRecord(body)))
    return refuseGarbled(withFiles(body ?? {}, request, plan), request, plan.limits, allowsFffd)
  return allowsFffd ? body : markGarbled(body, plan.limits)
}

/** Says what to do if `body` does not hold what was sent. */
function whyUnseen(request: Parsed, body: unknown, type: string, hasFiles: boolean): string | undefined {
  if (request.express_formidable !== undefined && !holdsAnyOf(body, request.fields))
    return `express-formidable keeps it out of req.body, and drops repeated names. ${PARSERS}`
  if (MULTIPART.test(type) && body instanceof Uint8Array)
    return `express.raw() or the platform left it as one Buffer. ${PARSERS}`
  if (!request.readableDidRead) {
    // Middleware may have put something in `body`, but not the form. With no connection, as in a unit test or a
    // cloud function, the form can have come another way than by the stream.
    const isConnected = Number((request.socket as Partial<Parsed['socket']> | undefined)?.bytesRead) > 0
    return isConnected && (MULTIPART.test(type) || URLENCODED.test(type) || JSON_TYPE.test(type))
      ? PARSERS
      : undefined
  }
  if (hadNoText(request) && (!hasFiles || partsOf(request)?.isMulter)) return undefined
  // express-fileupload sets no body for a form without text, and sets `files` to null for one without files.
  if (!isVacant(body) || request.file !== undefined || request.files !== undefined) return undefined
  return body === undefined || isPlaceholder(request, body)
    ? `Other middleware consumed it, and left nothing in req.body. ${PARSERS}`
    : undefined
}

function holdsAnyOf(body: unknown, fields: unknown): boolean {
  if (!isObject(body) || !isObject(fields)) return false
  return body === fields || Object.keys(fields).some((name) => Object.hasOwn(body, name))
}

/** Is it the `{}` of an Express 4 parser that passed the body by? Only Express 4 has `req.param`. */
const isPlaceholder = (request: Parsed, body: unknown): boolean =>
  request.param !== undefined &&
  request._body !== true &&
  Object.getPrototypeOf(body) === Object.prototype &&
  !/json/i.test(request.headers['content-type'] ?? '')

/** What `parseInt` makes of a long index: from 2^53 on, neighbours fall together. */
const isRounded = (name: string): boolean =>
  /^(?:\d{16,}|\d(?:\.\d+)?e\+\d+|Infinity)$/.test(name) && !Number.isSafeInteger(Number(name))

/** The places of the texts that were cut: for each holder, its names. `parseNested` splits at dots too. */
function cutPlaces(body: Input, names: Iterable<string>): Map<unknown, Set<string>> {
  const places = new Map<unknown, Set<string>>()
  for (const name of names) {
    const path = Object.hasOwn(body, name) ? [name] : (name.match(/[^.[\]]+/g) ?? [])
    const holder = path.slice(0, -1).reduce<unknown>(memberOf, body)
    places.set(holder, (places.get(holder) ?? new Set<string>()).add(path.at(-1) ?? ''))
  }
  return places
}

/** Marks or refuses what the parser spoiled. It nests names itself, in arrays and in objects without a prototype. */
function mendText(body: Input, request: Parsed): Visit {
  const parts = partsOf(request)
  const cut = cutPlaces(body, parts?.cutTexts ?? [])
  return (value, name, holder, level) => {
    if (cut.get(holder)?.has(String(name))) return TRUNCATED
    if (level > 0 && (Array.isArray(holder) || Object.getPrototypeOf(holder) === null)) {
      // Unwatched, it may stand for a part in an unknown charset. At the top level it is more likely the app's own.
      if (value === undefined && !parts) throw notUtf8()
      if (typeof name === 'string' && isRounded(name))
        throw new RequestError(400, 'A row index is too large for multer to keep. Use at most 15 digits.')
    }
    // `parseNested` makes of `tags[]` an array whose only member has the empty name.
    const unnamed = Array.isArray(value) && Object.keys(value).length === 1 ? memberOf(value, '') : undefined
    return unnamed === undefined ? value : [unnamed].flat()
  }
}

function withFiles(body: Input, request: Parsed, { limits, hasFiles, shape }: Plan): Input {
  const parts = partsOf(request)
  if (parts) {
    refusePaddedKeys(parts, shape)
    refuseShiftedFiles(parts, shape)
    markNumbered(body, parts)
  }
  const { uploads, hasForeign } = filesOf(request.file, request.files, limits.depth, parts?.files)
  // multer's `fileFilter` leaves files out on purpose.
  const isUnknownParser = request.file === undefined && request.files === undefined && !parts?.isMulter
  if (hasFiles && (hasForeign || (isUnknownParser && hadFileBeside(request, body))))
    throw unreadBody(request.headers, FOREIGN_FILES)
  const input = createRecord()
  const add = (sentName: string, value: unknown): void => {
    // express-fileupload leaves a name's escapes in.
    const name = unescapeName(sentName)
    input[name] = name in input ? [input[name], value].flat() : value
  }
  for (const [name, value] of Object.entries(rewrite(body, limits, mendText(body, request)) as Input))
    if (value !== undefined) add(name, value)
  for (const [name, upload] of Object.entries(uploads)) add(name, upload)
  return input
}
