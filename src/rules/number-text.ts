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
export const SAFE_DIGITS = 15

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

/** What `BIGINT` takes. Making a bigint takes more than linear time, hence the ceiling. */
export const BIG_INTEGER = /^[+-]?\d{1,10000}$/

/** Is it a finite number, or an integer that only a bigint can hold? */
export const isNumberText = (text: string): boolean => !Number.isNaN(numberOf(text)) || BIG_INTEGER.test(text)

/** The number is ±0.digits × 10^(point + exponent). The exponent stays text, as it may be of any length. */
function partsOf(text: string): { sign: number; digits: string; point: number; exponent: string } {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)\.?(\d*)(?:e(.*))?/i.exec(text) ?? []
  const all = whole + fraction
  let [start, end] = [0, all.length]
  while (all[start] === '0') start++
  while (end > start && all[end - 1] === '0') end--
  return {
    sign: start === end ? 0 : sign === '-' ? -1 : 1,
    digits: all.slice(start, end),
    point: whole.length - start,
    exponent,
  }
}

/** A number's text as significant digits times a power of ten, so that decimals can be divided exactly. */
export function decimalOf(text: string): { digits: string; power: number } {
  const { digits, point, exponent } = partsOf(text)
  return { digits, power: Number(exponent) + point - digits.length }
}

/** `a - b` for integers of any length. It is exact while it is small, and keeps its sign beyond that. */
function difference(a: string, b: string): number {
  const length = Math.max(a.length, b.length)
  if (length <= SAFE_DIGITS) return Number(a) - Number(b)
  const digitAt = (text: string, place: number): number =>
    Math.max(text.charCodeAt(text.length - place) - 48 || 0, 0) * (text[0] === '-' ? -1 : 1)
  let result = 0
  for (let place = length; place > 0; place--) result = result * 10 + digitAt(a, place) - digitAt(b, place)
  return result
}

/** The exact order of two numbers in decimal: negative, 0 or positive. NaN if either is no number. */
export function compareNumbers(a: string, b: string): number {
  // Rounding never reverses an order, so only a tie between the doubles needs the digits.
  const rough = numberOf(a) - numberOf(b)
  if (rough < 0 || rough > 0) return rough
  if (rough === 0 ? a === b : !isNumberText(a) || !isNumberText(b)) return rough
  const [x, y] = [partsOf(a), partsOf(b)]
  if (x.sign !== y.sign || x.sign === 0) return x.sign - y.sign
  const size =
    difference(x.exponent, y.exponent) + x.point - y.point ||
    Number(x.digits > y.digits) - Number(x.digits < y.digits)
  return size === 0 ? 0 : x.sign * size
}
