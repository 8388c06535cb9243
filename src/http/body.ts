import type { IncomingHttpHeaders } from 'node:http'
import { isObject } from '../errors/options.js'
import { RequestError } from '../errors/request-error.js'
import { encodingOf } from '../input/charset.js'
import type { Input } from '../input/records.js'
import { ReceivedFile } from '../input/upload.js'

// A RegExp, so that in Fastify it can stand beside @fastify/formbody's parser, in any order.
export const URLENCODED = /^application\/x-www-form-urlencoded\s*(?:;|$)/i

export const announcesBody = (headers: IncomingHttpHeaders): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0

/** Express 4's parsers leave `{}` behind when the type is not theirs. */
export const isVacant = (body: unknown): boolean =>
  body === undefined || (isObject(body) && !ArrayBuffer.isView(body) && Object.keys(body).length === 0)

export function unreadBody(headers: IncomingHttpHeaders, advice: string): RequestError {
  const type = /^[\w.+-]{1,60}\/[\w.+-]{1,60}/.exec(headers['content-type'] ?? '')?.[0]
  return new RequestError(415, `No parser read this ${type ?? 'untyped'} body. ${advice}`)
}

/**
 * Multipart parsers read all text as UTF-8, and put U+FFFD for what is not. That cannot be undone, so the request
 * is refused.
 */
export function refuseGarbled(input: Input): Input {
  const { _charset_: declared } = input
  if (typeof declared === 'string' && declared !== '' && encodingOf(declared) !== 'utf-8') {
    throw new RequestError(
      415,
      'A multipart form must be sent in UTF-8. Give the form accept-charset="UTF-8".',
    )
  }
  // A list that grows while it is read, for a parser may have nested the names deeper than the stack allows.
  const pending: unknown[] = [input]
  for (const value of pending) {
    const text = value instanceof ReceivedFile ? value.name : value
    // multer gives `undefined` for a part in a charset that it does not know.
    if (text === undefined || (typeof text === 'string' && text.includes('\uFFFD'))) {
      throw new RequestError(400, 'The multipart form holds text that is not valid UTF-8. Send it in UTF-8.')
    }
    if (typeof text !== 'object' || text === null || ArrayBuffer.isView(text)) continue
    for (const member of Object.entries(text).flat()) pending.push(member)
  }
  return input
}
