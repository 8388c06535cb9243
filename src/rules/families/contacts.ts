import { foldWidth, foldWidthAndDashes, SPACES } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { HOST_LABEL } from './hosts.js'

// RFC 5322, section 3.2.3.
const ATOM_CHARACTERS = String.raw`\w!#$%&'*+/=?^\x60{|}~\-`

// A label of any length, which is matched with no backtracking.
const UNMEASURED_LABEL = String.raw`[A-Za-z\d]+(?:-+[A-Za-z\d]+)*`

function address(localPart: string, facets: Facets): RuleDefinition {
  const pattern = (label: string): string => String.raw`^${localPart}@${label}(?:\.${label})+$`
  const [quick, exact] = [new RegExp(pattern(UNMEASURED_LABEL)), new RegExp(pattern(HOST_LABEL))]
  return {
    // The limits are those of RFC 5321, section 4.5.3.1. No part of a short address can break one.
    test: (text) =>
      text.length <= 64
        ? quick.test(text)
        : text.length <= 254 && text.indexOf('@') <= 64 && exact.test(text),
    normalize: foldWidth,
    cleanIfPassing: true,
    facets: {
      pattern: exact.source,
      allOf: [{ pattern: '^[^@]{1,64}@' }],
      maxLength: 254,
      ascii: true,
      ...facets,
    },
  }
}

/** No host name comes near this, and turning a longer one into Punycode takes more than linear time. */
const LONGEST_AUTHORITY = 2048

function isHttpUrl(text: string): boolean {
  const authority = /^https?:\/{2}[/\\]*([^/\\?#]*)/i.exec(text)?.[1]
  if (authority === undefined || authority.length > LONGEST_AUTHORITY || /[\s\p{Cc}]/u.test(text))
    return false
  // Once optimized, Node 20's URL.canParse misjudges Latin-1 text. A fragment from beyond Latin-1 keeps it off that
  // path, and changes no verdict. `new URL` would throw, which takes ten times as long.
  return URL.canParse(`${text}#…`)
}

export const PHONE_PUNCTUATION = new RegExp(`[${SPACES}()-]+`, 'g')

export const contacts = family({
  EMAIL: address(String.raw`[${ATOM_CHARACTERS}]+(?:\.[${ATOM_CHARACTERS}]+)*`, {
    format: 'email',
    html: { type: 'email' },
  }),
  // Japanese mobile carriers issued addresses with doubled and trailing dots, and they are still in use.
  EMAIL_LOOSE: address(`[${ATOM_CHARACTERS}][.${ATOM_CHARACTERS}]*`, { html: { inputmode: 'email' } }),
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
    cleanIfPassing: true,
    facets: { ascii: true, html: { type: 'tel' } },
  },
})
