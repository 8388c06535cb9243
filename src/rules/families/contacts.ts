import { foldWidth, foldWidthAndDashes, SPACES } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { HOST_LABEL, isHostName } from './hosts.js'

// RFC 5322, section 3.2.3.
const ATOM_CHARACTERS = String.raw`\w!#$%&'*+/=?^\x60{|}~\-`
const IS_ATOM = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(new RegExp(`[${ATOM_CHARACTERS}]`).test(String.fromCharCode(code))),
)

const DOT = 0x2e
const AT = 0x40

/** The limits of 64 and 254 are those of RFC 5321, section 4.5.3.1. */
function isAddress(text: string, looseDots: boolean): boolean {
  if (text.length > 254) return false
  let previous = DOT
  for (let index = 0; index <= 64 && index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === AT) return index > 0 && (looseDots || previous !== DOT) && isHostName(text, index + 1, 2)
    if (code === DOT ? previous === DOT && (index === 0 || !looseDots) : code > 127 || IS_ATOM[code] === 0)
      return false
    previous = code
  }
  return false
}

const address = (localPart: string, facets: Facets): Omit<RuleDefinition, 'test'> => ({
  normalize: foldWidth,
  facets: {
    pattern: String.raw`^${localPart}@${HOST_LABEL}(?:\.${HOST_LABEL})+$`,
    allOf: [{ pattern: '^[^@]{1,64}@' }],
    maxLength: 254,
    ascii: true,
    ...facets,
  },
})

/** No host name comes near this, and turning a longer one into Punycode takes more than linear time. */
const LONGEST_AUTHORITY = 2048

function isHttpUrl(text: string): boolean {
  const authority = /^https?:\/{2}[/\\]*([^/\\?#]*)/i.exec(text)?.[1]
  if (authority === undefined || authority.length > LONGEST_AUTHORITY || /[\s\p{Cc}]/u.test(text))
    return false
  // Once optimized, Node 20's URL.canParse misjudges Latin-1 text.
  try {
    return Boolean(new URL(text))
  } catch {
    return false
  }
}

export const PHONE_PUNCTUATION = new RegExp(`[${SPACES}()-]+`, 'g')

export const contacts = family({
  EMAIL: {
    test: (text: string) => isAddress(text, false),
    ...address(String.raw`[${ATOM_CHARACTERS}]+(?:\.[${ATOM_CHARACTERS}]+)*`, {
      format: 'email',
      html: { type: 'email' },
    }),
  },
  // Japanese mobile carriers issued addresses with doubled and trailing dots, and they are still in use.
  EMAIL_LOOSE: {
    test: (text: string) => isAddress(text, true),
    ...address(`[${ATOM_CHARACTERS}][.${ATOM_CHARACTERS}]*`, { html: { inputmode: 'email' } }),
  },
  HTTP_URL: {
    test: isHttpUrl,
    // A path or a query may hold full-width letters on purpose.
    normalize: (text: string) => text.replace(/^[^/／]*[/／]{2}[^/／?？#＃]*.?/, foldWidth),
    facets: {
      pattern: String.raw`^[Hh][Tt]{2}[Pp][Ss]?://\S+$`,
      approximate: true,
      html: { type: 'url' },
      xsd: { type: 'anyURI' },
    },
  },
  // ITU-T E.164.
  TEL: {
    parent: [['REGEX', /^\+\d{7,15}$/]],
    normalize: (text: string) => foldWidthAndDashes(text).replace(PHONE_PUNCTUATION, ''),
    facets: { ascii: true, html: { type: 'tel' } },
  },
})
