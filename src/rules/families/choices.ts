import { textOf } from '../../input/text.js'
import { compose } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { Behaviour } from '../definition.js'
import type { Facets } from '../facets.js'
import type { FromArguments } from '../rule-types.js'

export type ChoiceRules = FromArguments<'CHOICE' | 'IN', 'choice'>

type Choice = string | number | boolean | bigint

/** Up to here, comparing texts one by one beats hashing the one that was sent. */
const SHORT_LIST = 8

/** Gives a text the spelling that it has in the list, where the two differ only in how their letters are composed. */
function respeller(choices: Choice[]): Behaviour['normalize'] {
  const texts = new Set(choices.map(String))
  const accented = [...texts].filter((text) => text.normalize('NFD') !== text || compose(text) !== text)
  const byComposed = new Map(accented.map((text) => [compose(text), text]))
  return accented.length === 0
    ? undefined
    : (text) => (texts.has(text) ? text : (byComposed.get(compose(text)) ?? text))
}

function choice(...choices: Choice[]): Behaviour {
  const texts = choices.map(textOf)
  const byText = new Map(texts.map((text, index) => [text, choices[index]]))
  const isAmong = (text: string): boolean => {
    for (let index = 0; index < texts.length; index++) if (texts[index] === text) return true
    return false
  }
  return {
    normalize: respeller(choices),
    test: choices.length <= SHORT_LIST ? isAmong : (text) => byText.has(text),
    value: choices.every((each) => typeof each === 'string') ? (text) => text : (text) => byText.get(text),
  }
}

const listed = (choices: Choice[]): Facets => ({
  enum: choices.map((each) => (typeof each === 'bigint' ? String(each) : each)),
})

function choiceFacets(...choices: Choice[]): Facets {
  const type = (['string', 'number', 'boolean'] as const).find((name) =>
    choices.every((each) => typeof each === name),
  )
  return { type: choices.every(Number.isInteger) ? 'integer' : type, ...listed(choices) }
}

export const choices = family({
  CHOICE: { args: { choices: '...scalar' }, create: choice, cleanIfPassing: true, facets: choiceFacets },
  IN: 'CHOICE',
  NOT_IN: {
    args: { choices: '...scalar' },
    create(...refused: Choice[]) {
      const texts = new Set(refused.map(textOf))
      return { test: (text: string) => !texts.has(text), normalize: respeller(refused) }
    },
    facets: (...refused: Choice[]) => ({ not: listed(refused) }),
  },
})
