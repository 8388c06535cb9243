import { bytesOf, utf8Length } from '../../language/bytes.js'
import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import type { Facets } from '../facets.js'
import { isJson } from '../json-text.js'
import type { Converts } from '../rule-types.js'
import { without } from './strings.js'

export type EncodingRules = Converts<'BASE64' | 'BASE64URL' | 'HEX', Uint8Array> & Converts<'JSON', unknown>

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'

const fromBase64 = (text: string): Uint8Array =>
  bytesOf(text, 6, (digit) => (digit === '-' ? 62 : digit === '_' ? 63 : BASE64_DIGITS.indexOf(digit)))

const fromHex = (text: string): Uint8Array => bytesOf(text, 4, (digit) => parseInt(digit, 16))

const binary = (
  value: (text: string) => Uint8Array,
  test: (text: string) => boolean,
  facets: Facets,
): RuleDefinition => ({
  test,
  value,
  facets: { type: 'string', ascii: true, ...facets },
})

function byteLength(min: number, max = Infinity): (text: string) => boolean {
  checkBounds(min, max)
  return (text) => {
    const bytes = utf8Length(text)
    return bytes >= min && bytes <= max
  }
}

// RFC 4648, sections 4, 5 and 8.
export const encodings = family({
  BASE64: binary(fromBase64, (text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text), {
    contentEncoding: 'base64',
    pattern: String.raw`^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$`,
    xsd: { type: 'base64Binary' },
  }),
  BASE64URL: binary(
    fromBase64,
    (text) =>
      /^[\w-]*={0,2}$/.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1),
    { contentEncoding: 'base64url', pattern: String.raw`^(?:[\w-]{4})*(?:[\w-]{2}(?:==)?|[\w-]{3}=?)?$` },
  ),
  HEX: binary(fromHex, (text) => text.length % 2 === 0 && /^[\da-f]*$/i.test(text), {
    contentEncoding: 'base16',
    pattern: String.raw`^(?:[\dA-Fa-f]{2})*$`,
    xsd: { type: 'hexBinary' },
  }),
  JSON: {
    test: isJson,
    value: (text: string): unknown => JSON.parse(text),
    traits: { parsesJson: true },
    facets: { type: 'string', contentMediaType: 'application/json', approximate: true },
  },
  // Under the u flag, the range of surrogates matches only those that stand alone.
  TEXT: without(String.raw`\x00-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\u{D800}-\u{DFFF}`),
  BYTE_LENGTH: {
    args: { min: 'minCount', max: 'maxCount?' },
    create: byteLength,
    facets: (min: number, max?: number) => ({
      minLength: Math.ceil(min / 4),
      maxLength: max,
      approximate: true,
    }),
  },
})
