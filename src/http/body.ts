import { AsyncResource } from 'node:async_hooks'
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { RequestError } from '../errors/request-error.js'
import { isObject } from '../language/kinds.js'

// A RegExp, so that in Fastify it can stand beside @fastify/formbody's parser, in any order.
export const URLENCODED = /^application\/x-www-form-urlencoded\s*(?:;|$)/i

export const MULTIPART = /^multipart\//i

/** Node's request. Under HTTP/2 it has a `stream`. */
export type RawRequest = IncomingMessage & { stream?: { endAfterHeaders?: boolean } }

/** A chunked body has no length, and HTTP/2 needs neither header (RFC 9113, 8.1). */
const isOpenEnded = ({ headers, stream }: RawRequest): boolean =>
  headers['transfer-encoding'] !== undefined ||
  (headers['content-length'] === undefined && stream?.endAfterHeaders === false)

/** False only where it is certain that no byte was sent. */
export function hasBody(raw: RawRequest): boolean {
  if (Number(raw.headers['content-length']) > 0) return true
  return isOpenEnded(raw) && (raw.readableDidRead || !raw.readableEnded)
}

/** Is there a body of unknown length that nothing has begun to read? It may yet turn out empty. */
export const isUndecided = (raw: RawRequest): boolean =>
  isOpenEnded(raw) && raw.readable && raw.readableFlowing === null && !raw.readableDidRead

/** Waits for the first byte or the end, after which `hasBody` is exact. It takes nothing from the stream. */
export function awaitFirstByte(raw: RawRequest, then: () => void): void {
  const finish = AsyncResource.bind((): void => {
    raw.off('readable', onReadable).off('end', finish).off('close', finish)
    then()
  })
  // An empty stream ends only once it is read.
  const onReadable = (): void => (raw.readableLength > 0 ? finish() : void raw.read())
  raw.on('readable', onReadable).on('end', finish).on('close', finish)
}

/** Express 4's parsers leave `{}` behind when the type is not theirs, and serverless-http an empty Buffer. */
export function isVacant(body: unknown): boolean {
  if (ArrayBuffer.isView(body)) return body.byteLength === 0
  if (!isObject(body)) return body === undefined
  for (const name in body) if (Object.hasOwn(body, name)) return false
  return true
}

export function unreadBody(headers: IncomingHttpHeaders, advice: string): RequestError {
  const type = /^[\w.+-]{1,60}\/[\w.+-]{1,60}/.exec(headers['content-type'] ?? '')?.[0]
  return new RequestError(415, `No parser read this ${type ?? 'untyped'} body. ${advice}`)
}
