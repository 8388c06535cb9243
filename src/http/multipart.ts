import { RequestError } from '../errors/request-error.js'
import { encodingOf } from '../input/charset.js'
import type { Limits } from '../input/limits.js'
import { memberOf } from '../input/records.js'
import type { Input } from '../input/records.js'
import { ReceivedFile } from '../input/upload.js'
import type { RawRequest } from './body.js'
import { notUtf8, partsOf } from './part-watch.js'
import { isGarbled, rewrite } from './rewrite.js'

/** Was it seen that the form had only files? A body with no text is then all that was sent. */
export const hadNoText = (raw: RawRequest): boolean => partsOf(raw)?.hasText === false

/** Did the parser meet a chosen file under a name that the body lacks? */
export const hadFileBeside = (raw: RawRequest, body: unknown): boolean =>
  [...(partsOf(raw)?.files ?? [])].some(
    ([name, isChosen]) =>
      isChosen && (memberOf(body, name) ?? memberOf(body, name.replace(/[.[].*/s, ''))) === undefined,
  )

export const FOREIGN_FILES =
  'File rules read only the files of @fastify/multipart, and on Express those of multer and express-fileupload.'

/** Multipart parsers read all text as UTF-8, so a form in another charset is refused whole. */
export function refuseGarbled(input: Input, raw: RawRequest, limits: Limits, allowsFffd: boolean): Input {
  const { _charset_: declared } = input
  if (typeof declared === 'string' && declared !== '' && encodingOf(declared) !== 'utf-8') {
    throw new RequestError(
      415,
      'A multipart form must be sent in UTF-8. Give the form accept-charset="UTF-8".',
    )
  }
  const refusal = partsOf(raw)?.refusal
  if (refusal) throw refusal
  if (allowsFffd) return input
  return rewrite(input, limits, (value, name) => {
    if (isGarbled(name) || isGarbled(value instanceof ReceivedFile ? value.name : value)) throw notUtf8()
    return value
  }) as Input
}
