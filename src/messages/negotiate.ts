/** Language tags compare in any case, and `he_IL` is `he-IL`. */
export const foldTag = (tag: string): string => tag.toLowerCase().replaceAll('_', '-')

export const languageOf = (tag: string): string => foldTag(tag).split('-', 1)[0] ?? ''

/** The available locale that serves a tag: the same, else a wider one, else any of that language. */
export function matchLocale(tag: string, available: readonly string[]): string | undefined {
  if (available.includes(tag)) return tag
  const wanted = foldTag(tag)
  const related = available.filter((locale) => languageOf(locale) === languageOf(wanted))
  const wider = related.filter((locale) => `${wanted}-`.startsWith(`${foldTag(locale)}-`))
  return wider.sort((a, b) => b.length - a.length)[0] ?? related[0]
}

/** The available locale that an Accept-Language header likes best (RFC 9110, section 12.5.4). */
export function negotiate(header: string, available: readonly string[]): string | undefined {
  const ranges = header.split(',').map((range) => {
    const [tag = '', parameter = ''] = range.split(';')
    return { tag: tag.trim(), weight: Number(/^\s*q=(.*)/i.exec(parameter)?.[1] ?? 1) }
  })
  const refused = ranges.filter(({ weight }) => weight === 0).map(({ tag }) => foldTag(tag))
  const allowed = available.filter((locale) => !refused.includes(foldTag(locale)))
  for (const { tag } of ranges.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)) {
    const locale = tag === '*' ? allowed[0] : matchLocale(tag, allowed)
    if (locale !== undefined) return locale
  }
  return undefined
}
