import { internalized } from '../input/names.js'

// BCP 47, section 2.1. It reserves longer language subtags, so Intl alone would take "english".
const PLAIN = String.raw`[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?`
const VARIANTS = String.raw`(?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*`

/** A language with a script or a region, which Intl always takes. */
const PLAIN_TAG = new RegExp(`^${PLAIN}$`, 'i')

/** Intl refuses a tag by throwing, which is slow, so it is asked only about what has the right shape. */
const TAG = new RegExp(
  String.raw`^(?=[a-z]{2,3}(?:-.{1,100})?$)${PLAIN}${VARIANTS}(?:-[a-z\d]-[a-z\d-]+)?$`,
  'i',
)

/** Room for every language of two or three letters: the shortest tags, of which a body can hold the most. */
const REMEMBERED = 20_000

const canonical = new Map<string, string | undefined>()

function askIntl(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0]
  } catch {
    return undefined
  }
}

/** The canonical form of a language tag, written with - or _. */
export function localeOf(text: string): string | undefined {
  const written = text.replaceAll('_', '-')
  if (!TAG.test(written)) return undefined
  const tag = written.toLowerCase()
  if (!canonical.has(tag)) {
    if (canonical.size >= REMEMBERED) canonical.clear()
    // A copy: a slice of a request's text would keep all of that alive.
    canonical.set(internalized(tag), askIntl(tag))
  }
  return canonical.get(tag)
}

export const isLocale = (text: string): boolean =>
  PLAIN_TAG.test(text.replaceAll('_', '-')) || localeOf(text) !== undefined
