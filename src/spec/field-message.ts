// The field option `message`, whose keys are rules, languages or both.
import { SpecError } from '../errors/spec-error.js'
import { didYouMean } from '../errors/suggest.js'
import { warn } from '../errors/warn.js'
import { isObject } from '../language/kinds.js'
import { ENGINE_ERRORS } from '../messages/pack.js'
import type { Localized, Template } from '../rules/definition.js'
import { isLocale } from '../rules/locale-text.js'
import type { RuleBook } from '../rules/rule-book.js'
import { unionOf } from './field.js'
import type { Field } from './plan.js'

export interface FieldMessage {
  /** For every error of the field. */
  general?: Localized<Template> | undefined
  /** By the name of an error, in lower case. */
  byRule?: ReadonlyMap<string, Localized<Template>>
}

const errorsOf = (field: Field): string[] => [
  ...[...field.rules, ...(unionOf(field)?.rules ?? [])].flatMap(({ parts }) =>
    parts.names.map(({ name }) => name),
  ),
  ...ENGINE_ERRORS,
]

/** Names match in any case, as in a pack. But `id` is Indonesian even beside a rule `ID`. */
const isAmong = (key: string, names: readonly string[]): boolean =>
  names.some((name) => name === key || (key.length > 2 && name.toLowerCase() === key.toLowerCase()))

/** As `setError` is given one. `EN` and `EN_US` are languages all the same. */
const looksLikeError = (key: string): boolean =>
  /^[A-Z][A-Z\d_]*$/.test(key) && !/^[A-Z]{2}(?:_[A-Z]{2})?$/.test(key)

export function messageOf(field: Field): FieldMessage {
  const { message } = field.options
  if (typeof message !== 'object') return { general: message }
  const errors = errorsOf(field)
  const byRule = new Map<string, Localized<Template>>()
  const general: [string, Template][] = []
  for (const [key, wording] of Object.entries(message)) {
    const isError = isAmong(key, errors) || looksLikeError(key)
    // Any other word may be a name for `setError`, or the made-up locale of a pack, so it serves as both.
    if (isError || !isLocale(key)) byRule.set(key.toLowerCase(), wording)
    if (!isError && typeof wording !== 'object') general.push([key, wording])
  }
  return { general: Object.fromEntries(general), byRule }
}

/** Tells of a key that is likely never to be used. `locales` are those of the form's packs. */
export function checkMessageKeys(field: Field, book: RuleBook, locales: readonly string[]): void {
  const { message } = field.options
  if (typeof message !== 'object') return
  const errors = errorsOf(field)
  for (const [key, wording] of Object.entries(message)) {
    if (isAmong(key, errors)) continue
    const advice = didYouMean(key, errors)
    if (looksLikeError(key)) {
      if (!book.has(key) && advice === '') continue
    } else if (isLocale(key) || locales.includes(key)) {
      if (!isObject(wording)) continue
      throw new SpecError(
        `In "message", the rule comes first and the language second: { NOT_NULL: { ${key}: … } }.`,
      )
    }
    warn(`Field "${field.key}": "${key}" in its message is neither one of its rules nor a language.${advice}`)
  }
}
