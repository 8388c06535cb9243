const number = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 })

export const time = (ns: number): string => (ns < 10_000 ? `${number(ns)} ns` : `${number(ns / 1000)} µs`)

export const rate = (perSecond: number): string => `${number(perSecond)}/s`

export function table(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`
  console.log(
    [`\n## ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line), ''].join('\n'),
  )
}

export function target(what: string, ratio: number, comparison: '≤' | '≥', limit: number): void {
  const isMet = comparison === '≤' ? ratio <= limit : ratio >= limit
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${what}: ${ratio.toFixed(2)} (target ${comparison} ${limit})`)
}

export const figure = (figures: ReadonlyMap<string, number>, name: string): number => figures.get(name) ?? NaN

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN
