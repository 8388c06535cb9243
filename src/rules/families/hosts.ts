import { family } from '../definition.js'

export const HOST_LABEL = String.raw`[A-Za-z\d](?:[A-Za-z\d\-]{0,61}[A-Za-z\d])?`

const DOT = 0x2e
const HYPHEN = 0x2d

const isLetterOrDigit = (code: number): boolean =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || (code >= 0x30 && code <= 0x39)

/** Is the text from `start` on a host name (RFC 1123, section 2.1) of at least so many labels? */
export function isHostName(text: string, start: number, fewestLabels: number): boolean {
  let labels = 1
  let labelStart = start
  let previous = DOT
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (!isLetterOrDigit(code)) {
      if (previous === DOT) return false
      if (code === DOT) {
        if (previous === HYPHEN || index - labelStart > 63) return false
        labels++
        labelStart = index + 1
      } else if (code !== HYPHEN) return false
    }
    previous = code
  }
  return previous !== DOT && previous !== HYPHEN && text.length - labelStart <= 63 && labels >= fewestLabels
}

// RFC 3986, section 3.2.2: no leading zeros, which some programs read as octal.
const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`
const IPV4 = new RegExp(String.raw`^${OCTET}\.${OCTET}\.${OCTET}\.${OCTET}$`)

/** RFC 4291, section 2.2. */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false
  const tail = text.slice(text.lastIndexOf(':') + 1)
  // An IPv4 address may stand for the last two groups.
  const halves = (IPV4.test(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::')
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')))
  if (halves.length > 2 || !groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false
  return halves.length === 2 ? groups.length < 8 : groups.length === 8
}

export const hosts = family({
  HOSTNAME: {
    test: (text: string) => text.length <= 253 && isHostName(text, 0, 1),
    facets: {
      format: 'hostname',
      pattern: String.raw`^${HOST_LABEL}(?:\.${HOST_LABEL})*$`,
      maxLength: 253,
      ascii: true,
    },
  },
  IPV4: { parent: [['REGEX', IPV4]], facets: { format: 'ipv4', ascii: true } },
  IPV6: { test: isIpv6, facets: { format: 'ipv6', ascii: true } },
})
