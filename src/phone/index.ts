// The full metadata: the smaller sets know only how long a number may be.
import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/max'
import { SpecError } from '../errors/spec-error.js'
import { foldNumerals } from '../input/typed-text.js'
import type { Behaviour, RuleDefinition } from '../rules/definition.js'
import { bookOf } from '../rules/registry.js'
import type { Registry } from '../rules/registry.js'

/** Digits and what people put between them. That leaves out an extension, which E.164 would drop. */
const WRITTEN_NUMBER = /^\(?[\d+][\d ().\-/\xA0]{1,40}$/

function phone(defaultCountry?: string): Behaviour {
  if (defaultCountry !== undefined && !isSupportedCountry(defaultCountry))
    throw new SpecError(`Unknown region "${defaultCountry}". Use a code such as "JP".`)
  const read = (text: string): string | undefined => {
    if (!WRITTEN_NUMBER.test(text)) return undefined
    const parsed = parsePhoneNumberFromString(text.replace(/^\((\+\d{1,3})\)/, '$1'), {
      defaultCountry,
      extract: false,
    })
    return parsed?.isValid() && parsed.ext === undefined ? parsed.number : undefined
  }
  return { test: (text) => read(text) !== undefined, value: read }
}

const PHONE: RuleDefinition = {
  args: { region: 'text?' },
  create: phone,
  normalize: foldNumerals,
  facets: { type: 'string', approximate: true, html: { type: 'tel' } },
  message: {
    en: (label, ...[region]: [string?]) =>
      `${label} must be a real phone number${region ? '' : ', starting with + and the country code'}`,
    ja: (label, ...[region]: [string?]) =>
      `${label}は${region ? '' : '「+」と国番号から始まる'}正しい電話番号で入力してください`,
  },
}

/**
 * Adds the rule `PHONE` to a registry, or to the default one. A `PHONE` of your own wins over it.
 *
 * @example
 * phoneRules()
 * check({ tel: '020 7946 0000' }, [['tel', [['PHONE', 'GB']]]]).values // { tel: '+442079460000' }
 */
export function phoneRules(registry?: Registry): void {
  bookOf(registry).offer('PHONE', PHONE)
}
