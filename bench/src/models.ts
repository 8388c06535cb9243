// The forms under test, in words that every contestant can be built from. Every field is required, and sent as text.

export type Kind =
  | { type: 'text'; min: number; max: number }
  | { type: 'integer'; min: number; max: number }
  | { type: 'choice'; choices: [string, ...string[]] }
  | { type: 'boolean' }
  /** `rule` is formvet's built-in for the same purpose. It checks at least as much as the pattern. */
  | { type: 'pattern'; pattern: RegExp; rule: string }

export interface Field {
  kind: Kind
  good: (seed: number) => string
  bad?: string
}

export type Fields = Record<string, Field>

export interface Model {
  fields: Fields
  /** The fields of each row of `items`. */
  rows?: { fields: Fields; count: number }
}

const oneOf =
  (...texts: string[]) =>
  (seed: number): string =>
    texts[seed % texts.length] ?? ''

const SIGNUP = {
  name: {
    kind: { type: 'text', min: 1, max: 40 },
    good: oneOf('Ann Lee', '山田 太郎', 'Christopher Robin', '佐藤 花子'),
  },
  kana: {
    kind: { type: 'pattern', pattern: /^[ァ-ヺー・ ]+$/, rule: 'KATAKANA' },
    good: oneOf('アン リー', 'ヤマダ タロウ', 'サトウ ハナコ'),
  },
  age: { kind: { type: 'integer', min: 18, max: 120 }, good: (seed) => String(18 + (seed % 80)), bad: '17' },
  zip: {
    kind: { type: 'pattern', pattern: /^\d{3}-\d{4}$/, rule: 'JZIP' },
    good: (seed) => `${100 + (seed % 900)}-${1000 + ((seed * 7) % 9000)}`,
    bad: '12-345',
  },
  mail: {
    kind: { type: 'pattern', pattern: /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d-]+(?:\.[a-z\d-]+)+$/i, rule: 'EMAIL' },
    good: (seed) => `user.${seed}@example.${seed % 2 ? 'com' : 'co.jp'}`,
    bad: 'ann.example.com',
  },
  password: { kind: { type: 'text', min: 8, max: 72 }, good: (seed) => `correct horse ${seed}` },
  plan: {
    kind: { type: 'choice', choices: ['free', 'team', 'business'] },
    good: oneOf('free', 'team', 'business'),
  },
  news: { kind: { type: 'boolean' }, good: oneOf('true', 'false') },
} satisfies Fields

export const signup: Model = { fields: SIGNUP }

/** The sign-up fields over and over. */
export function wide(count: number): Model {
  const fields = Object.entries(SIGNUP)
  const repeated = Array.from({ length: Math.ceil(count / fields.length) }, (_, round) =>
    fields.map(([name, field]) => [`${name}${round}`, field] as const),
  )
  return { fields: Object.fromEntries(repeated.flat().slice(0, count)) }
}

export const order = (count: number): Model => ({
  fields: { name: SIGNUP.name, mail: SIGNUP.mail },
  rows: {
    count,
    fields: {
      title: SIGNUP.name,
      size: { kind: { type: 'choice', choices: ['S', 'M', 'L'] }, good: oneOf('S', 'M', 'L') },
      qty: { kind: { type: 'integer', min: 1, max: 99 }, good: (seed) => String(1 + (seed % 99)), bad: '0' },
      zip: SIGNUP.zip,
    },
  },
})

export const mapFields = <T>(fields: Fields, convert: (kind: Kind, name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(fields).map(([name, { kind }]) => [name, convert(kind, name)]))

export const BAD_FIELDS = 3

/** One submission. An invalid one has its first three spoilable fields spoiled. */
export function submission({ fields, rows }: Model, seed: number, isValid: boolean): Record<string, unknown> {
  let spoiled = isValid ? BAD_FIELDS : 0
  const fill = (some: Fields, offset: number): Record<string, string> =>
    Object.fromEntries(
      Object.entries(some).map(([name, { good, bad }], index) => [
        name,
        bad && spoiled++ < BAD_FIELDS ? bad : good(seed + offset + index),
      ]),
    )
  return {
    ...fill(fields, 0),
    ...(rows && { items: Array.from({ length: rows.count }, (_, row) => fill(rows.fields, row)) }),
  }
}

export function urlencoded(input: Record<string, unknown>): string {
  const pairs = (name: string, value: unknown): [string, string][] =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([member, inner]) =>
          pairs(name === '' ? member : `${name}[${member}]`, inner),
        )
      : [[name, String(value)]]
  return String(new URLSearchParams(pairs('', input)))
}
