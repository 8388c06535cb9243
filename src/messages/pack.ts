import { show, SpecError, within } from '../errors/spec-error.js'
import { isList, isObject, isText } from '../language/kinds.js'
import { checkOptions } from '../options/check-options.js'
import { OBJECT, TEXT } from '../options/expectations.js'
import type { Expectation, Expectations } from '../options/expectations.js'
import type { WordedName } from '../rules/built-in.js'
import { TEMPLATE } from '../rules/definition.js'
import type { Template } from '../rules/definition.js'
import type { Cause } from './causes.js'

/** The wording of one language. Rule names match in any case. */
export interface Pack {
  readonly locale: string
  /** Wording by rule, and `default` for a rule that has none. */
  readonly function?: Readonly<Record<string, Template>>
  /** Labels by key. */
  readonly param?: Readonly<Record<string, string>>
  /** Wording by `key.rule`. */
  readonly message?: Readonly<Record<string, Template>>
  /** What to retype, by cause or by rule. `[_1]` is the message that the hint adds to. */
  readonly hint?: Readonly<Record<string, Template>>
  /** The words of `formvet/view`. `form` is also the label of the key `''`. */
  readonly view?: Readonly<Partial<Record<ViewWord, Template>>>
}

export type ViewWord =
  | 'form'
  | 'summary'
  | 'required'
  | 'choose'
  | 'none'
  | 'yes'
  | 'no'
  | 'row'
  | 'entry'
  | 'within'
  | 'year'
  | 'month'
  | 'day'
  | 'hour'
  | 'minute'
  | 'second'
  | 'part'

/** The errors that the engine itself reports. */
export const ENGINE_ERRORS = [
  'FORMAT',
  'SCALAR',
  'OBJECT',
  'LIST',
  'FILE',
  'UNKNOWN',
  'TOO_MANY',
  'TRUNCATED',
  'CHECK',
  'ENCODING',
] as const

export type EngineError = (typeof ENGINE_ERRORS)[number]

/** A pack with no gap: the build fails when a new rule has no wording. FILTER and FORM never fail themselves. */
export interface CompletePack extends Pack {
  readonly function: Readonly<
    Record<Lowercase<Exclude<WordedName, 'FILTER' | 'FORM'> | EngineError> | 'default', Template>
  >
  readonly hint: Readonly<Record<Cause, Template> & Record<string, Template>>
  readonly view: Readonly<Record<ViewWord, Template>>
}

export const SECTIONS = ['function', 'param', 'message', 'hint', 'view'] as const

// The tag goes into the Content-Language header, so it is checked strictly.
const isLanguageTag = (value: unknown): boolean =>
  isText(value) && /^[a-z]{2,8}(?:[-_][a-z\d]{1,8})*$/i.test(value)

// YAML reads a section with nothing in it as null.
const SECTION: Expectation = [OBJECT[0], (value) => value === null || OBJECT[1](value)]

const PACK: Expectations<Pack> = {
  locale: TEXT,
  function: SECTION,
  param: SECTION,
  message: SECTION,
  hint: SECTION,
  view: SECTION,
}

function refuseName(given: unknown): void {
  if (!isText(given)) return
  throw new SpecError(
    `${show(given)} is a name, and a pack is an object. Import { en, ja } from 'formvet/messages' and write messages: [en, ja].`,
  )
}

function checkPack(pack: unknown): void {
  refuseName(pack)
  if (!isObject(pack) || !isLanguageTag(pack.locale)) {
    throw new SpecError("A pack is an object with a language tag, such as { locale: 'fr', function: { … } }.")
  }
  checkOptions(pack, PACK)
  for (const section of SECTIONS) {
    const [wanted, accepts] = section === 'param' ? TEXT : TEMPLATE
    for (const [name, wording] of Object.entries(pack[section] ?? {})) {
      if (!accepts(wording))
        throw new SpecError(`${section}["${name}"] must be ${wanted}, not ${show(wording)}.`)
    }
  }
}

export const PACKS: Expectation = [
  'a list of one or more packs, such as [en, ja]',
  (value) => {
    within('messages', () => refuseName(value))
    if (!isList(value)) return false
    value.forEach((pack, index) => within(`messages[${index}]`, () => checkPack(pack)))
    return value.length > 0
  },
]

/** A subform's pack as its parent must read it: with the subform's key before every key. */
export function packUnder(prefix: string, pack: Pack): Pack {
  const rekey = <T>(section: Readonly<Record<string, T>> | undefined): Record<string, T> =>
    Object.fromEntries(
      Object.entries(section ?? {}).map(([key, wording]) => [
        prefix === '' ? key : `${prefix}.${key}`,
        wording,
      ]),
    )
  return { ...pack, param: rekey(pack.param), message: rekey(pack.message) }
}
