import { settled } from '../../errors/promises.js'
import { show, SpecError } from '../../errors/spec-error.js'
import { compose } from '../../input/typed-text.js'
import { isAsyncFunction } from '../../language/kinds.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'

const NAMED = {
  trim: (text: string) => text.trim(),
  ltrim: (text: string) => text.trimStart(),
  rtrim: (text: string) => text.trimEnd(),
  lower: (text: string) => text.toLowerCase(),
  upper: (text: string) => text.toUpperCase(),
  nfc: compose,
}

export type Filter = keyof typeof NAMED | ((text: string) => string)

function createFilter(filter: Filter): Behaviour {
  if (typeof filter === 'string' && Object.hasOwn(NAMED, filter)) return { filter: NAMED[filter] }
  if (typeof filter !== 'function' || isAsyncFunction(filter)) {
    throw new SpecError(
      `A filter is ${Object.keys(NAMED).join(', ')} or a function that is not async; not ${show(filter)}.`,
    )
  }
  return {
    filter(text) {
      const filtered: unknown = settled(filter(text), 'A filter')
      if (typeof filtered !== 'string')
        throw new TypeError(`A filter must return text, not ${typeof filtered}.`)
      return filtered
    },
  }
}

export const filters = family({
  FILTER: { args: { filter: 'any' }, create: createFilter },
})
