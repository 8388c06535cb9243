/** No character that people use has more code points, and a limit on length must limit the size. */
export const LONGEST_GRAPHEME = 32

/** Intl.Segmenter copies the whole text for each segment, so it is handed a piece at a time. */
const WINDOW = 256

let segmenter: Intl.Segmenter | undefined

/** Counts up to just past `most`. NaN if a character is too long. */
export function countGraphemes(text: string, most: number): number {
  // Below the combining marks, only CR and LF join.
  if (!/[\u0300-\uFFFF]/.test(text)) return text.replaceAll('\r\n', '\n').length
  segmenter ??= new Intl.Segmenter('en')
  let count = 0
  for (let start = 0; start < text.length && count <= most;) {
    const end = start + WINDOW + ((text.codePointAt(start + WINDOW - 1) ?? 0) > 0xffff ? 1 : 0)
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment)
    if (found.some((each) => each.length > LONGEST_GRAPHEME && Array.from(each).length > LONGEST_GRAPHEME))
      return NaN
    // The last one may go on in the next piece.
    start = end - (end < text.length ? (found.pop()?.length ?? 0) : 0)
    count += found.length
  }
  return count
}
