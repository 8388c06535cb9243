// The forms under test.
import type { Field, Fields, Model, Sent } from './models.js'

const oneOf =
  (...texts: Sent[]) =>
  (seed: number): Sent =>
    texts[seed % texts.length]

const text = (min: number, max: number, ...samples: string[]): Field => ({
  kind: { type: 'text', min, max },
  good: oneOf(...samples),
})

const integer = (min: number, max: number): Field => ({
  kind: { type: 'integer', min, max },
  good: (seed) => String(min + ((seed * 7) % (max - min + 1))),
  bad: String(min - 1),
})

const choice = (...choices: [string, ...string[]]): Field => ({
  kind: { type: 'choice', choices },
  good: oneOf(...choices),
})

const spoilable = (field: Field, bad: string): Field => ({ ...field, bad })

/** Left out of one submission in `period`. */
const optional = (field: Field, period = 2): Field => ({
  ...field,
  isOptional: true,
  good: (seed) => (seed % period === 0 ? undefined : field.good(seed)),
})

const checkbox = (period: number): Field => ({
  kind: { type: 'checkbox' },
  good: (seed) => (seed % period === 0 ? undefined : 'true'),
})

const name = text(1, 40, 'Ann Lee', '山田 太郎', 'Christopher Robin', '佐藤 花子')
const password: Field = { ...text(8, 72), good: (seed) => `correct horse ${seed}` }
const plan = choice('free', 'team', 'business')
const kana: Field = {
  kind: { type: 'pattern', pattern: /^[ァ-ヺー・ ]+$/, rule: 'KATAKANA' },
  good: oneOf('アン リー', 'ヤマダ タロウ', 'サトウ ハナコ'),
}
const zip: Field = {
  kind: { type: 'pattern', pattern: /^\d{3}-\d{4}$/, rule: 'JZIP' },
  good: (seed) => `${100 + (seed % 900)}-${1000 + ((seed * 7) % 9000)}`,
  bad: '12-345',
}
const mail: Field = {
  kind: { type: 'pattern', pattern: /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d-]+(?:\.[a-z\d-]+)+$/i, rule: 'EMAIL' },
  good: (seed) => `user.${seed}@example.${seed % 2 ? 'com' : 'co.jp'}`,
  bad: 'ann.example.com',
}

const PROFILE: Fields = {
  name,
  kana,
  age: integer(18, 120),
  zip,
  mail,
  password,
  plan,
  news: { kind: { type: 'boolean' }, good: oneOf('true', 'false') },
}

/** Eight required fields, sent in the spec's order. */
export const profile: Model = { fields: PROFILE }

/** The profile's fields over and over. */
export function wide(count: number): Model {
  const fields = Object.entries(PROFILE)
  const repeated = Array.from({ length: Math.ceil(count / fields.length) }, (_, round) =>
    fields.map(([key, field]) => [`${key}${round}`, field] as const),
  )
  return { fields: Object.fromEntries(repeated.flat().slice(0, count)) }
}

export const order = (count: number): Model => ({
  fields: { name, mail },
  rows: { count, fields: { title: name, size: choice('S', 'M', 'L'), qty: integer(1, 99), zip } },
})

const page = (fields: Fields): Model => ({ fields, isFromPage: true })

export const PAGES: Record<string, Model> = {
  'sign-up': {
    ...page({
      user: { kind: { type: 'pattern', pattern: /^\w{3,20}$/ }, good: (seed) => `user_${seed}`, bad: 'a!' },
      mail,
      password,
      age: integer(18, 120),
      plan,
    }),
    confirms: true,
  },
  'log-in': page({ mail, password: spoilable(password, 'short'), remember: checkbox(2) }),
  checkout: page({
    name,
    mail,
    zip,
    city: text(1, 60, 'Leeds', '横浜市', 'Porto'),
    street: text(1, 120, '12 Mill Lane', '西区みなとみらい2-3-1'),
    building: optional(text(1, 120, 'Flat 4', 'サンハイツ301')),
    shipping: choice('standard', 'express', 'pickup'),
    quantity: integer(1, 99),
    coupon: optional({ kind: { type: 'pattern', pattern: /^[A-Z\d]{8}$/ }, good: oneOf('WINTER26') }, 3),
    gift: checkbox(2),
    note: optional(text(1, 500, 'Please leave it with the neighbour on the left.'), 5),
  }),
  search: page({
    q: text(1, 200, 'red shoes', '折りたたみ傘', 'usb-c hub'),
    page: optional(integer(1, 500)),
    size: optional(integer(1, 100), 3),
    sort: optional(spoilable(choice('relevance', 'newest', 'price'), 'oldest'), 5),
    stocked: checkbox(2),
  }),
  settings: page({
    name,
    language: spoilable(choice('en', 'ja', 'de', 'fr'), 'xx'),
    theme: spoilable(choice('light', 'dark', 'system'), 'blue'),
    perPage: integer(10, 100),
    ...Object.fromEntries(
      ['digest', 'mentions', 'replies', 'offers', 'public', 'beta'].map((key, at) => [
        key,
        checkbox(2 + (at % 2)),
      ]),
    ),
  }),
  survey: page({
    ...Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`q${at + 1}`, integer(1, 5)])),
    role: choice('student', 'employee', 'owner', 'other'),
    topics: {
      kind: { type: 'choices', choices: ['price', 'speed', 'support', 'design'] },
      good: oneOf(['price', 'speed'], ['speed', 'support', 'design']),
    },
    comment: optional(text(1, 2000, 'Quick to set up, and the messages are clear.')),
  }),
}
