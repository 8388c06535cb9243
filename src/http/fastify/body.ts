import { isRecord } from '../../input/records.js'
import { isObject } from '../../language/kinds.js'
import type { Plan } from '../../spec/plan.js'
import { hasBody, isVacant, MULTIPART, unreadBody, URLENCODED } from '../body.js'
import { FOREIGN_FILES, hadFileBeside, hadNoText, refuseGarbled } from '../multipart.js'
import { readsBody } from '../reads-body.js'
import { markGarbled } from '../rewrite.js'
import { RIGHT_MODE, unwrapParts } from './parts.js'
import type { MultipartRequest } from './parts.js'
import { stampOf } from './stamp.js'

const streamed = new WeakSet<MultipartRequest>()

/**
 * A multipart body is vacant both when it had no parts and when the app took them in the streaming mode. Only
 * `formData()` tells the two apart: it rejects in that mode.
 */
export function learnMode(request: MultipartRequest): Promise<unknown> | undefined {
  if (request.isMultipart?.() !== true || !isVacant(request.body)) return undefined
  return request.formData?.().catch(() => streamed.add(request))
}

export function readBody(request: MultipartRequest, plan: Plan, allowsFffd: boolean): unknown {
  const { body, headers, raw } = request
  const unseen = (advice: string): undefined => {
    if (readsBody(plan) || (body === undefined && !raw.readableDidRead)) throw unreadBody(headers, advice)
    return undefined
  }
  if (request.isMultipart?.() === true) {
    const isTaken = streamed.has(request) && (plan.hasFiles || !hadNoText(raw))
    if (hasBody(raw) && (!raw.readableDidRead || isTaken)) return unseen(RIGHT_MODE)
    if (!isRecord(body)) return body
    return refuseGarbled(unwrapParts(body, request, plan.hasFiles), raw, plan.limits, allowsFffd)
  }
  const type = headers['content-type'] ?? ''
  if (body === undefined && hasBody(raw)) return unseen('Its content type parser must produce a body.')
  if (isObject(body) && Symbol.asyncIterator in body)
    return hasBody(raw) ? unseen('Its content type parser left it as a stream.') : undefined
  if (body instanceof Uint8Array && MULTIPART.test(type))
    return unseen(`Its content type parser left it as one Buffer. ${RIGHT_MODE}`)
  // A catch-all parser of the app's has left the form as it came.
  if (URLENCODED.test(type) && (body instanceof Uint8Array || typeof body === 'string'))
    return stampOf(request.routeOptions)?.decode?.(Buffer.from(body), type) ?? body
  if (plan.hasFiles && isRecord(body) && hadFileBeside(raw, body)) throw unreadBody(headers, FOREIGN_FILES)
  // formvet's parser refuses wrong bytes, and @fastify/formbody keeps their escapes: there a U+FFFD was really sent.
  return allowsFffd || URLENCODED.test(type) ? body : markGarbled(body, plan.limits)
}
