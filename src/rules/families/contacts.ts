import { dropMarks, foldNumerals, foldWidth, SPACES, TRUNK_ZERO } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { HOST_LABEL } from './hosts.js'

// RFC 5322, section 3.2.3.
const ATOM_CHARACTERS = String.raw`\w!#$%&'*+/=?^\x60{|}~\-`

// A label of any length, which is matched with no backtracking.
const UNMEASURED_LABEL = String.raw`[A-Za-z\d]+(?:-+[A-Za-z\d]+)*`

const foldAddress = (text: string): string => foldWidth(dropMarks(text))

function address(localPart: string, facets: Facets): RuleDefinition {
  const pattern = (label: string): string => String.raw`^${localPart}@${label}(?:\.${label})+$`
  const [quick, exact] = [new RegExp(pattern(UNMEASURED_LABEL)), new RegExp(pattern(HOST_LABEL))]
  return {
    // The limits are those of RFC 5321, section 4.5.3.1. No part of a short address can break one.
    test: (text) =>
      text.length <= 64
        ? quick.test(text)
        : text.length <= 254 && text.indexOf('@') <= 64 && exact.test(text),
    normalize: foldAddress,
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

/** DNS has room for 253 characters, and Punycode spends at least one on each letter. */
const LONGEST_HOST = 253

function hasTooManyLetters(authority: string): boolean {
  if (authority.length <= LONGEST_HOST) return false
  const host = authority.slice(authority.lastIndexOf('@') + 1).normalize('NFC')
  return (host.match(/\P{ASCII}/gu)?.length ?? 0) > LONGEST_HOST
}

function isHttpUrl(text: string): boolean {
  const [, authority, slashes] = /^https?:\/{2}[/\\]*([^/\\?#]*)(\/\/)?/i.exec(text) ?? []
  if (authority === undefined || authority.length > LONGEST_AUTHORITY || /[\s\p{Cc}]/u.test(text))
    return false
  if (hasTooManyLetters(authority)) return false
  // A second scheme, pasted after the first, would be read as the host.
  if (/^https?:$/i.test(authority) || (slashes && /^https?$|^[a-z]+:$/i.test(authority))) return false
  // Once optimized, Node 20's URL.canParse misjudges Latin-1 text. A fragment from beyond Latin-1 keeps it off that
  // path, and changes no verdict. `new URL` would throw, which takes ten times as long.
  return URL.canParse(`${text}#…`) && (!ODD_HOST.test(authority) || !isOddHost(new URL(text).hostname))
}

/** A sign that no host name has, or an empty label. The URL parser lets both through. */
const ODD_HOST = /[^\w.-]|^\.|\.\./

const isOddHost = (host: string): boolean => !host.startsWith('[') && ODD_HOST.test(host)

/** A path or a query may hold full-width letters, or a direction mark, on purpose. */
function normalizeUrl(text: string): string {
  const fold = (url: string): string => url.replace(/^[^/／]*[/／]{2}[^/／?？#＃]*.?/, foldWidth)
  const [folded, bare] = [fold(text), dropMarks(text)]
  return bare === text || isHttpUrl(folded) ? folded : fold(bare)
}

const EMAIL = address(String.raw`[${ATOM_CHARACTERS}]+(?:\.[${ATOM_CHARACTERS}]+)*`, {
  format: 'email',
  html: { type: 'email' },
})

/** The address with its domain in Punycode; `''` if the conversion would fail, or quietly mend what was typed. */
function toAsciiAddress(text: string): string {
  const at = text.indexOf('@') + 1
  const domain = text.slice(at)
  if (/^[\w.-]*$/.test(domain)) return text
  // Punycode would hide a hyphen at the end of a label.
  if (/(?:^|\.)-|-(?:\.|$)/.test(domain)) return ''
  if (text.length > 254 || /[^\p{L}\p{M}\p{Nd}.·・-]/u.test(domain.replace(/[\u200C\u200D]/g, ''))) return ''
  if (/(?![\u200C\u200D])\p{DI}/u.test(domain) || domain.normalize('NFKC') !== domain.normalize('NFC'))
    return ''
  try {
    return text.slice(0, at) + new URL(`http://${domain}`).hostname
  } catch {
    return ''
  }
}

export const PHONE_PUNCTUATION = new RegExp(`[${SPACES}()-]+`, 'g')

export const contacts = family({
  EMAIL,
  EMAIL_IDN: {
    test: (text: string) => EMAIL.test?.(toAsciiAddress(text)),
    normalize: foldAddress,
    // A browser's email input may send the domain in Punycode, and not as it was typed.
    facets: {
      pattern: '^[^@]{1,64}@[^@]+$',
      maxLength: 254,
      approximate: true,
      html: { inputmode: 'email' },
    },
  },
  // Japanese mobile carriers issued addresses with doubled and trailing dots, and they are still in use.
  EMAIL_LOOSE: address(`[${ATOM_CHARACTERS}][.${ATOM_CHARACTERS}]*`, { html: { inputmode: 'email' } }),
  HTTP_URL: {
    test: isHttpUrl,
    normalize: normalizeUrl,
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
    normalize: (text: string) => foldNumerals(text).replace(TRUNK_ZERO, '$1').replace(PHONE_PUNCTUATION, ''),
    cleanIfPassing: true,
    facets: { ascii: true, html: { type: 'tel' } },
  },
})
