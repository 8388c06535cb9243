/** A stretch of bytes as text of one character for each, which a RegExp can match. */
export const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length))

/** An unsigned number, high byte first. It is 0 past the end. */
export const bigEndianAt = (bytes: Uint8Array, start: number, length: number): number =>
  bytes.subarray(start, start + length).reduce((sum, byte) => sum * 256 + byte, 0)

export const littleEndianAt = (bytes: Uint8Array, start: number, length: number): number =>
  bytes.subarray(start, start + length).reduceRight((sum, byte) => sum * 256 + byte, 0)

/** Text has none of these controls ("binary data byte" in the MIME Sniffing Standard). */
// eslint-disable-next-line no-control-regex
export const isBinary = (head: string): boolean => /[\0-\x08\v\x0E-\x1A\x1C-\x1F]/.test(head)
