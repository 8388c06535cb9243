// The seeded dice and the texts behind the inputs of random forms.

export function diceFrom(seed) {
  let state = seed >>> 0
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32
  }
  const below = (count) => Math.floor(next() * count)
  return { below, chance: (odds) => next() < odds, pick: (list) => list[below(list.length)] }
}

export const COMMON = [
  '',
  '',
  '7',
  '07',
  ' 7 ',
  '７',
  'a',
  'A',
  'on',
  '0',
  ' ',
  7,
  true,
  false,
  null,
  undefined,
]
export const MISSHAPEN = [undefined, undefined, null, '', 'x', 3, [], {}, ['a', 'b'], [{}], [null]]

export const join = (key, name) => (key === '' ? name : `${key}.${name}`)

/** Writes one input. `tracked` has each text that no option may drop, with the keys whose errors excuse its absence. */
export class Sender {
  tracked = []

  constructor(seed, addsUndeclared) {
    Object.assign(this, diceFrom(seed), { addsUndeclared })
  }

  text(at) {
    if (this.chance(0.45)) return this.pick(this.chance(0.9) ? COMMON : MISSHAPEN)
    const text = String(90_000 + this.tracked.length)
    if (!at.mayDrop) this.tracked.push({ text, key: at.key, wholes: at.wholes })
    return at.mayDrop ? '80000' : text
  }

  record(members) {
    const sent = Object.entries(members).filter(([, value]) => value !== undefined)
    return Object.fromEntries(this.addsUndeclared ? [...sent, ['undeclared', 'x']] : sent)
  }
}

export const into = (at, name) => ({ ...at, key: join(at.key, String(name)) })
/** An error anywhere in it takes all of its value away. */
export const asWhole = (at) => ({ ...at, wholes: [...at.wholes, at.key] })
