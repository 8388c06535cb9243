import { SpecError } from '../../errors/spec-error.js'
import { trimSpaces } from '../../input/typed-text.js'
import { anyOf } from '../any-of.js'
import { checkBounds } from '../arguments.js'
import type { BoundRule } from '../bound-rule.js'
import { family } from '../definition.js'
import type { Behaviour, InnerRule, Siblings } from '../definition.js'
import type { Facets } from '../facets.js'
import { anyOfTraits, piecesTraits } from '../moments/nesting.js'
import type { FromArguments } from '../rule-types.js'

export type CombinatorRules = FromArguments<'ANY_OF', 'anyOf'> &
  FromArguments<'ALL_OF', 'allOf'> &
  FromArguments<'DELIMITED', 'pieces'>

type Call<Result> = (text: string, context: unknown, siblings: Siblings) => Result

function not(rule: InnerRule): Call<unknown> {
  if (!rule.isAsync) return (text, context, siblings) => !rule.test(text, context, siblings)
  return async (text, context, siblings) => !(await rule.test(text, context, siblings))
}

/** Splits without the captured groups that `String#split` would add. */
function plainSplitter(separator: string | RegExp): (text: string) => string[] {
  if (typeof separator === 'string') return (text) => text.split(separator)
  if (separator.test('')) throw new SpecError('The separator must not match empty text.')
  const groups = (new RegExp(`${separator.source}|`, separator.flags).exec('')?.length ?? 1) - 1
  return (text) => text.split(separator).filter((_, index) => index % (groups + 1) === 0)
}

/** A browser posts each line break as CRLF, so a cut at LF would leave a CR at the end of each piece. */
function splitter(separator: string | RegExp): (text: string) => string[] {
  const split = plainSplitter(separator)
  const cutsAtLf =
    typeof separator === 'string'
      ? separator.includes('\n') && !separator.includes('\r')
      : separator.test('\n\n')
  return cutsAtLf ? (text) => split(text.replaceAll('\r\n', '\n')) : split
}

/** `normalize` turns CRLF into LF, so a separator that needs the CR would never be found. */
function lineRestorer(split: (text: string) => string[]): ((text: string) => string) | undefined {
  const needsCr = split('a\r\n\r\nb').length > 1 && split('a\n\nb').length === 1
  return needsCr ? (text) => text.replace(/\r?\n/g, '\r\n') : undefined
}

function cutter(separator: string | RegExp, spaces: boolean): (text: string) => string[] {
  const split = splitter(separator)
  return spaces ? (text) => split(text).map(trimSpaces) : split
}

function delimited(
  separator: string | RegExp,
  rule?: InnerRule,
  min = 0,
  max = Infinity,
  spaces = false,
): Behaviour {
  checkBounds(min, max)
  const split = splitter(separator)
  const piecesOf = cutter(separator, spaces)
  const fit = (pieces: string[]): boolean =>
    pieces.length >= min && pieces.length <= max && !pieces.includes('')
  const restore = lineRestorer(split)
  if (!rule) return { test: (text) => fit(piecesOf(text)), value: piecesOf, normalize: restore }

  const normalize =
    typeof separator === 'string'
      ? (text: string, context: unknown, siblings?: Siblings): string =>
          split(restore?.(text) ?? text)
            .map((piece) => rule.normalize(piece, context, siblings))
            .join(separator)
      : restore
  if (!rule.isAsync) {
    const test: Call<boolean> = (text, context, siblings) => {
      const pieces = piecesOf(text)
      return fit(pieces) && pieces.every((piece) => rule.test(piece, context, siblings) === true)
    }
    return {
      test,
      value: (text, context, siblings) => piecesOf(text).map((piece) => rule.value(piece, context, siblings)),
      normalize,
    }
  }
  // One piece after another: the field holds one place among the async rules that run side by side.
  return {
    async test(text, context, siblings) {
      const pieces = piecesOf(text)
      if (!fit(pieces)) return false
      for (const piece of pieces) if (!(await rule.test(piece, context, siblings))) return false
      return true
    },
    async value(text, context, siblings) {
      const values: unknown[] = []
      for (const piece of piecesOf(text)) values.push(await rule.value(piece, context, siblings))
      return values
    },
    normalize,
  }
}

export const combinators = family({
  ANY_OF: {
    args: { rules: '...rule' },
    readsJudgement: true,
    create: anyOf,
    traits: anyOfTraits,
    facets: (...rules: InnerRule[]): Facets => ({
      anyOf: rules.map((rule) => rule.facets),
      approximate: rules.some((rule) => rule.facets.approximate) || undefined,
    }),
  },
  ALL_OF: { args: { rules: '...rule' }, parent: (...rules: InnerRule[]) => rules },
  NOT: {
    args: { rule: 'rule' },
    create: not,
    // The opposite of a loose description would refuse what the rule accepts.
    facets: ({ facets }: InnerRule): Facets => (facets.approximate ? { approximate: true } : { not: facets }),
  },
  DELIMITED: {
    args: {
      separator: 'textOrPattern',
      rule: 'rule?',
      min: 'minCount?',
      max: 'maxCount?',
      spaces: 'boolean?',
    },
    takes: 'text',
    create: delimited,
    traits: (separator: string | RegExp, rule?: BoundRule, _min?: number, _max?: number, spaces?: boolean) =>
      rule ? piecesTraits(rule, cutter(separator, spaces === true)) : {},
    facets: { type: 'string', approximate: true },
  },
})
