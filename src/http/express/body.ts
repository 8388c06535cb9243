import { readFile } from 'node:fs/promises'
import type { Request } from 'express'
import { isObject } from '../../errors/options.js'
import { decodeForm } from '../../input/parse-form.js'
import { append, createRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { ReceivedFile } from '../../input/upload.js'
import type { Plan } from '../../spec/plan.js'
import { announcesBody, isVacant, refuseGarbled, unreadBody, URLENCODED } from '../body.js'

/** The members of multer's files that are read here. The package is optional, and so are its types. */
interface MulterFile {
  fieldname: string
  originalname: string
  mimetype: string
  size: number
  buffer?: Buffer
  path?: string
}

export function readBody(request: Request, plan: Plan): unknown {
  const { headers } = request
  const body: unknown = request.body
  const type = headers['content-type'] ?? ''
  if (!request.readableDidRead && announcesBody(headers) && isVacant(body)) {
    throw unreadBody(headers, 'Mount formBody(), express.json() or multer before validate().')
  }
  // express.raw() leaves the bytes, and with them any charset.
  if (body instanceof Uint8Array && URLENCODED.test(type))
    return decodeForm(body, type, undefined, plan.limits)
  return /^multipart\//i.test(type) && isObject(body) ? refuseGarbled(withFiles(body, request)) : body
}

/** multer keeps files apart from the text: in `file`, in a list `files`, or in lists by name. */
function withFiles(body: Input, { file, files }: Request & { file?: unknown; files?: unknown }): Input {
  const uploads = createRecord()
  for (const each of [file, ...Object.values<unknown>({ ...(files as object) }).flat()].filter(isMulterFile))
    append(uploads, each.fieldname, uploadFrom(each))
  const input = Object.assign(createRecord(), body)
  for (const [name, upload] of Object.entries(uploads))
    input[name] = name in input ? [input[name], upload].flat() : upload
  return input
}

const isMulterFile = (value: unknown): value is MulterFile =>
  isObject(value) && 'fieldname' in value && 'originalname' in value

function uploadFrom(file: MulterFile): ReceivedFile {
  const bytes = async (): Promise<Uint8Array> => {
    if (file.buffer) return file.buffer
    if (file.path) return readFile(file.path)
    throw new Error("The file's bytes are out of reach. Use multer.memoryStorage() or multer.diskStorage().")
  }
  return new ReceivedFile({ name: file.originalname, type: file.mimetype, size: file.size, bytes, raw: file })
}
