import { readFile } from 'node:fs/promises'
import { append, createRecord, isRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { ReceivedFile, TRUNCATED } from '../../input/upload.js'
import { isObject } from '../../language/kinds.js'
import { unescapeName } from '../part-watch.js'

// The members of the parsers' files that are read here. The packages are optional, and so are their types.
interface MulterFile {
  fieldname: string
  originalname: string
  mimetype: string
  size: number
  buffer?: Buffer
  path?: string
}

interface FileuploadFile {
  name: string
  mimetype: string
  size: number
  truncated: boolean
  data: Buffer
  tempFilePath?: string
}

const isMulterFile = (value: unknown): value is MulterFile =>
  isObject(value) && typeof value.fieldname === 'string' && typeof value.originalname === 'string'

const isFileuploadFile = (value: unknown): value is FileuploadFile =>
  isObject(value) && typeof value.mv === 'function' && 'data' in value

/** `parseNested` reads `a[0]` and `a.0` alike. */
const dottedOf = (name: string): string => name.replaceAll('[', '.').replaceAll(']', '')

/**
 * The files of a request by name, and whether it has any from a parser that is not known here. multer keeps them in
 * `file`, in a list `files`, or in lists by name; express-fileupload by name, nested under `parseNested`.
 */
export function filesOf(
  file: unknown,
  files: unknown,
  depth: number,
  sentNames: ReadonlyMap<string, unknown> = new Map(),
): { uploads: Input; hasForeign: boolean } {
  const uploads = createRecord()
  const dotted = new Set(Array.from(sentNames.keys(), dottedOf))
  let hasForeign = false
  const gather = (value: unknown, name: string, room: number): void => {
    if (isMulterFile(value)) append(uploads, value.fieldname, fromMulter(value))
    else if (isFileuploadFile(value)) append(uploads, name, fromFileupload(value))
    else if (room > 0 && (Array.isArray(value) || isRecord(value))) {
      const members = Object.entries<unknown>(value)
      // Only a list without gaps can stand for a repeated name. Any other keeps the indices that were sent.
      const isGapless = Array.isArray(value) && members.every(([key], at) => key === String(at))
      for (const [key, member] of members) {
        const isRepeat = isGapless && isFileuploadFile(member) && !dotted.has(dottedOf(`${name}[${key}]`))
        gather(member, isRepeat ? name : name === '' ? key : `${name}[${key}]`, room - 1)
      }
    } else if (value !== undefined && value !== null) hasForeign = true
  }
  gather(file, '', 0)
  gather(files, '', depth + 2)
  return { uploads, hasForeign }
}

function fromMulter(file: MulterFile): ReceivedFile {
  const bytes = async (): Promise<Uint8Array> => {
    if (file.buffer) return file.buffer
    if (file.path) return readFile(file.path)
    throw new Error("The file's bytes are out of reach. Use multer.memoryStorage() or multer.diskStorage().")
  }
  return new ReceivedFile({ name: file.originalname, type: file.mimetype, size: file.size, bytes, raw: file })
}

function fromFileupload(file: FileuploadFile): ReceivedFile | typeof TRUNCATED {
  if (file.truncated) return TRUNCATED
  const bytes = async (): Promise<Uint8Array> => (file.tempFilePath ? readFile(file.tempFilePath) : file.data)
  const name = unescapeName(file.name)
  return new ReceivedFile({ name, type: file.mimetype, size: file.size, bytes, raw: file })
}
