import { SpecError } from '../../errors/spec-error.js'
import { foldNumerals } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { Facets } from '../facets.js'
import { BIG_INTEGER, decimalOf, digitsValue, numberOf } from '../number-text.js'
import type { Converts } from '../rule-types.js'

export type NumberRules = Converts<'NUMBER' | 'INT' | 'UINT', number> &
  Converts<'BIGINT', bigint> &
  Converts<'DECIMAL', string>

/** How every rule for numbers is normalized. */
export const NUMERALS = { normalize: foldNumerals, cleanIfPassing: true }

const SAFE = Number.MAX_SAFE_INTEGER

function isSafeFrom(text: string, start: number): boolean {
  const value = digitsValue(text, start, text.length)
  return value >= 0 && value <= SAFE
}

function decimalPattern(digits: number, scale: number): RegExp {
  if (digits === 0 || scale > digits) {
    throw new SpecError(
      'digits counts both sides of the point, so it must be 1 or more, and no less than scale.',
    )
  }
  const whole = digits > scale ? String.raw`0*\d{1,${digits - scale}}` : '0+'
  const fraction = String.raw`\.\d{1,${scale}}`
  return new RegExp(scale > 0 ? `^[+-]?(?:${whole}(?:${fraction})?|${fraction})$` : `^[+-]?${whole}$`)
}

/** Divides in decimal: in binary, 0.3 is no multiple of 0.1. */
function multipleOf(step: number): (text: string) => boolean {
  if (step <= 0) throw new SpecError('The step must be above 0.')
  const divisor = decimalOf(String(step))
  return (text) => {
    if (Number.isNaN(numberOf(text))) return false
    const { digits, power } = decimalOf(text)
    if (digits === '') return true
    // The step has under four factors of 2 or 5 for each digit, so more zeros than that change nothing.
    const zeros = Math.min(power - divisor.power, 4 * divisor.digits.length)
    return zeros >= 0 && (BigInt(digits) * 10n ** BigInt(zeros)) % BigInt(divisor.digits) === 0n
  }
}

function identityOfDecimal(text: string): string {
  const { digits, power } = decimalOf(text)
  return digits === '' ? '0' : `${text.startsWith('-') ? '-' : ''}${digits}e${power}`
}

export const numbers = family({
  NUMBER: {
    test: (text: string) => !Number.isNaN(numberOf(text)),
    value: numberOf,
    ...NUMERALS,
    facets: { type: 'number', ascii: true },
  },
  INT: {
    parent: 'NUMBER',
    coversParent: true,
    test: (text: string) =>
      isSafeFrom(text, 0) || ((text[0] === '-' || text[0] === '+') && isSafeFrom(text, 1)),
    facets: { type: 'integer', minimum: -SAFE, maximum: SAFE },
  },
  UINT: {
    parent: 'INT',
    coversParent: true,
    test: (text: string) => isSafeFrom(text, 0),
    facets: {
      minimum: 0,
      html: { inputmode: 'numeric' },
      xsd: { type: 'nonNegativeInteger', pattern: String.raw`^\d+$` },
    },
  },
  BIGINT: {
    parent: [['REGEX', BIG_INTEGER]],
    exactNumbers: true,
    value: (text: string) => BigInt(text),
    ...NUMERALS,
    facets: { type: 'string', ascii: true, xsd: { type: 'integer' } },
  },
  DECIMAL: {
    args: { digits: 'count', scale: 'count' },
    parent: (digits: number, scale: number) => [['REGEX', decimalPattern(digits, scale)]],
    exactNumbers: true,
    value: (text: string) => text,
    traits: { identity: identityOfDecimal },
    ...NUMERALS,
    facets: (totalDigits: number, fractionDigits: number): Facets => ({
      type: 'string',
      ascii: true,
      xsd: { type: 'decimal', totalDigits, fractionDigits },
    }),
  },
  MULTIPLE_OF: {
    args: { step: 'number' },
    create: multipleOf,
    ...NUMERALS,
    facets: (step: number): Facets => ({ type: 'number', multipleOf: step }),
  },
})
