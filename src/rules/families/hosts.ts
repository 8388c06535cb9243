import { family } from '../definition.js'

// RFC 1123, section 2.1.
export const HOST_LABEL = String.raw`[A-Za-z\d](?:[A-Za-z\d\-]{0,61}[A-Za-z\d])?`

const HOST_NAME = new RegExp(String.raw`^${HOST_LABEL}(?:\.${HOST_LABEL})*$`)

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
    parent: [
      ['LENGTH', 1, 253],
      ['REGEX', HOST_NAME],
    ],
    facets: { format: 'hostname', ascii: true },
  },
  IPV4: { parent: [['REGEX', IPV4]], facets: { format: 'ipv4', ascii: true } },
  IPV6: { test: isIpv6, facets: { format: 'ipv6', ascii: true } },
})
