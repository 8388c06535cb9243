// Formats that are text, which file-type leaves out or knows only in part.
import { isBinary } from './bytes.js'

/** Room for the comments and the DOCTYPE that drawing programs write before `<svg>`. */
const HEAD = 65_536
const LARGEST_PARSED = 1_000_000

/** The charset that a byte order mark names. UTF-32 passes for UTF-16 here, and is then only plain text. */
export function markedCharset(head: string): string | undefined {
  if (head.startsWith('\xEF\xBB\xBF')) return 'utf-8'
  if (head.startsWith('\xFF\xFE')) return 'utf-16le'
  return head.startsWith('\xFE\xFF') || head.startsWith('\0\0\xFE\xFF') ? 'utf-16be' : undefined
}

function isSvg(text: string): boolean {
  const prolog = /\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)/sy
  let end = 0
  while (prolog.test(text)) end = prolog.lastIndex
  return /^\s*<(?:\w+:)?svg[\s/>]/.test(text.slice(end))
}

function isJson(text: string, bytes: Uint8Array, charset: string): boolean {
  if (!/^\s*(?:\{\s*["}]|\[\s*(?:[-\d"[\]{]|true|false|null))/.test(text)) return false
  if (bytes.length > LARGEST_PARSED) return true
  try {
    JSON.parse(new TextDecoder(charset).decode(bytes))
    return true
  } catch {
    return false
  }
}

const TESTS: Readonly<Record<string, typeof isJson>> = {
  'application/json': isJson,
  // Some programs write a byte order mark before it.
  'application/pdf': (text) => text.startsWith('%PDF-'),
  'application/x-ms-regedit': (text) => text.startsWith('Windows Registry Editor Version'),
  'application/x-subrip': (text) => /^\d+\r?\n\d\d:\d\d:\d\d[,.]\d+ --> /.test(text),
  'application/xml': (text) => /^<\?xml\s/.test(text),
  'image/svg+xml': isSvg,
  'message/rfc822': (text) => text.startsWith('Received:'),
  'text/calendar': (text) => text.startsWith('BEGIN:VCALENDAR'),
  'text/vcard': (text) => text.startsWith('BEGIN:VCARD'),
  'text/vtt': (text) => /^WEBVTT(?:\s|$)/.test(text),
}

export const TEXT_TYPES = ['text/plain', ...Object.keys(TESTS)]

export function textTypesOf(bytes: Uint8Array, marked: string | undefined): string[] {
  const charset = marked ?? 'utf-8'
  const text = new TextDecoder(charset).decode(bytes.subarray(0, HEAD))
  const types = Object.keys(TESTS).filter((type) => TESTS[type]?.(text, bytes, charset))
  const isPlain = marked !== undefined && (marked !== 'utf-8' || !isBinary(text.slice(0, 1024)))
  return isPlain ? [...types, 'text/plain'] : types
}
