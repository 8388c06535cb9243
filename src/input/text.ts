import { uploadOf } from './upload.js'

/**
 * What the view's hidden input sends for a box that is not ticked. The box is then false whatever its default, and yet
 * empty: a hidden 0 would fill in a blank subform, and satisfy `ANY`.
 */
export const UNTICKED = 'unticked'

/** The text that rules see for what was sent: `''` when it is empty, `undefined` when it is no single value. */
export function textOf(sent: unknown): string | undefined {
  if (typeof sent === 'string') return sent
  if (typeof sent === 'number') return numberText(sent)
  if (typeof sent === 'boolean' || typeof sent === 'bigint') return String(sent)
  return uploadOf(sent) === '' ? '' : undefined
}

/** JavaScript writes 0.0000001 as 1e-7, which is not how it was sent and which `DECIMAL` would refuse. */
function numberText(number: number): string {
  const text = String(number)
  if (Number.isInteger(number) || !text.includes('e-')) return text
  const [digits = '', exponent] = String(Math.abs(number)).replace('.', '').split('e-')
  return `${number < 0 ? '-' : ''}0.${'0'.repeat(Number(exponent) - 1)}${digits}`
}

/** Might this JSON number have lost digits? A double keeps every safe integer, and any 15 significant digits. */
export function isRounded(sent: unknown): boolean {
  if (typeof sent !== 'number' || Number.isSafeInteger(sent)) return false
  return Number.isInteger(sent) || Number(sent.toPrecision(15)) !== sent
}

/** A typed value, such as a default, as the text that would give it; `''` for one that no single text gives. */
export function textOfValue(value: unknown): string {
  return value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString() : (textOf(value) ?? '')
}
