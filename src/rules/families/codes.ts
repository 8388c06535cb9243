import { foldCode } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { RuleDefinition } from '../definition.js'

// Each word is a first letter, and then the rest of every code that starts with it.

/** ISO 3166-1 alpha-2: the 249 codes that are officially assigned. */
const COUNTRIES =
  'ADEFGILMOQRSTUWXZ BABDEFGHIJLMNOQRSTVWYZ CACDFGHIKLMNORUVWXYZ DEJKMOZ ECEGHRST FIJKMOR ' +
  'GABDEFGHILMNPQRSTUWY HKMNRTU IDELMNOQRST JEMOP KEGHIMNPRWYZ LABCIKRSTUVY MACDEFGHKLMNOPQRSTUVWXYZ ' +
  'NACEFGILOPRUZ OM PAEFGHKLMNRSTWY QA REOSUW SABCDEGHIJKLMNORSTVXYZ TCDFGHJKLMNORTVWZ UAGMSYZ ' +
  'VACEGINU WFS YET ZAMW '

/** ISO 4217, without the withdrawn codes, and without XTS and XXX, which stand for a test and for no currency. */
const CURRENCIES =
  'AEDFNLLMDOARSUDWGZN BAMBDDTHDIFMDNDOBOVRLSDTNWPYNZD CADDFHEHFHWLFLPNYOPOURCUPVEZK DJFKKOPZD ' +
  'EGPRNTBUR FJDKP GBPELHSIPMDNFTQYD HKDNLTGUF IDRLSNRQDRRSK JMDODPY KESGSHRMFPWRWWDYDZT ' +
  'LAKBPKRRDSLYD MADDLGAKDMKNTOPRUURVRWKXNXVYRZN NADGNIOOKPRZD OMR PABENGKHPKRLNYG QAR RONSDUBWF ' +
  'SARBDCRDGEKGDHPLEOSRDSPTNVCYPZL THBJSMTNDOPRYTDWDZS UAHGXSDSNYIYUYWZS VEDESNDUV WST ' +
  'XAFAGAUBABBBCBDCDCGDROFPDPFPTSUUA YER ZARMWWG '

function codeRule(packed: string, length: number): RuleDefinition {
  const rests = new RegExp(`.{${length - 1}}`, 'g')
  const codes = (): string[] =>
    packed
      .split(' ')
      .flatMap((word) => (word.slice(1).match(rests) ?? []).map((rest) => word.charAt(0) + rest))
  return {
    create() {
      const known = new Set(codes())
      return (text: string) => known.has(text)
    },
    // Only ASCII letters: in upper case, ß would be South Sudan.
    normalize: (text) => foldCode(text).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    cleanIfPassing: true,
    facets: () => ({ enum: codes(), ascii: true }),
  }
}

export const codes = family({
  COUNTRY: codeRule(COUNTRIES, 2),
  CURRENCY: codeRule(CURRENCIES, 3),
  ALPHANUMERIC: {
    parent: [['REGEX', /^[A-Za-z\d]+$/]],
    normalize: foldCode,
    cleanIfPassing: true,
    facets: { ascii: true },
  },
})
