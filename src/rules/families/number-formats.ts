import { SpecError } from '../../errors/spec-error.js'
import { readItems } from '../../input/lists.js'
import { textOf } from '../../input/text.js'
import { foldNumerals } from '../../input/typed-text.js'
import { family } from '../definition.js'
import type { BuiltInDefinition, Siblings } from '../definition.js'
import { judgedFor } from '../judged.js'
import type { Judged } from '../judged.js'
import { hasNumberFormat, numberFormatOf } from '../number-format.js'
import type { NumberFormat } from '../number-format.js'

/** The filter puts this before what it cannot read. Otherwise German 1.20 would look to the test like its own output. */
const UNREAD = '?'

/** The texts of what was sent as JSON numbers, and of the rest. */
function sortSent({ sent }: Judged): Record<'numbers' | 'texts', Set<unknown>> {
  const items = [readItems(sent, Infinity)].flat()
  return {
    numbers: new Set(
      items.filter((item) => typeof item === 'number' || typeof item === 'bigint').map(textOf),
    ),
    texts: new Set(items.filter((item) => typeof item === 'string')),
  }
}

function numberFormat(locale?: string): BuiltInDefinition {
  if (locale !== undefined && !hasNumberFormat(locale))
    throw new SpecError(`Unknown locale "${locale}". Use a tag such as "de" or "en-IN".`)
  const formatFor = (judged: Judged): NumberFormat => numberFormatOf(locale ?? judged.locale)
  const filter = (text: string, _context: unknown, siblings?: Siblings): string => {
    const judged = judgedFor(siblings)
    const { numbers, texts } = judged.once(sortSent, () => sortSent(judged))
    if (numbers.has(text) && !texts.has(text)) return text
    const read = formatFor(judged).read(text)
    // A list that has 1.234 both as a number and as text gives no way to tell which this is.
    if (numbers.has(text) && read !== text) return UNREAD + UNREAD + text
    return read ?? UNREAD + text
  }
  return {
    create: () => ({
      filter,
      // It reads again, so that a hint can tell whether the text would pass once it is normalized.
      test: (text, _context, siblings) =>
        !text.startsWith(UNREAD) || formatFor(judgedFor(siblings)).read(text.slice(1)) !== undefined,
    }),
    restate: (judged) => [locale ?? judged.locale, formatFor(judged).example],
  }
}

export const numberFormats = family({
  NUMBER_FORMAT: {
    args: { locale: 'text?' },
    readsJudgement: true,
    isGate: true,
    normalize: foldNumerals,
    forUse: numberFormat,
    facets: { approximate: true },
  },
})
