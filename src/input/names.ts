// The one place where an input's name is taken apart.

/** An index is copied into the key of every error in its row, so its length is bounded. A 64-bit id fits. */
const INDEX = /^(?:0|[1-9]\d{0,19})$/

export const isIndex = (name: string): boolean => INDEX.test(name)

/** Orders indices by size. They stay text, because a page may number its rows with anything, timestamps too. */
export const byIndex = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : Number(a > b))

/** Could this input name stand for a nested place? */
export const isCompound = (name: string): boolean => name.includes('[') || name.includes('.')

/** A member's name. An index that an array can have is a number. */
export type Step = string | number

export function stepOf(name: string): Step {
  const first = name.charCodeAt(0)
  return first <= 0x39 && name.length <= 9 && isIndex(name) ? Number(name) : name
}

/** An input's name, taken apart at its brackets. What its dots mean depends on the form. */
export interface Name {
  readonly text: string
  /** `items[0][qty]` and `items[0].qty` both give `items`, 0 and `qty`. A name that is not well formed is one step. */
  readonly steps: readonly Step[]
  /** For each step, whether it stood in brackets. */
  readonly bracketed: readonly boolean[]
  /** It ends in `[]`, which is not among the steps. */
  readonly isList: boolean
  /** It is a name and then only names in brackets, so that nesting it takes no knowledge of a form. */
  readonly isRegular: boolean
  readonly hasDots: boolean
}

const OUTSIDE = [false]

/** The whole text as one step. */
export const plainName = (text: string): Name => ({
  text,
  steps: [stepOf(text)],
  bracketed: OUTSIDE,
  isList: false,
  isRegular: false,
  hasDots: text.includes('.'),
})

export function readName(text: string): Name {
  let at = text.indexOf('[')
  if (at <= 0) return plainName(text)
  const head = text.slice(0, at)
  const steps = [stepOf(head)]
  const bracketed = [false]
  while (at < text.length) {
    const next = text.indexOf('[', at + 1)
    const limit = next === -1 ? text.length : next
    const isBracket = text[at] === '['
    const end = isBracket ? text.indexOf(']', at) : limit
    if (end === -1 || end > limit || (!isBracket && text[at] !== '.')) return plainName(text)
    steps.push(stepOf(text.slice(at + 1, end)))
    bracketed.push(isBracket)
    at = isBracket ? end + 1 : end
  }
  const isSound = !bracketed.includes(false, 1) && !head.includes(']') && !text.includes('__proto__')
  const isList = steps.at(-1) === ''
  if (isList) steps.pop()
  return {
    text,
    steps,
    bracketed,
    isList,
    isRegular: isSound && !steps.includes(''),
    hasDots: text.includes('.'),
  }
}

/** The names that a bracket name passes through. */
export const splitBrackets = (text: string): string[] =>
  readName(text)
    .steps.map(String)
    .filter((step) => step !== '')

/** A copy that V8 compares by pointer and that, unlike a slice, does not keep the text around it alive. */
export const internalized = (text: string): string => Object.keys({ [text]: true })[0] ?? text
