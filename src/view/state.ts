import { show, SpecError, within } from '../errors/spec-error.js'
import { isList, isObject, isText } from '../language/kinds.js'

/** All that sets one page of a form apart from another, by key. */
export interface State {
  /** No text is empty, except that of a box that was sent as unticked. */
  texts: Map<string, string[]>
  /** The indices of a list's rows, or the keys of a map's. */
  rows: Map<string, string[]>
  errors: Map<string, string[]>
  /** Nothing was sent, and no values were given. */
  isBlank: boolean
}

/** What `JSON.stringify(view)` writes, and `formView(form, { saved })` takes back. */
export interface SavedView {
  version: 1
  locale: string
  texts: Record<string, string | string[]>
  rows: Record<string, string[]>
  /** A list, because an object would put numeric keys first. */
  errors: [key: string, ...messages: string[]][]
  /** Nothing was sent, and no values were given. */
  blank?: true
}

export const createState = (isBlank = false): State => ({
  texts: new Map(),
  rows: new Map(),
  errors: new Map(),
  isBlank,
})

export function saveState({ texts, rows, errors, isBlank }: State, locale: string): SavedView {
  return {
    version: 1,
    locale,
    texts: Object.fromEntries(
      [...texts].map(([key, all]) => [key, all.length === 1 ? (all[0] ?? '') : [...all]]),
    ),
    rows: Object.fromEntries([...rows].map(([key, indices]) => [key, [...indices]])),
    errors: [...errors].map(([key, messages]) => [key, ...messages]),
    ...(isBlank && { blank: true }),
  }
}

export function loadState(given: unknown): { state: State; locale: string } {
  const saved = isText(given) ? within('A saved view must be JSON', (): unknown => JSON.parse(given)) : given
  if (!isObject(saved))
    throw new SpecError(`"saved" must be what JSON.stringify(view) gave, not ${show(saved)}.`)
  if (saved.version !== 1) {
    throw new SpecError(
      `This view was saved in format ${show(saved.version)}, and this formvet reads format 1.`,
    )
  }
  const { locale, texts, rows, errors } = saved
  if (!isText(locale) || !isObject(texts) || !isObject(rows) || !isList(errors))
    throw new SpecError('The saved view is damaged: a part of it is missing.')
  const read = (section: object): Map<string, string[]> =>
    new Map(Object.entries(section).map(([key, value]) => [key, textsIn(value)]))
  return {
    locale,
    state: {
      texts: read(texts),
      rows: read(rows),
      errors: new Map(errors.map(textsIn).map(([key = '', ...messages]) => [key, messages])),
      isBlank: saved.blank === true,
    },
  }
}

function textsIn(value: unknown): string[] {
  const texts = isList(value) ? [...value] : [value]
  if (texts.every(isText)) return texts
  throw new SpecError('The saved view is damaged: it holds something other than text.')
}
