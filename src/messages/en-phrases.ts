// The English wording that takes more than a line.
import type { BoxName } from './boxes.js'
import type { Refinements } from './built-in-packs.js'
import { fileKinds, isFamily } from './file-kinds.js'
import type { FileFamily } from './file-kinds.js'
import { listable, separatorKind } from './phrasing.js'

export const either = (items: readonly string[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(items)

export function choice(label: string, first: unknown, ...rest: unknown[]): string {
  const choices = listable([first, ...rest])
  return `${label} must be ${choices ? either(choices) : 'one of the choices offered'}`
}

const FAMILIES: Record<FileFamily, string> = {
  image: 'an image',
  audio: 'an audio file',
  video: 'a video',
  text: 'a text file',
  font: 'a font',
}

export function fileOfKind(label: string, ...types: unknown[]): string {
  const kinds = fileKinds(types)
  if (!kinds) return `${label} is not an accepted type of file`
  const names = kinds.filter((kind) => !isFamily(kind))
  const families = kinds.filter(isFamily).map((family) => FAMILIES[family])
  return `${label} must be ${either(names.length > 0 ? [...families, `a file of type ${either(names)}`] : families)}`
}

const SEPARATORS = { line: 'line breaks', tab: 'tabs', space: 'spaces' }

export function separatedBy(separator: unknown): string {
  const kind = separatorKind(separator)
  if (kind === undefined) return ''
  return `, separated by ${kind === 'visible' ? `“${String(separator)}”` : SEPARATORS[kind]}`
}

const withArticle = (box: BoxName): string => `${box === 'hour' ? 'an' : 'a'} ${box}`

export const refinements: Refinements = {
  chosen: { any: 'Make at least one choice for [_1]' },
  ticked: { any: 'Tick at least one box of [_1]' },
  boxes: {
    date: '[_1] must be a real date',
    time: '[_1] must be a time of day on the 24-hour clock',
    datetime: (label, ...[zone]: [string?]) =>
      zone === undefined
        ? `${label} must be a real date and time with an offset`
        : `${label} must be a date and time that exists in ${zone}`,
    datetime_local: '[_1] must be a real date and time',
  },
  column: { distinct: '[_1] must differ from that of every other row' },
  whole: { not_null: '[_1] must not be empty' },
  named: { switch: choice },
  gap: (label, gap) =>
    gap === 'short year'
      ? `${label} must have a year of four digits`
      : `${label} must include ${new Intl.ListFormat('en').format(gap.map(withArticle))}`,
  said: { katakana: ['kana'] },
}
