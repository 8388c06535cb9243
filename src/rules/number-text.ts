const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i

/** The value of a run of ASCII digits; -1 if it is empty or holds anything else. Exact while it is a safe integer. */
export function digitsValue(text: string, start: number, end: number): number {
  let value = 0
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48
    if (!(digit >= 0 && digit <= 9)) return -1
    value = value * 10 + digit
  }
  return start < end ? value : -1
}

/** So many digits always make a safe integer. */
const SAFE_DIGITS = 15

/** The finite number that the text writes in decimal; otherwise NaN, which fails every comparison. */
export function numberOf(text: string): number {
  const plain = text.length <= SAFE_DIGITS ? digitsValue(text, 0, text.length) : -1
  return plain >= 0 ? plain : anyNumberOf(text)
}

function anyNumberOf(text: string): number {
  const number = NUMBER.test(text) ? Number(text) : NaN
  // Adding zero turns -0 into 0.
  return Number.isFinite(number) ? number + 0 : NaN
}

/** A number's text as significant digits times a power of ten, so that decimals can be divided exactly. */
export function decimalOf(text: string): { digits: string; power: number } {
  const [mantissa = '', exponent = '0'] = text.replace(/^[+-]/, '').split(/e/i)
  const [whole = '', fraction = ''] = mantissa.split('.')
  const all = (whole + fraction).replace(/^0+/, '')
  let end = all.length
  while (all[end - 1] === '0') end--
  return { digits: all.slice(0, end), power: Number(exponent) - fraction.length + all.length - end }
}
