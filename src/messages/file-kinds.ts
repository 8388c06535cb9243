import { listable } from './phrasing.js'

/** What `image/*` and its like stand for. */
const FAMILIES = ['image', 'audio', 'video', 'text', 'font'] as const

export type FileFamily = (typeof FAMILIES)[number]

const OFFICE = 'vnd.openxmlformats-officedocument'

/** The subtypes that do not spell the name by which people know the file. */
const NAMES = new Map([
  ['plain', 'TXT'],
  ['tab-separated-values', 'TSV'],
  [`${OFFICE}.wordprocessingml.document`, 'DOCX'],
  [`${OFFICE}.spreadsheetml.sheet`, 'XLSX'],
  [`${OFFICE}.presentationml.presentation`, 'PPTX'],
  ['vnd.ms-excel', 'XLS'],
  ['vnd.ms-powerpoint', 'PPT'],
  ['vnd.oasis.opendocument.text', 'ODT'],
  ['vnd.oasis.opendocument.spreadsheet', 'ODS'],
  ['vnd.oasis.opendocument.presentation', 'ODP'],
  ['vnd.microsoft.icon', 'ICO'],
  ['vnd.adobe.photoshop', 'PSD'],
  ['x-icon', 'ICO'],
  ['x-msvideo', 'AVI'],
  ['x-matroska', 'MKV'],
  ['ld+json', 'JSON-LD'],
])

function nameOf(subtype: string): string | undefined {
  const word = /^(?:x-|vnd\.)?([a-z\d]+)(?:-compressed|\+[a-z]+)?$/.exec(subtype)?.[1]
  return NAMES.get(subtype) ?? word?.toUpperCase()
}

/**
 * `image/png` as the name `PNG`, and `image/*` as a family, in the order written. It is `undefined` if a type has no name
 * that a visitor would know, since a list without it would mislead.
 */
export function fileKinds(types: readonly unknown[]): string[] | undefined {
  const kinds = listable(types)?.map((type) => {
    const [main, sub = ''] = type
      .toLowerCase()
      .split(/[/;]/, 2)
      .map((part) => part.trim())
    return sub === '*' ? FAMILIES.find((family) => family === main) : nameOf(sub)
  })
  return kinds?.every((kind) => kind !== undefined) ? [...new Set(kinds)] : undefined
}

export const isFamily = (kind: string): kind is FileFamily => FAMILIES.some((family) => family === kind)
