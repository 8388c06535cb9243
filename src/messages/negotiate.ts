/** Language tags compare in any case, and `he_IL` is `he-IL`. */
export const foldTag = (tag: string): string => tag.toLowerCase().replaceAll('_', '-')

export const languageOf = (tag: string): string => foldTag(tag).split('-', 1)[0] ?? ''

const covers = (range: string, tag: string): boolean => `${tag}-`.startsWith(`${range}-`)

/** The available locale that serves a tag: the same, else a wider one, else any of that language. */
export function matchLocale(tag: string, available: readonly string[]): string | undefined {
  if (available.includes(tag)) return tag
  const wanted = foldTag(tag)
  const related = available.filter((locale) => languageOf(locale) === languageOf(wanted))
  const wider = related.filter((locale) => covers(foldTag(locale), wanted))
  return wider.sort((a, b) => b.length - a.length)[0] ?? related[0]
}

interface Range {
  tag: string
  weight: number
}

/** The range that speaks for a locale: the narrowest that names it, and of two alike the lower. */
function rangeFor(locale: string, ranges: readonly Range[]): Range | undefined {
  const folded = foldTag(locale)
  return ranges
    .filter(({ tag }) => covers(foldTag(tag), folded))
    .sort((a, b) => b.tag.length - a.tag.length || a.weight - b.weight)[0]
}

/** The available locale that an Accept-Language header likes best (RFC 9110, section 12.5.4). */
export function negotiate(header: string, available: readonly string[]): string | undefined {
  const ranges = header
    .split(',')
    .map((range) => {
      const [tag = '', parameter = ''] = range.split(';')
      return { tag: tag.trim(), weight: Number(/^\s*q=(.*)/i.exec(parameter)?.[1] ?? 1) }
    })
    .filter(({ weight }) => weight >= 0)
  const own = available.map((locale) => rangeFor(locale, ranges))
  for (const { tag, weight } of ranges
    .filter((range) => range.weight > 0)
    .sort((a, b) => b.weight - a.weight)) {
    // A wide range does not lift a locale that a narrower one ranks lower, and nothing lifts one that is refused.
    const allowed = available.filter((_, index) => {
      const named = own[index]
      if (!named || named.weight >= weight) return true
      const isNarrower =
        tag === '*' || (named.tag.length > tag.length && covers(foldTag(tag), foldTag(named.tag)))
      return named.weight > 0 && !isNarrower
    })
    const locale = tag === '*' ? allowed[0] : matchLocale(tag, allowed)
    if (locale !== undefined) return locale
  }
  return undefined
}
