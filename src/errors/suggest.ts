/** ` Did you mean "x"?` for the known name closest to `name`, or `''` when none is close. */
export function didYouMean(name: string, known: Iterable<string>): string {
  let best: string | undefined
  let least = Math.max(2, Math.floor(name.length / 3)) + 1
  for (const candidate of known) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase())
    if (distance < least) [best, least] = [candidate, distance]
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`
}

function editDistance(from: string, to: string): number {
  const row = Array.from({ length: to.length }, (_, column) => column + 1)
  let last = to.length
  for (let line = 0; line < from.length; line++) {
    let diagonal = line
    last = line + 1
    row.forEach((above, column) => {
      last = Math.min(above + 1, last + 1, diagonal + (from[line] === to[column] ? 0 : 1))
      row[column] = last
      diagonal = above
    })
  }
  return last
}
