import { foldNumerals } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { BuiltInDefinition, RuleDefinition } from '../definition.js'
import { PHONE_PUNCTUATION } from './contacts.js'

const BETWEEN_WORDS = ' \u3000ー・'
const HIRAGANA_TO_KATAKANA = 0x60

function joinVoicing(pair: string): string {
  const joined = pair.replace('゛', '\u3099').replace('゜', '\u309A').normalize('NFC')
  return joined.length === 1 ? joined : pair
}

/** `shift` is the distance from a letter of the other script to its twin. */
function kana(letters: string, otherScript: string, shift: number): RuleDefinition {
  const word = new RegExp(`^[${BETWEEN_WORDS}]*[${letters}][${letters}${BETWEEN_WORDS}]*$`)
  const other = new RegExp(`[${otherScript}]`, 'g')
  const untidy = new RegExp(`[${otherScript}｡-ﾟ\u3099-゜]`)
  const tidy = (text: string): string =>
    text
      .replace(/[\uFF61-\uFF9F]/g, (narrow) => narrow.normalize('NFKC'))
      .replace(other, (letter) => String.fromCharCode(letter.charCodeAt(0) + shift))
      .replace(/[ぁ-ゖゝァ-ヺヽ][\u3099-゜]/g, joinVoicing)
  return {
    parent: [['REGEX', word]],
    normalize: (text) => (untidy.test(text) ? tidy(text) : text),
  }
}

const HYPHEN = 0x2d

function isPostalCode(text: string): boolean {
  if (text.length !== 8) return false
  for (let index = 0; index < 8; index++) {
    const code = text.charCodeAt(index)
    if (index === 3 ? code !== HYPHEN : code < 0x30 || code > 0x39) return false
  }
  return true
}

function normalizePostalCode(text: string): string {
  const folded = foldNumerals(text)
  const bare = folded.startsWith('〒') ? folded.slice(1).trimStart() : folded
  const code = bare.length === 7 ? `${bare.slice(0, 3)}-${bare.slice(3)}` : bare
  return isPostalCode(code) ? code : folded
}

const PHONE_PATTERNS = [/^0(?:-?\d){9,10}$/, /^\d+(?:-\d+){0,2}$/]

/** A number in boxes of digits, whose value has hyphens between them. */
const inBoxes = (
  most: number,
  accepts: (joined: string) => boolean,
): BuiltInDefinition<readonly string[]> => ({
  parent: [],
  takes: 'group',
  groupSize: [2, most],
  test: (boxes) => boxes.every((box) => /^\d+$/.test(box)) && accepts(boxes.join('-')),
  value: (boxes) => boxes.join('-'),
  normalize: foldNumerals,
})

export const japanese = family({
  HIRAGANA: kana('ぁ-ゖゝ-ゟ', 'ァ-ヶヽヾ', -HIRAGANA_TO_KATAKANA),
  KATAKANA: kana('ァ-ヺヽ-ヿㇰ-ㇿ', 'ぁ-ゖゝゞ', HIRAGANA_TO_KATAKANA),
  JTEL: {
    parent: PHONE_PATTERNS.map((pattern) => ['REGEX', pattern] as const),
    forGroup: inBoxes(3, (text) => PHONE_PATTERNS.every((pattern) => pattern.test(text))),
    normalize: (text: string) =>
      foldNumerals(text)
        .replace(/^\(|\)$/g, '')
        .replace(PHONE_PUNCTUATION, '-'),
    cleanIfPassing: true,
    facets: { ascii: true, html: { type: 'tel' } },
  },
  JZIP: {
    test: isPostalCode,
    forGroup: inBoxes(2, isPostalCode),
    normalize: normalizePostalCode,
    cleanIfPassing: true,
    facets: { pattern: String.raw`^\d{3}-\d{4}$`, ascii: true },
  },
})
