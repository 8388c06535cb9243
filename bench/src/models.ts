// Forms in words that every contestant can be built from, and what a visitor sends to them.

export type Kind =
  | { type: 'text'; min: number; max: number }
  | { type: 'integer'; min: number; max: number }
  | { type: 'choice' | 'choices'; choices: [string, ...string[]] }
  /** A checkbox sends `true`, or nothing. */
  | { type: 'boolean' | 'checkbox' }
  /** `rule` is formvet's built-in for the same purpose. It checks at least as much as the pattern. */
  | { type: 'pattern'; pattern: RegExp; rule?: string }

export type Sent = string | string[] | undefined

export interface Field {
  kind: Kind
  isOptional?: boolean
  good: (seed: number) => Sent
  bad?: string
}

export type Fields = Record<string, Field>

export interface Model {
  fields: Fields
  /** The fields of each row of `items`. */
  rows?: { fields: Fields; count: number }
  /** `confirm` must repeat `password`. */
  confirms?: boolean
  /** It is posted with `_csrf`, and with its fields in another order than the spec's. */
  isFromPage?: boolean
}

export const mapFields = <T>(fields: Fields, convert: (field: Field, name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, convert(field, name)]))

const MOST_BAD = 3

/** How many fields of an invalid submission are spoiled. */
export function badFieldsOf({ fields, rows }: Model): number {
  const count = (some: Fields = {}): number => Object.values(some).filter(({ bad }) => bad).length
  return Math.min(MOST_BAD, count(fields) + count(rows?.fields) * (rows?.count ?? 0))
}

export function submission(model: Model, seed: number, isValid: boolean): Record<string, unknown> {
  const { fields, rows, confirms, isFromPage } = model
  let spoiled = isValid ? MOST_BAD : 0
  const fill = (some: Fields, offset: number): Record<string, Sent> =>
    Object.fromEntries(
      Object.entries(some)
        .map(([name, { good, bad }], index) => [
          name,
          bad && spoiled++ < MOST_BAD ? bad : good(seed + offset + index),
        ])
        .filter(([, sent]) => sent !== undefined),
    )
  const top = fill(fields, 0)
  const [first, ...others] = Object.entries({
    ...top,
    ...(confirms && { confirm: top.password }),
    ...(rows && { items: Array.from({ length: rows.count }, (_, row) => fill(rows.fields, row)) }),
  })
  const token = ['_csrf', `Yk3x-${seed}-Qm9vbGVhbg`]
  return Object.fromEntries(
    (isFromPage ? [token, ...others, first] : [first, ...others]).filter((each) => !!each),
  )
}

/** The declared fields of an input or a result. With `convert`, the values that a valid input must give. */
export function declared({ fields, rows }: Model, given: unknown, convert = false): object {
  const record = given as Record<string, unknown>
  const entries = Object.entries(fields).map(([name, { kind }]) => {
    const sent = record[name]
    if (convert && (kind.type === 'boolean' || kind.type === 'checkbox')) return [name, sent === 'true']
    return [name, convert && kind.type === 'integer' && sent !== undefined ? Number(sent) : sent]
  })
  if (rows) entries.push(['items', (record.items as unknown[]).map((row) => declared(rows, row, convert))])
  return Object.fromEntries(entries)
}

export function urlencoded(input: Record<string, unknown>): string {
  const pairs = (name: string, value: unknown): [string, string][] =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([member, inner]) =>
          pairs(
            name === ''
              ? member
              : typeof inner === 'string' && Array.isArray(value)
                ? name
                : `${name}[${member}]`,
            inner,
          ),
        )
      : [[name, String(value)]]
  return String(new URLSearchParams(pairs('', input)))
}
