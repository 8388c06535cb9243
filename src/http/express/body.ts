import type { Request } from 'express'
import { RequestError } from '../../errors/request-error.js'
import { decodeForm } from '../../input/parse-form.js'
import { createRecord, isRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { TRUNCATED } from '../../input/upload.js'
import { isObject } from '../../language/kinds.js'
import type { Plan } from '../../spec/plan.js'
import { hasBody, isVacant, MULTIPART, unreadBody, URLENCODED } from '../body.js'
import { notUtf8, refuseGarbled, unescapeName, wasCut } from '../multipart.js'
import { markGarbled, rewrite } from '../rewrite.js'
import type { Visit } from '../rewrite.js'
import { filesOf } from './files.js'
import { charsetFor, wasDecoded } from './form-body.js'

/** What parsers leave on a request. */
type Parsed = Request &
  Partial<Record<'file' | 'files' | 'fields' | 'express_formidable' | '_body' | 'param', unknown>>

const PARSERS = 'Mount formBody(), express.json(), multer or express-fileupload before validate().'

export function readBody(request: Parsed, plan: Plan, allowsFffd: boolean): unknown {
  const { headers } = request
  const body: unknown = request.body
  if (wasDecoded(request)) return body
  const type = headers['content-type'] ?? ''
  const isMultipart = MULTIPART.test(type)
  if (hasBody(request)) {
    const advice = whyUnseen(request, body, isMultipart)
    if (advice !== undefined) throw unreadBody(headers, advice)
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
function whyUnseen(request: Parsed, body: unknown, isMultipart: boolean): string | undefined {
  if (request.express_formidable !== undefined && !holdsAnyOf(body, request.fields))
    return `express-formidable keeps it out of req.body, and drops repeated names. ${PARSERS}`
  if (isMultipart && body instanceof Uint8Array)
    return `express.raw() or the platform left it as one Buffer. ${PARSERS}`
  if (!request.readableDidRead) return isMultipart || isVacant(body) ? PARSERS : undefined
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

/** multer nests names itself, in arrays and in objects without a prototype. */
const refuseLost: Visit = (value, name, holder, level) => {
  if (level === 0 || !(Array.isArray(holder) || Object.getPrototypeOf(holder) === null)) return value
  // It stands for a part in an unknown charset. At the top level it is more likely the app's own.
  if (value === undefined) throw notUtf8()
  if (typeof name === 'string' && isRounded(name))
    throw new RequestError(400, 'A row index is too large for multer to keep. Use at most 15 digits.')
  return value
}

function withFiles(body: Input, request: Parsed, { limits, hasFiles }: Plan): Input {
  const { uploads, hasForeign } = filesOf(request.file, request.files, limits.depth)
  if (hasForeign && hasFiles)
    throw unreadBody(request.headers, 'File rules read only the files of multer and express-fileupload.')
  const input = createRecord()
  const add = (sentName: string, value: unknown): void => {
    // express-fileupload leaves a name's escapes in.
    const name = unescapeName(sentName)
    input[name] = name in input ? [input[name], value].flat() : value
  }
  for (const [name, value] of Object.entries(rewrite(body, limits, refuseLost) as Input))
    if (value !== undefined) add(name, wasCut(request, name) ? TRUNCATED : value)
  for (const [name, upload] of Object.entries(uploads)) add(name, upload)
  return input
}
