import type { IncomingMessage } from 'node:http'
import { checkOptions, POSITIVE_COUNT } from '../../errors/options.js'
import type { Expectations } from '../../errors/options.js'
import { RequestError } from '../../errors/request-error.js'
import { within } from '../../errors/spec-error.js'
import { LIMITS, resolveLimits } from '../../input/limits.js'
import type { Limits } from '../../input/limits.js'
import { CHARSET, decodeForm } from '../../input/parse-form.js'
import { URLENCODED } from '../body.js'

export interface FormBodyOptions {
  /** The largest body, in bytes. Default 1 MiB. */
  limit?: number
  /** The charset of bodies that declare none. Default UTF-8. */
  charset?: string
  limits?: Partial<Limits>
}

type Middleware = (request: IncomingMessage, response: unknown, next: (error?: unknown) => void) => void

const EXPECTED: Expectations<FormBodyOptions> = { limit: POSITIVE_COUNT, charset: CHARSET, limits: LIMITS }

const MEBIBYTE = 1024 * 1024

/** `parseForm` as middleware, in place of `express.urlencoded()`. */
export function formBody(options: FormBodyOptions = {}): Middleware {
  within('formBody', () => checkOptions(options, EXPECTED))
  const { limit = MEBIBYTE, charset } = options
  const limits = resolveLimits(options.limits)
  // `_body` tells the parsers of Express 4 that the stream is spent.
  return (request: IncomingMessage & { body?: unknown; _body?: boolean }, _response, next) => {
    const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = request.headers
    if (!URLENCODED.test(type) || request.readableDidRead || !request.readable) return next()
    if (encoding.toLowerCase() !== 'identity')
      return next(
        new RequestError(415, 'A compressed form is not supported. Send it with no Content-Encoding.'),
      )
    collect(request, limit, next, (bytes) => {
      try {
        request.body = decodeForm(bytes, type, charset, limits)
        request._body = true
      } catch (error) {
        return next(error)
      }
      next()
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
  const onData = (chunk: Buffer): void => {
    size += chunk.length
    if (size > limit) return stop(tooLarge())
    if (chunks.push(chunk) - joined > MOST_CHUNKS) joined = chunks.push(Buffer.concat(chunks.splice(joined)))
  }
  const onEnd = (): void => {
    request.off('error', onError)
    done(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks))
  }
  const onError = (): void => stop(new RequestError(400, 'The request ended before its body was complete.'))
  request.on('data', onData).on('end', onEnd).on('error', onError)
}
