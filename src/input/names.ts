const INDEX = /^(?:0|[1-9]\d*)$/

export const isIndex = (name: string): boolean => INDEX.test(name)

/** Orders indices by size. They stay text, because a page may number its rows with anything, timestamps too. */
export const byIndex = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : Number(a > b))

/** Could this input name stand for a nested place? */
export const isCompound = (name: string): boolean => name.includes('[') || name.includes('.')

/**
 * Takes a bracket name apart: `items[0][qty]` and `items[0].qty` both give `items`, `0` and `qty`, and `tags[]`
 * gives `tags` and `''`. Dots within a part stay. A name that is not well formed is one part.
 */
export function splitBrackets(name: string): string[] {
  let at = name.indexOf('[')
  if (at <= 0) return [name]
  const parts = [name.slice(0, at)]
  while (at < name.length) {
    const next = name.indexOf('[', at + 1)
    const limit = next === -1 ? name.length : next
    const end = name[at] === '.' ? limit : name.indexOf(']', at)
    if (end === -1 || end > limit || (name[at] !== '[' && name[at] !== '.')) return [name]
    parts.push(name.slice(at + 1, end))
    at = name[at] === '.' ? end : end + 1
  }
  return parts
}
