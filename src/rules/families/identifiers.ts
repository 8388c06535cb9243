import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'

/**
 * Parts joined by a separator. The test splits the text, because a RegExp that repeats a group runs out of stack on
 * some megabytes of it.
 */
function joined(
  separator: '::' | '-' | '.',
  first: string,
  rest: string,
  fewest = 1,
): { test: (text: string) => boolean; source: string } {
  const [isFirst, isRest] = [new RegExp(`^${first}$`), new RegExp(`^${rest}$`)]
  return {
    test(text) {
      const parts = text.split(separator)
      return (
        parts.length >= fewest && parts.every((part, index) => (index === 0 ? isFirst : isRest).test(part))
      )
    },
    source: `${first}(?:${separator.replace('.', '\\.')}${rest})${fewest === 1 ? '*' : `{${fewest - 1},}`}`,
  }
}

const ascii = ({ test, source }: ReturnType<typeof joined>): RuleDefinition => ({
  test,
  facets: { pattern: `^${source}$`, ascii: true },
})

const IDENTIFIER = String.raw`[A-Za-z_]\w*`
const MAJOR = String.raw`(?:0|[1-9]\d*)`
const DECIMAL_VERSION = String.raw`${MAJOR}(?:\.\d+)?`
const isDecimalVersion = new RegExp(`^${DECIMAL_VERSION}$`)
const dottedVersion = joined('.', `v${MAJOR}`, String.raw`\d{1,3}`, 3)

export const identifiers = family({
  IDENTIFIER: { parent: [['REGEX', `^${IDENTIFIER}$`]], facets: { ascii: true } },
  MODULE_NAME: ascii(joined('::', IDENTIFIER, IDENTIFIER)),
  DIST_NAME: ascii(joined('-', IDENTIFIER, IDENTIFIER)),
  VERSION: ascii(joined('.', String.raw`v?\d+`, String.raw`\d+`)),
  STRICT_VERSION: ascii({
    test: (text) => isDecimalVersion.test(text) || dottedVersion.test(text),
    source: `(?:${DECIMAL_VERSION}|${dottedVersion.source})`,
  }),
  // RFC 9562, section 4. The format allows any version and variant.
  UUID: {
    parent: [['REGEX', /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/]],
    facets: { format: 'uuid', ascii: true },
  },
})
