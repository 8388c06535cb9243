import { writeFileSync } from 'node:fs'
import { time } from './report.js'

/** Nanoseconds by contestant, for each panel. */
export type Panels = ReadonlyMap<string, ReadonlyMap<string, number>>

const [WIDTH, LABELS, LONGEST, ROW, HEADING] = [720, 230, 400, 20, 36]

const escaped = (text: string): string => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** Draws docs/performance.svg. Each panel has a scale of its own, which starts at zero. */
export function drawChart(title: string, panels: Panels): void {
  const parts: string[] = []
  let y = 0
  for (const [heading, figures] of panels) {
    parts.push(`<text x="12" y="${(y += HEADING) - 10}" font-weight="bold">${escaped(heading)}</text>`)
    const slowest = Math.max(...figures.values())
    for (const [name, ns] of [...figures].sort((a, b) => a[1] - b[1])) {
      const length = Math.round((ns / slowest) * LONGEST)
      parts.push(
        `<text x="${LABELS - 8}" y="${y + 12}" text-anchor="end">${escaped(name)}</text>`,
        `<rect x="${LABELS}" y="${y}" width="${length}" height="15" fill="${name === 'formvet' ? '#0b6bcb' : '#aab2bb'}"/>`,
        `<text x="${LABELS + length + 6}" y="${y + 12}">${time(ns)}</text>`,
      )
      y += ROW
    }
  }
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 10}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${escaped(title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ]
  writeFileSync(new URL('../../docs/performance.svg', import.meta.url), svg.join('\n'))
}
