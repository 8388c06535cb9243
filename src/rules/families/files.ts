import { SpecError } from '../../errors/spec-error.js'
import { warn } from '../../errors/warn.js'
import type { Upload } from '../../input/upload.js'
import { partNamed } from '../../on-demand/parts.js'
import { checkBounds } from '../arguments.js'
import { family } from '../definition.js'
import type { Facets } from '../facets.js'
import type { Converts } from '../rule-types.js'

export type FileRules = Converts<keyof typeof files, Upload>

type MediaType = string | RegExp

function mediaTypeTest(wanted: readonly MediaType[]): (type: string) => boolean {
  const tests = wanted.map((each): ((type: string) => boolean) => {
    if (typeof each !== 'string') {
      const pattern = new RegExp(each, 'i')
      return (type) => pattern.test(type)
    }
    const exact = essence(each)
    const [, main, sub] = /^([^\s/;]+)\/([^\s/;]+)$/.exec(exact) ?? []
    if (main === undefined)
      throw new SpecError(`"${each}" is no media type. Write "image/png", "image/*" or a RegExp.`)
    return (type) => (sub === '*' ? main === '*' || type.startsWith(`${main}/`) : type === exact)
  })
  return (declared) => {
    const type = essence(declared)
    return tests.some((test) => test(type))
  }
}

/** A media type without its parameters, in lower case. */
const essence = (type: string): string => (type.split(';', 1)[0] ?? '').trim().toLowerCase()

const dotted = (extension: string): string => `.${extension.replace(/^\./, '').toLowerCase()}`

const accepting = (types: readonly MediaType[]): Facets => ({
  approximate: true,
  html: types.every((type) => typeof type === 'string') ? { accept: types.join(',') } : {},
})

function warnIfUnsigned(type: MediaType, known: readonly string[]): void {
  if (known.some(mediaTypeTest([type]))) return
  warn(
    `FILE_SIGNATURE knows no signature for ${String(type)}, so no file can pass as that. ` +
      'Check the spelling, or use FILE_EXT or FILE_MIME for a type that has no signature.',
  )
}

export const files = family({
  // The engine makes sure of the upload. A field is a file field because one of its rules takes nothing else.
  FILE: { takes: 'file', value: (file: Upload) => file, facets: { html: { type: 'file' } } },
  FILE_SIZE: {
    parent: 'FILE',
    args: { max: 'maxCount', min: 'minCount?' },
    create(max: number, min = 0) {
      checkBounds(min, max)
      return (file: Upload) => file.size >= min && file.size <= max
    },
  },
  FILE_MIME: {
    parent: 'FILE',
    args: { types: '...textOrPattern' },
    create(...types: MediaType[]) {
      const isWanted = mediaTypeTest(types)
      return (file: Upload) => isWanted(file.type)
    },
    facets: (...types: MediaType[]) => accepting(types),
  },
  FILE_EXT: {
    parent: 'FILE',
    args: { extensions: '...text' },
    test: (file: Upload, ...extensions: string[]) =>
      extensions.some((each) => file.name.toLowerCase().endsWith(dotted(each))),
    facets: (...extensions: string[]) => accepting(extensions.map(dotted)),
  },
  // Async, because a File and a file on disk give their bytes no other way. It sets no `accept`: the browser
  // goes by a file's name, and this rule does not.
  FILE_SIGNATURE: {
    parent: 'FILE',
    args: { types: '...textOrPattern' },
    create(...types: MediaType[]) {
      const isWanted = mediaTypeTest(types)
      const fileTypes = partNamed('fileTypes')
      if (!fileTypes) throw new SpecError("Outside Node, add `import 'formvet/file-types'` before this form.")
      for (const type of types) warnIfUnsigned(type, fileTypes.known)
      return async (file: Upload) => (await fileTypes.typesOf(await file.bytes())).some(isWanted)
    },
  },
})
