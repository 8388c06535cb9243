import { isBlank } from './records.js'

/** A file that a visitor sent. It is the same from @fastify/multipart, multer and `FormData`. */
export interface Upload {
  /** The name on the visitor's machine. It is user input: never use it as a path. */
  readonly name: string
  /** The media type that the client declared. */
  readonly type: string
  /** In bytes. */
  readonly size: number
  bytes(): Promise<Uint8Array>
  /** The parser's own object. */
  readonly raw: unknown
}

/** Only the adapters make these, so JSON cannot imitate one. */
export class ReceivedFile implements Upload {
  readonly name: string
  readonly type: string
  readonly size: number
  readonly #source: Upload

  constructor(source: Upload) {
    this.name = source.name
    this.type = source.type
    this.size = source.size
    this.#source = source
  }

  bytes(): Promise<Uint8Array> {
    return this.#source.bytes()
  }

  // A getter, so that JSON.stringify(values) meets neither the bytes nor a parser's circular references.
  get raw(): unknown {
    return this.#source.raw
  }

  // Keeps a file from being read as an object of fields.
  get [Symbol.toStringTag](): string {
    return 'Upload'
  }
}

/** Stands in the input for a file or a text that the parser cut short. */
export const TRUNCATED = Symbol('truncated')

/** Stands in the input for a text whose bytes could not be decoded. */
export const GARBLED = Symbol('garbled')

/** The upload in `sent`; `''` for an untouched file input or any other blank; `undefined` for what is no file. */
export function uploadOf(sent: unknown): Upload | '' | undefined {
  if (isBlank(sent)) return ''
  const upload = sent instanceof Blob ? fromBlob(sent) : sent
  if (!(upload instanceof ReceivedFile)) return undefined
  return upload.name === '' && upload.size === 0 ? '' : upload
}

function fromBlob(blob: Blob & { name?: string }): ReceivedFile {
  const bytes = async (): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer())
  return new ReceivedFile({ name: blob.name ?? '', type: blob.type, size: blob.size, bytes, raw: blob })
}
