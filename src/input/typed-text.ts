// The steps that undo what keyboards and input methods do to text. Each returns clean text as it is, quickly.

/** White space of any width, none included, for use in a character class. */
export const SPACES = String.raw`\s\u200B-\u200D\u2060`

const SPACE = new RegExp(`[${SPACES}]`)

/** Printable ASCII, kana and kanji: what nearly every text starts and ends with. */
const isSolid = (code: number): boolean => code > 0x20 && (code < 0xa0 || (code > 0x3000 && code < 0xfeff))

export function trimSpaces(text: string): string {
  return text !== '' && isSolid(text.charCodeAt(0)) && isSolid(text.charCodeAt(text.length - 1))
    ? text
    : trimEnds(text)
}

function trimEnds(sent: string): string {
  // The loops are left only the spaces of no width, and what those hide.
  const text = sent.trim()
  let start = 0
  let end = text.length
  while (start < end && SPACE.test(text.charAt(start))) start++
  while (end > start && SPACE.test(text.charAt(end - 1))) end--
  return text.slice(start, end)
}

/** What `normalize` does to all text: no space at either end, and LF for CRLF. */
export function cleanText(text: string): string {
  const trimmed = trimSpaces(text)
  // A run of CRs goes as a whole, or a second pass would find a new CRLF.
  return trimmed.includes('\r') ? trimmed.replace(/(?<!\r)\r+\n/g, '\n') : trimmed
}

function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false
  return true
}

const FULL_WIDTH_OFFSET = 0xfee0

/** Full-width ASCII and the ideographic space become half-width. Unlike NFKC, it leaves ① and ㈱ alone. */
export function foldWidth(text: string): string {
  if (isAscii(text)) return text
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replaceAll('\u3000', ' ')
}

/** `foldWidth`, and whatever an input method makes of the hyphen key becomes a hyphen. */
function foldWidthAndDashes(text: string): string {
  return isAscii(text) ? text : foldWidth(text).replace(/[ーｰ−‐‑–—―]/g, '-')
}

/** Direction marks and the soft hyphen, which come along unseen when text is pasted. For use in a character class. */
export const MARKS = String.raw`\xAD\u061C\u200E\u200F\u202A-\u202E\u2066-\u2069`

const MARK = new RegExp(`[${MARKS}]`, 'g')

export function dropMarks(text: string): string {
  const bare = isAscii(text) ? text : text.replace(MARK, '')
  // A mark may have kept a space from being trimmed.
  return bare.length === text.length ? text : trimSpaces(bare)
}

const digitValues = new Map<string, string>()

/** Unicode encodes each script's digits in a run from 0 to 9, and some runs follow one another. */
function asciiDigit(digit: string): string {
  let value = digitValues.get(digit)
  if (value === undefined) {
    const code = digit.codePointAt(0) ?? 0
    let first = code
    while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--
    digitValues.set(digit, (value = String((code - first) % 10)))
  }
  return value
}

export const foldDigits = (text: string): string => text.replace(/[^\P{Nd}\d]/gu, asciiDigit)

/** For codes: width, marks and the digits of any script. */
export const foldCode = (text: string): string =>
  isAscii(text) ? text : foldDigits(foldWidth(dropMarks(text)))

/** For numbers, dates and phone numbers: `foldCode`, and dashes. */
export const foldNumerals = (text: string): string =>
  isAscii(text) ? text : foldWidthAndDashes(foldCode(text))

/** NFC. Sorting a run of marks takes quadratic time, so one that is longer than any language needs stays as it is. */
export function compose(text: string): string {
  if (isAscii(text)) return text
  return text
    .split(/(\p{M}{31,1000})/u)
    .map((piece, at) => (at % 2 === 0 ? piece.normalize('NFC') : piece))
    .join('')
}

/** The 0 of `+44 (0)20` is dialled only at home. In Italy and the other countries here, it is part of the number. */
export const TRUNK_ZERO = /^(\(?\+(?!39|37[89]|22[59]|24[12])\d{1,3}\)?[\s-]{0,3}\( ?)0/
