import type { Layer } from './catalog.js'
import { en } from './en.js'
import type { ViewWord } from './pack.js'
import { fillIn } from './template.js'

/** One of the view's own words or phrases, with `[_1]`, `[_2]` filled in. */
export function viewWord(name: ViewWord, layers: readonly Layer[], first = '', ...rest: unknown[]): string {
  const template = layers.map((layer) => layer.view.get(name)).find((found) => found !== undefined)
  return fillIn(template ?? en.view[name], first, rest)
}
