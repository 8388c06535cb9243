import { booleans, type BooleanRules } from './families/booleans.js'
import { charsets } from './families/charsets.js'
import { choices, type ChoiceRules } from './families/choices.js'
import { codes } from './families/codes.js'
import { combinators, type CombinatorRules } from './families/combinators.js'
import { comparisons } from './families/comparisons.js'
import { contacts } from './families/contacts.js'
import { dateBounds } from './families/date-bounds.js'
import { dates, type DateRules } from './families/dates.js'
import { encodings, type EncodingRules } from './families/encodings.js'
import { files, type FileRules } from './families/files.js'
import { filters } from './families/filters.js'
import { hosts } from './families/hosts.js'
import { identifiers } from './families/identifiers.js'
import { instants, type InstantRules } from './families/instants.js'
import { japanese } from './families/japanese.js'
import { lists } from './families/lists.js'
import { markup } from './families/markup.js'
import { numberFormats } from './families/number-formats.js'
import { numbers, type NumberRules } from './families/numbers.js'
import { presence, type PresenceRules } from './families/presence.js'
import { ranges, type RangeRules } from './families/ranges.js'
import { relations, type RelationRules } from './families/relations.js'
import { rfc3339 } from './families/rfc3339.js'
import { strings, type StringRules } from './families/strings.js'
import { structures } from './families/structures.js'
import { text } from './families/text.js'
import { uris } from './families/uris.js'

export const BUILT_IN = {
  ...booleans,
  ...charsets,
  ...choices,
  ...codes,
  ...combinators,
  ...comparisons,
  ...contacts,
  ...dateBounds,
  ...dates,
  ...encodings,
  ...files,
  ...filters,
  ...hosts,
  ...identifiers,
  ...instants,
  ...japanese,
  ...lists,
  ...markup,
  ...numberFormats,
  ...numbers,
  ...presence,
  ...ranges,
  ...relations,
  ...rfc3339,
  ...strings,
  ...structures,
  ...text,
  ...uris,
}

/** The names that came after the first release. A program may have had them first, and then it keeps them. */
export const NEWER: ReadonlySet<string> = new Set([
  'CHECK',
  'ENCODING',
  'EMAIL_IDN',
  'EMPTY_IF',
  'GRAPHEME_LENGTH',
  'REQUIRED_UNLESS',
  'SECRET',
  ...Object.keys({ ...codes, ...dateBounds, ...numberFormats, ...structures }),
])

export type BuiltInName = keyof typeof BUILT_IN

/** The built-in rules that are no alias, and so need wording of their own. */
export type WordedName = {
  [Name in BuiltInName]: (typeof BUILT_IN)[Name] extends string ? never : Name
}[BuiltInName]

/**
 * What inference knows of each rule. Add yours by augmenting it: `value` is the type that the rule converts to, and
 * `required: true` marks a presence rule.
 *
 * @example
 * declare module 'formvet' {
 *   interface Rules {
 *     YEN: { value: number }
 *   }
 * }
 */
export interface Rules
  extends
    BooleanRules,
    ChoiceRules,
    CombinatorRules,
    DateRules,
    EncodingRules,
    FileRules,
    InstantRules,
    NumberRules,
    PresenceRules,
    RangeRules,
    RelationRules,
    StringRules {}
