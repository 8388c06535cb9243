import { isRecord } from './records.js'
import { uploadOf } from './upload.js'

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

/** Is everything in it empty once `clean` has run? What lies deeper than `depth` counts as content. */
export function isAllEmpty(sent: unknown, clean: (text: string) => string, depth: number): boolean {
  if (Array.isArray(sent) || isRecord(sent)) {
    return depth >= 0 && Object.values(sent).every((member) => isAllEmpty(member, clean, depth - 1))
  }
  const text = textOf(sent)
  return text !== undefined && clean(text) === ''
}
