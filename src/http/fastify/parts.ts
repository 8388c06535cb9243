import { readFile } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import type { FastifyRequest } from 'fastify'
import { SpecError } from '../../errors/spec-error.js'
import { append, createRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { ReceivedFile, TRUNCATED } from '../../input/upload.js'
import { isObject } from '../../language/kinds.js'
import { partsOf, unescapeName } from '../part-watch.js'

export const RIGHT_MODE = 'Register @fastify/multipart with { attachFieldsToBody: true }.'

// The members of @fastify/multipart's parts that are read here. The package is optional, and so are its types.
interface FilePart {
  type: 'file'
  fieldname: string
  filename?: string
  mimetype: string
  /** `saveRequestFiles()` puts a plain stream here, which has neither member. */
  file: Readable & { truncated?: boolean; bytesRead?: number }
  _buf?: Buffer | null
  filepath?: string
  toBuffer(): Promise<Buffer>
}

type MultipartPart = FilePart | { type: 'field'; value: unknown; valueTruncated: boolean }

export type MultipartRequest = Pick<FastifyRequest, 'body' | 'headers' | 'raw' | 'routeOptions'> & {
  isMultipart?: () => boolean
  formData?: () => Promise<unknown>
  savedRequestFiles?: FilePart[] | null
}

/** Parts point back at the body that the parser made, though a hook may have copied it since. JSON has no such loop. */
const isParsersBody = (fields: unknown): boolean =>
  isObject(fields) &&
  Object.values(fields).some((parts) =>
    [parts].flat().some((part) => isObject(part) && part.fields === fields),
  )

/** A part needs the boundary twice, so a body no longer than the header that names it has none. */
const hasNoPart = ({ headers }: MultipartRequest): boolean =>
  Number(headers['content-length']) <= (headers['content-type'] ?? '').length

function wasCut({ raw }: MultipartRequest, name: string): boolean {
  const parts = partsOf(raw)
  return parts !== undefined && (parts.cutTexts.has(name) || parts.cutFiles.has(name))
}

export function unwrapParts(body: Input, request: MultipartRequest, hasFiles: boolean): Input {
  let parsersBody: unknown
  const unwrap = (name: string, part: unknown): unknown => {
    if (isObject(part) && isObject(part.fields)) {
      if (part.fields === parsersBody || part.fields === body || isParsersBody(part.fields)) {
        parsersBody = part.fields
        return valueOf(part as unknown as MultipartPart, request)
      }
    }
    // What is left comes from 'keyValues', or from the app.
    if (wasCut(request, name)) return TRUNCATED
    return part instanceof Uint8Array && part.length === 0 ? '' : part
  }
  const input = createRecord()
  for (const [name, parts] of Object.entries(body)) {
    const value = Array.isArray(parts) ? parts.map((part) => unwrap(name, part)) : unwrap(name, parts)
    append(input, unescapeName(name), value)
  }
  // A hook may have unwrapped or removed the text, so only a file that was sent can be missed.
  if (hasFiles && parsersBody === undefined && !hasNoPart(request) && partsOf(request.raw)?.files.size !== 0)
    throw new SpecError(`File rules need each file's name and type, which 'keyValues' drops. ${RIGHT_MODE}`)
  return input
}

function valueOf(part: MultipartPart, request: MultipartRequest): unknown {
  if (part.type === 'field') return part.valueTruncated ? TRUNCATED : part.value
  if (part.file.truncated ?? wasCut(request, part.fieldname)) return TRUNCATED
  const size = part.file.bytesRead ?? part._buf?.length ?? 0
  const bytes = async (): Promise<Uint8Array> => {
    if (size === 0) return new Uint8Array()
    if (part._buf?.length || !part.file.readableDidRead) return part.toBuffer()
    const path = part.filepath ?? request.savedRequestFiles?.find(({ file }) => file === part.file)?.filepath
    if (path !== undefined) return readFile(path)
    throw new Error(
      "The file's bytes are out of reach. In onFile, set part.filepath to where they were saved.",
    )
  }
  const name = unescapeName(part.filename ?? '')
  return new ReceivedFile({ name, type: part.mimetype, size, bytes, raw: part })
}
