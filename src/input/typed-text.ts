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

function trimEnds(text: string): string {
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
export function foldWidthAndDashes(text: string): string {
  return isAscii(text) ? text : foldWidth(text).replace(/[ーｰ−‐‑–—―]/g, '-')
}
