import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'

const ascii = (pattern: RegExp): RuleDefinition => ({ parent: [['REGEX', pattern]], facets: { ascii: true } })

export const identifiers = family({
  IDENTIFIER: ascii(/^[A-Za-z_]\w*$/),
  MODULE_NAME: ascii(/^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/),
  DIST_NAME: ascii(/^[A-Za-z_]\w*(?:-[A-Za-z_]\w*)*$/),
  VERSION: ascii(/^v?\d+(?:\.\d+)*$/),
  STRICT_VERSION: ascii(/^(?:(?:0|[1-9]\d*)(?:\.\d+)?|v(?:0|[1-9]\d*)(?:\.\d{1,3}){2,})$/),
  // RFC 9562, section 4. The format allows any version and variant.
  UUID: {
    parent: [['REGEX', /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/]],
    facets: { format: 'uuid', ascii: true },
  },
})
