// A page sends the same names in the same order every time, so each is taken apart once, and the next is guessed.
// Only names made of words that a form declares, and of small indices, are kept: nothing that a visitor typed or made up.
import { internalized, isCompound, readName } from './names.js'
import type { Name } from './names.js'

/** The most entries in each of the three tables. */
const MOST = 8192
const LONGEST = 256

/** A name as it stands in a urlencoded body. */
export interface Spelling {
  /** With its `=`. */
  readonly escaped: string
  readonly name: Name
  /** The last two that followed it: a field may be optional, and two forms may share one. */
  next: Spelling | undefined
  other: Spelling | undefined
}

/** What pages send beside their fields. */
export const TOKENS = ['_csrf', '_charset_', '_method', '_token']

const words = new Set<string>(TOKENS)
const names = new Map<string, Name>()
const spellings = new Map<string, Spelling>()

/** What comes before the first name of a body. */
export const START: Pick<Spelling, 'next' | 'other'> = { next: undefined, other: undefined }

export function declareWord(word: string): void {
  if (words.size >= MOST && !words.has(word)) words.delete(words.values().next().value ?? '')
  words.add(word)
}

function isDeclared(text: string): boolean {
  if (words.has(text)) return true
  if (text.length > LONGEST || !isCompound(text)) return false
  return text.split(/[.[\]]/).every((word) => words.has(word) || /^\d{0,3}$/.test(word))
}

function makeRoom(): void {
  if (names.size < MOST && spellings.size < MOST) return
  names.clear()
  spellings.clear()
  START.next = START.other = undefined
}

export function nameOf(text: string): Name {
  const known = names.get(text)
  if (known) return known
  if (!isDeclared(text)) return readName(text)
  const read = readName(internalized(text))
  const name = {
    ...read,
    steps: read.steps.map((step) => (typeof step === 'string' ? internalized(step) : step)),
  }
  makeRoom()
  names.set(name.text, name)
  return name
}

export const spellingOf = (escaped: string): Spelling | undefined => spellings.get(escaped)

/** Keeps the spelling if its name is kept. */
export function learnSpelling(written: string, name: Name): Spelling | undefined {
  if (written.length > LONGEST || names.get(name.text) !== name) return undefined
  const spelling = { escaped: internalized(`${written}=`), name, next: undefined, other: undefined }
  makeRoom()
  spellings.set(internalized(written), spelling)
  return spelling
}
