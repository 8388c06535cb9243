import { family } from '../definition.js'

// XML 1.0, section 2.3.
const NAME_START = [
  ':',
  '_',
  'A-Z',
  'a-z',
  '\xC0-\xD6',
  '\xD8-\xF6',
  '\xF8-\u02FF',
  '\u0370-\u037D',
  '\u037F-\u1FFF',
]
  .concat(
    '\u200C-\u200D',
    '\u2070-\u218F',
    '\u2C00-\u2FEF',
    '\u3001-\uD7FF',
    '\uF900-\uFDCF',
    '\uFDF0-\uFFFD',
  )
  .concat('\u{10000}-\u{EFFFF}')
const NAME_REST = NAME_START.concat('-', '.', '0-9', '\xB7', '\u0300-\u036F', '\u203F-\u2040')

export const markup = family({
  // HTML's "valid simple colour".
  COLOR: { parent: [['REGEX', /^#[\dA-Fa-f]{6}$/]], facets: { ascii: true, html: { type: 'color' } } },
  // Not exported as xs:token, which would tidy the spaces before it looked at them.
  TOKEN: {
    test: (text: string) => !/[\t\n\r]|^ | $| {2}/.test(text),
    facets: { pattern: String.raw`^[^\t\n\r ]+(?: [^\t\n\r ]+)*$` },
  },
  XML_NAME: { parent: [['CHARSET', NAME_START, NAME_REST]], facets: { xsd: { type: 'Name' } } },
})
