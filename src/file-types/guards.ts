// file-type takes as little as two bytes for a signature, so "BMW,price" is a bitmap to it. These doubt its answer.
/* eslint-disable no-control-regex */
import { bigEndianAt, isBinary, littleEndianAt, textAt } from './bytes.js'

type Guard = RegExp | ((bytes: Uint8Array) => boolean)

/** Formats whose start may hold no binary byte, each with a signature that prose does not begin with. */
const MAY_BE_TEXT: Readonly<Record<string, RegExp>> = {
  'application/eps': /^(?:%!PS|\xC5\xD0\xD3\xC6)/,
  'application/pdf': /^%PDF/,
  'application/pgp-encrypted': /^-----BEGIN/,
  'application/postscript': /^%!(?:PS|[\r\n])/,
  'application/rtf': /^\{\\rtf/,
  'application/x-ms-regedit': /^REGEDIT4/,
  'application/x-unix-archive': /^!<arch>\n/,
  'audio/amr': /^#!AMR(?:-WB)?\n/,
  'image/gif': /^GIF8[79]a/,
  'image/jpeg': /^\xFF\xD8\xFF/,
  'image/webp': /^RIFF/,
  'model/stl': /^solid [^\n]*\n\s*facet\s/,
  'text/calendar': /^BEGIN:VCALENDAR/,
  'text/vcard': /^BEGIN:VCARD/,
}

const PACKET = 188

/** A transport stream starts every packet with "G". Blu-ray's has four bytes before each. */
const hasPackets = (bytes: Uint8Array, lead: number): boolean =>
  bytes.length >= 3 * PACKET &&
  Array.from({ length: 16 }, (_, index) => bytes[lead + index * (PACKET + lead)] ?? 0x47).every(
    (byte) => byte === 0x47,
  )

/** The bit rate 15 and the sample rate 3 are reserved in the header of an MPEG audio frame. */
function isAudioFrame(bytes: Uint8Array): boolean {
  const rates = bigEndianAt(bytes, 2, 1)
  return rates >> 4 !== 15 && (rates & 0x0c) !== 0x0c
}

/** What must hold, beyond a short signature, in a binary file of each type. */
const GUARDS: Readonly<Record<string, Guard>> = {
  'application/x-apple-diskimage': (bytes) => textAt(bytes, Math.max(bytes.length - 512, 0), 4) === 'koly',
  'application/x-arj': (bytes) => littleEndianAt(bytes, 2, 2) <= 2600 && bytes[10] === 2,
  'application/x-bzip2': /^BZh[1-9](?:1AY&SY|\x17rE8P)/,
  'application/x-compress': /^\x1F(?:\xA0|\x9D[\t-\x10\x89-\x90])/,
  'application/x-msdownload': (bytes) =>
    /^(?:PE\0\0|NE|LE|LX)/.test(textAt(bytes, littleEndianAt(bytes, 60, 4), 4)),
  'application/x-shockwave-flash': /^[CF]WS[\x01-\x3F]/,
  'application/x-sqlite3': /^SQLite format 3\0/,
  'audio/aac': (bytes) => (bigEndianAt(bytes, 2, 1) & 0x3c) >> 2 < 13,
  'audio/aiff': /^FORM.{4}AIF[CF]/s,
  'audio/mpeg': isAudioFrame,
  'audio/vnd.dolby.dd-raw': (bytes) => bytes.length > 6 && bigEndianAt(bytes, 5, 1) >> 3 <= 16,
  'audio/x-musepack': /^(?:MPCK|MP\+[\x07\x17])/,
  // The size of the second header, which has only these versions.
  'image/bmp': /^BM.{12}[\f\x10(48@l|]\0\0\0/s,
  'image/vnd.dwg': /^AC10\d\d\0/,
  'image/x-icon': /^\0\0[\x01\x02]\0[^\0]\0/,
  'video/mp2t': (bytes) => hasPackets(bytes, 0) || hasPackets(bytes, 4),
  // "The free ..." has the name of a box where a box has it, but no size that fits the file.
  'video/quicktime': (bytes) => bigEndianAt(bytes, 0, 4) <= bytes.length || textAt(bytes, 4, 4) === 'ftyp',
}

export function isPlausible(type: string, bytes: Uint8Array, head: string): boolean {
  const guard = MAY_BE_TEXT[type] ?? (isBinary(head) && (GUARDS[type] ?? true))
  if (typeof guard === 'boolean') return guard
  return guard instanceof RegExp ? guard.test(head) : guard(bytes)
}
