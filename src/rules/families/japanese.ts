import { foldWidthAndDashes } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'
import { digitsValue } from '../number-text.js'
import { PHONE_PUNCTUATION } from './contacts.js'

const BETWEEN_WORDS = ' \u3000ー・'
const HIRAGANA_TO_KATAKANA = 0x60

/** `shift` is the distance from a letter of the other script to its twin. */
function kana(letters: string, otherScript: string, shift: number): RuleDefinition {
  const word = new RegExp(`^[${BETWEEN_WORDS}]*[${letters}][${letters}${BETWEEN_WORDS}]*$`)
  const other = new RegExp(`[${otherScript}]`, 'g')
  const untidy = new RegExp(`[${otherScript}｡-ﾟ\u3099-゜]`)
  const tidy = (text: string): string =>
    text
      .replace(/[\uFF61-\uFF9F]/g, (narrow) => narrow.normalize('NFKC'))
      .replace(other, (letter) => String.fromCharCode(letter.charCodeAt(0) + shift))
      .replace(/[ぁ-ゖゝァ-ヺヽ][\u3099-゜]/g, (pair) =>
        pair.replace('゛', '\u3099').replace('゜', '\u309A').normalize('NFC'),
      )
  return { parent: [['REGEX', word]], normalize: (text) => (untidy.test(text) ? tidy(text) : text) }
}

const isPostalCode = (text: string): boolean =>
  text.length === 8 && text[3] === '-' && digitsValue(text, 0, 3) >= 0 && digitsValue(text, 4, 8) >= 0

export const japanese = family({
  HIRAGANA: kana('ぁ-ゖゝ-ゟ', 'ァ-ヶヽヾ', -HIRAGANA_TO_KATAKANA),
  KATAKANA: kana('ァ-ヺヽ-ヿㇰ-ㇿ', 'ぁ-ゖゝゞ', HIRAGANA_TO_KATAKANA),
  JTEL: {
    parent: [
      ['REGEX', /^0(?:-?\d){9,10}$/],
      ['REGEX', /^\d+(?:-\d+){0,2}$/],
    ],
    normalize: (text: string) =>
      foldWidthAndDashes(text)
        .replace(/^\(|\)$/g, '')
        .replace(PHONE_PUNCTUATION, '-'),
    facets: { ascii: true, html: { type: 'tel' } },
  },
  JZIP: {
    test: isPostalCode,
    normalize: (text: string) =>
      isPostalCode(text) ? text : foldWidthAndDashes(text).replace(/^(?:〒\s*)?(\d{3})-?(\d{4})$/, '$1-$2'),
    facets: { pattern: String.raw`^\d{3}-\d{4}$`, ascii: true },
  },
})
