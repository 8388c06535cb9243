import { errorCodes } from 'fastify'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { isObject } from '../../errors/options.js'
import { SpecError } from '../../errors/spec-error.js'
import { createRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { ReceivedFile, TRUNCATED } from '../../input/upload.js'
import type { Plan } from '../../spec/plan.js'
import { announcesBody, refuseGarbled, unreadBody, URLENCODED } from '../body.js'
import { stampOf } from './stamp.js'

const RIGHT_MODE = 'Register @fastify/multipart with { attachFieldsToBody: true }.'

/** The members of @fastify/multipart's parts that are read here. The package is optional, and so are its types. */
type MultipartPart =
  | { type: 'field'; value: unknown; valueTruncated: boolean }
  | {
      type: 'file'
      filename?: string
      mimetype: string
      file: { truncated: boolean; bytesRead: number }
      toBuffer(): Promise<Buffer>
    }

/** For apps without @fastify/formbody, whose parser wins wherever it is registered. */
export function addFallbackParser(app: FastifyInstance): void {
  if (app.hasContentTypeParser(URLENCODED)) return
  app.addContentTypeParser<Buffer>(URLENCODED, { parseAs: 'buffer' }, (request, body, done) => {
    const decode = stampOf(request.routeOptions)?.decode
    // Any page can post a form to any site, so a route that expects JSON must stay closed to forms.
    if (!decode) return done(request.is404 ? null : new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE())
    let input: Input
    try {
      input = decode(body, request.headers['content-type'])
    } catch (error) {
      return done(error as Error)
    }
    done(null, input)
  })
}

export function readBody(request: FastifyRequest, plan: Plan): unknown {
  const { body, headers } = request
  const isMultipart = (request as { isMultipart?: () => boolean }).isMultipart?.() === true
  if (body === undefined && announcesBody(headers) && !request.raw.readableDidRead) {
    throw unreadBody(headers, isMultipart ? RIGHT_MODE : 'Its content type parser must produce a body.')
  }
  return isMultipart && isObject(body) ? refuseGarbled(unwrapParts(body, plan)) : body
}

function unwrapParts(body: Input, plan: Plan): Input {
  const unwrap = (part: unknown): unknown => {
    // Only the parser can make a part that refers back to the body.
    if (isObject(part) && part.fields === body) return valueOf(part as MultipartPart)
    if (plan.hasFiles)
      throw new SpecError(`File rules need each file's name and type, which 'keyValues' drops. ${RIGHT_MODE}`)
    return part instanceof Uint8Array && part.length === 0 ? '' : part
  }
  const input = createRecord()
  for (const [name, parts] of Object.entries(body))
    input[name] = Array.isArray(parts) ? parts.map(unwrap) : unwrap(parts)
  return input
}

function valueOf(part: MultipartPart): unknown {
  if (part.type === 'field') return part.valueTruncated ? TRUNCATED : part.value
  if (part.file.truncated) return TRUNCATED
  return new ReceivedFile({
    name: part.filename ?? '',
    type: part.mimetype,
    size: part.file.bytesRead,
    bytes: () => part.toBuffer(),
    raw: part,
  })
}
