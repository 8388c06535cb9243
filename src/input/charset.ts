import { RequestError } from '../errors/request-error.js'
import { partNamed } from '../on-demand/parts.js'
import { unescapeUtf8 } from './utf8.js'

/** Decodes the name or the value that stands between two positions of a form. */
export type Unescape = (text: string, start: number, end: number) => string

const decoderFor = (label: string): InstanceType<typeof TextDecoder> =>
  new (partNamed('charsets')?.TextDecoder ?? TextDecoder)(label, { fatal: true })

/** The name that `TextDecoder` gives a charset, or `undefined` if no form can be sent in it. */
export function encodingOf(label: string): string | undefined {
  if (/^utf-?8$/i.test(label)) return 'utf-8'
  try {
    // Windows and Java call Shift_JIS cp932, which is no WHATWG label.
    const { encoding } = decoderFor(label.toLowerCase() === 'cp932' ? 'shift_jis' : label)
    // The URL Standard never writes a form in UTF-16: its `&` and `=` would not be single bytes.
    return encoding.startsWith('utf-16') ? undefined : encoding
  } catch {
    return undefined
  }
}

/** The `charset` parameter of a Content-Type header. */
export function charsetOf(contentType: string | undefined): string | undefined {
  return contentType?.includes(';') ? /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1] : undefined
}

export function unescapeFor(label: string | undefined): Unescape {
  if (label === undefined || label === 'UTF-8' || label === 'utf-8') return fromUtf8
  const encoding = encodingOf(label)
  if (encoding === undefined) {
    const name = label.slice(0, 40).replace(/[^\w.:-]/g, '?')
    throw new RequestError(415, `The charset "${name}" is not supported. Send the form in UTF-8.`)
  }
  return encoding === 'utf-8' ? fromUtf8 : fromLegacy(encoding)
}

const wrongBytes = (encoding: string): RequestError =>
  new RequestError(
    400,
    `The form holds bytes that are not valid ${encoding}. ` +
      'Name its charset in the Content-Type header or in a _charset_ field.',
  )

function fromUtf8(text: string, start: number, end: number): string {
  const decoded = unescapeUtf8(text, start, end)
  if (decoded === undefined) throw wrongBytes('UTF-8')
  return decoded
}

function fromLegacy(encoding: string): Unescape {
  const decoder = decoderFor(encoding)
  // Plain ASCII is decoded along with the escapes, because the second byte of a Shift_JIS character may be a letter.
  const decodeRun = (run: string): string => {
    const bytes = run.replace(/%[\da-f]{2}/gi, (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)))
    const codes = new Uint8Array(bytes.length)
    for (let at = 0; at < bytes.length; at++) codes[at] = bytes.charCodeAt(at)
    return decoder.decode(codes)
  }
  return (text, start, end) => {
    try {
      return text
        .slice(start, end)
        .replaceAll('+', ' ')
        .replace(/\p{ASCII}+/gu, decodeRun)
    } catch {
      throw wrongBytes(encoding)
    }
  }
}
