import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import { isIpv6 } from './hosts.js'

// RFC 3986, appendix A: unreserved, sub-delims, and the % of an escape.
const PLAIN = String.raw`\w\-.~!$&'()*+,;=%`

// RFC 3987, section 2.2: ucschar, less the direction marks that section 4.1 forbids, and iprivate.
const plane = (number: number): string =>
  String.raw`\u{${number.toString(16)}0000}-\u{${number.toString(16)}FFFD}`
const UCS =
  String.raw`\xA0-\u200D\u2010-\u2029\u202F-\uD7FF\uF900-\uFDCF\uFDF0-\uFFEF\u{E1000}-\u{EFFFD}` +
  Array.from({ length: 13 }, (_, index) => plane(index + 1)).join('')
const PRIVATE = String.raw`\uE000-\uF8FF${plane(15)}${plane(16)}`

// RFC 3986, appendix B: splits any text into the five components, which are then judged one by one.
const COMPONENTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/s

function onlyOf(characters: string): (text: string | undefined) => boolean {
  const stray = new RegExp(`[^${characters}]|%(?![\\dA-Fa-f]{2})`, 'u')
  return (text = '') => !stray.test(text)
}

function grammar(letters: string, queryLetters: string, needsScheme: boolean): (text: string) => boolean {
  const isName = onlyOf(PLAIN + letters)
  const isUser = onlyOf(`${PLAIN}${letters}:`)
  const isPathOrFragment = onlyOf(`${PLAIN}${letters}:@/?`)
  const isQuery = onlyOf(`${PLAIN}${letters}${queryLetters}:@/?`)

  const isAuthority = (authority: string): boolean => {
    const at = authority.indexOf('@')
    const [, literal, name] = /^(?:\[([^\]]*)\]|([^:]*))(?::\d*)?$/.exec(authority.slice(at + 1)) ?? []
    if (at >= 0 && !isUser(authority.slice(0, at))) return false
    if (literal === undefined) return name !== undefined && isName(name)
    return isIpv6(literal) || /^v[\da-f]+\.[\w\-.~!$&'()*+,;=:]+$/i.test(literal)
  }

  return (text) => {
    const [, scheme, authority, path, query, fragment] = COMPONENTS.exec(text) ?? []
    // The first segment of a relative path holds no colon, so whatever stands before one must be a scheme.
    if (scheme === undefined ? needsScheme : !/^[a-z][a-z\d+\-.]*$/i.test(scheme)) return false
    return (
      (authority === undefined || isAuthority(authority)) &&
      isPathOrFragment(path) &&
      isQuery(query) &&
      isPathOrFragment(fragment)
    )
  }
}

const format = (name: string, test: (text: string) => boolean): RuleDefinition => ({
  test,
  facets: { format: name, xsd: { type: 'anyURI', approximate: true } },
})

// RFC 8141, section 2. What follows ?+ or ?= is at least one path character.
const URN = /^[Uu][Rr][Nn]:[A-Za-z\d][A-Za-z\d-]{0,30}[A-Za-z\d]:[^/?#][^?#]*(?:\?[+=][^/?#][^#]*)?(?:#.*)?$/

export const uris = family({
  URI: format('uri', grammar('', '', true)),
  URI_REFERENCE: format('uri-reference', grammar('', '', false)),
  IRI: format('iri', grammar(UCS, PRIVATE, true)),
  IRI_REFERENCE: format('iri-reference', grammar(UCS, PRIVATE, false)),
  URN: { parent: ['URI', ['REGEX', URN]] },
})
