import { AsyncResource } from 'node:async_hooks'
import type { IncomingMessage } from 'node:http'
import { RequestError } from '../../errors/request-error.js'
import { within } from '../../errors/spec-error.js'
import { LIMITS, resolveLimits } from '../../input/limits.js'
import type { Limits } from '../../input/limits.js'
import { CHARSET, decodeForm } from '../../input/parse-form.js'
import { checkOptions } from '../../options/check-options.js'
import { POSITIVE_COUNT } from '../../options/expectations.js'
import type { Expectations } from '../../options/expectations.js'
import { URLENCODED } from '../body.js'
import { watchParts } from '../part-watch.js'
import { isGarbled } from '../rewrite.js'

export interface FormBodyOptions {
  /** The largest body, in bytes. Default 1 MiB. */
  limit?: number
  /** The charset of bodies that declare none, and of queries that are not UTF-8. Default UTF-8. */
  charset?: string
  limits?: Partial<Limits>
}

type Middleware = (request: IncomingMessage, response: unknown, next: (error?: unknown) => void) => void

const EXPECTED: Expectations<FormBodyOptions> = { limit: POSITIVE_COUNT, charset: CHARSET, limits: LIMITS }

const MEBIBYTE = 1024 * 1024

const charsets = new WeakMap<IncomingMessage, string>()
const decoded = new WeakSet<IncomingMessage>()

/** The `charset` of the `formBody` that this request came through. */
export const charsetFor = (request: IncomingMessage): string | undefined => charsets.get(request)

/** Did `formBody` read this request's body? */
export const wasDecoded = (request: IncomingMessage): boolean => decoded.has(request)

/** `parseForm` as middleware, in place of `express.urlencoded()`. */
export function formBody(options: FormBodyOptions = {}): Middleware {
  within('formBody', () => checkOptions(options, EXPECTED))
  const { limit = MEBIBYTE, charset } = options
  const limits = resolveLimits(options.limits)
  // `_body` tells the parsers of Express 4 that the stream is spent.
  return (request: IncomingMessage & { body?: unknown; _body?: boolean }, _response, next) => {
    const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = request.headers
    if (charset !== undefined) charsets.set(request, charset)
    watchParts(request)
    if (!URLENCODED.test(type) || request.readableDidRead || !request.readable) return next()
    if (encoding.toLowerCase() !== 'identity')
      return next(
        new RequestError(415, 'A compressed form is not supported. Send it with no Content-Encoding.'),
      )
    // A stream's events run in the context of its socket, where the app's AsyncLocalStorage is not set.
    const context = new AsyncResource('formvet.formBody')
    const resume = (error?: unknown): void => context.runInAsyncScope(next, undefined, error)
    collect(request, limit, resume, (bytes) => {
      try {
        request.body = decodeForm(bytes, type, charset, limits)
        request._body = true
      } catch (error) {
        return resume(error)
      }
      decoded.add(request)
      resume()
    })
  }
}

/** Past this many, the chunks are joined: a client that sends one byte at a time must not cost a Buffer for each. */
const MOST_CHUNKS = 1024

function collect(
  request: IncomingMessage,
  limit: number,
  fail: (error: Error) => void,
  done: (bytes: Buffer) => void,
): void {
  const tooLarge = (): RequestError =>
    new RequestError(413, `The form is larger than ${limit} bytes (the limit of formBody).`)
  if (Number(request.headers['content-length']) > limit) return fail(tooLarge())
  const chunks: Buffer[] = []
  let joined = 0
  let size = 0
  const stop = (error: Error): void => {
    request.off('data', onData).off('end', onEnd).off('error', onError)
    fail(error)
  }
  const onData = (data: Buffer | string): void => {
    // After a `setEncoding()` the stream gives text, with U+FFFD for the bytes that it could not read.
    if (isGarbled(data)) return stop(new RequestError(400, 'The form holds bytes that are not valid UTF-8.'))
    const chunk = typeof data === 'string' ? Buffer.from(data, request.readableEncoding ?? 'utf8') : data
    size += chunk.length
    if (size > limit) return stop(tooLarge())
    if (chunks.push(chunk) - joined > MOST_CHUNKS) joined = chunks.push(Buffer.concat(chunks.splice(joined)))
  }
  const onEnd = (): void => {
    request.off('error', onError)
    done(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks))
  }
  const onError = (): void => stop(new RequestError(400, 'The request ended before its body was complete.'))
  // A listener alone does not start a stream that earlier middleware paused.
  request.on('data', onData).on('end', onEnd).on('error', onError).resume()
}
