// [name, spec, an arbitrary of its values]. Each value is one that the spec can give.
import fc from 'fast-check'
import { defineForm } from 'formvet'

export const MARKUP = `"'><img src=x onerror=alert(1)></textarea></select><script>alert(1)</script>&amp;`

const { constant, constantFrom, boolean, integer, oneof, record } = fc
const text = oneof(fc.string({ minLength: 1 }), constantFrom(MARKUP, ' a ', '𠮷野家', 'unticked', '0', '\t'))
const maybe = (value) => fc.option(value, { freq: 3 })
const list = (value, minLength = 0) => fc.array(value, { minLength, maxLength: 3 })
const count = integer({ min: 0, max: 1e6 })
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0)
const price = integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100)
const bytes = fc.uint8Array({ minLength: 1 })
const anyInstant = fc.date({ min: new Date('0100-01-02'), max: new Date('9999-12-30'), noInvalidDate: true })
// Berlin's clocks show these two alike.
const instant = oneof(anyInstant, constantFrom(new Date('2026-10-25T00:30Z'), new Date('2026-10-25T01:30Z')))
const minute = fc
  .date({ min: new Date('1980-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => new Date(date - (date % 60_000)))
const cut = (dates, from, to) => dates.map((date) => date.toISOString().slice(from, to))
const day = cut(anyInstant, 0, 10)
const mapKey = oneof(
  fc.stringMatching(/^[\w .<>"&*\\-]{1,6}$/),
  constantFrom('__proto__', 'a.b', '007', '12', '名前'),
)
const mapOf = (value) => list(fc.tuple(mapKey, value)).map(Object.fromEntries)
const object = (members) => record(members, { noNullPrototype: true })

const one = (rules, value, options = {}) => [
  `${JSON.stringify(rules)} ${JSON.stringify(options)}`,
  [['v', rules, options]],
  object({ v: value }),
]
const boxes = (rule, size, value) => [
  `${JSON.stringify(rule)} in ${size} boxes`,
  [[{ v: [...'abcdef'.slice(0, size)] }, [rule]]],
  object({ v: value }),
]

const address = [
  ['city', ['NOT_NULL']],
  ['floor', ['UINT'], { default: 1 }],
  ['lift', ['CHECKBOX'], { default: true }],
]
const anAddress = object({ city: text, floor: count, lift: boolean() })
const PAY = [
  'SWITCH',
  'kind',
  {
    card: [
      ['number', ['NOT_NULL', 'UINT']],
      ['note', [], { default: 'none' }],
      ['keep', ['CHECKBOX'], { default: true }],
    ],
    bank: [
      ['note', []],
      ['keep', ['CHECKBOX']],
      ['on', ['DATE']],
    ],
  },
]
const payment = oneof(
  object({ kind: constant('card'), number: count, note: text, keep: boolean() }),
  object({ kind: constant('bank'), note: maybe(text), keep: boolean(), on: maybe(day) }),
)
const tree = defineForm([
  ['name', ['NOT_NULL']],
  ['kids', [], { skipBlank: true }],
  ['kids.*', [['FORM', () => tree]]],
])
const aTree = (depth) => object({ name: text, kids: depth === 0 ? constant([]) : list(aTree(depth - 1)) })
const operands = [
  ['left', ['NOT_NULL', ['FORM', () => sum]]],
  ['right', ['NOT_NULL', ['FORM', () => sum]]],
]
export const sum = defineForm([
  ['', [['SWITCH', 'op', { n: [['n', ['UINT']]], add: operands, mul: [...operands] }]]],
])
const aNumber = object({ op: constant('n'), n: count })
const aSum = (depth) =>
  depth === 0
    ? aNumber
    : oneof(
        aNumber,
        object({ op: constantFrom('add', 'mul'), left: aSum(depth - 1), right: aSum(depth - 1) }),
      )
const months = Array.from({ length: 12 }, (_, at) => at + 1)

export const CASES = [
  one([], maybe(text)),
  one([], maybe(text), { widget: 'textarea' }),
  one([], maybe(text), { widget: 'hidden' }),
  one([], constantFrom('a\r\nb', '\r\nfirst')),
  one([], list(text), { multiple: true }),
  ...['number', 'date', 'time', 'datetime-local', 'month', 'week', 'color'].map((widget) =>
    one([], maybe(oneof(fc.stringMatching(/^[a-z]{1,4}$/), constant('#ABCDEF'))), { widget }),
  ),
  one([['INT_RANGE', 200, 900]], maybe(integer({ min: 200, max: 900 })), { widget: 'range' }),
  one(['CHECKBOX'], boolean()),
  one(['CHECKBOX'], boolean(), { default: true }),
  one(['CHECKBOX'], boolean(), { partial: true }),
  one(['ACCEPTED'], constant(true)),
  one(['BOOL'], maybe(boolean())),
  one(['FLAG'], maybe(boolean())),
  one([['CHOICE', 1, ' b ', MARKUP]], maybe(constantFrom(1, ' b ', MARKUP))),
  one([['CHOICE', ...months]], maybe(constantFrom(...months))),
  one([['CHOICE', 'a', 'b', 'c']], fc.subarray(['a', 'b', 'c']), { multiple: true }),
  one([['CHOICE', 'a', 'b', 'c']], fc.subarray(['a', 'b', 'c']), { multiple: true, widget: 'select' }),
  one(['NUMBER'], maybe(number)),
  one(['INT'], fc.maxSafeInteger()),
  one(['UINT'], list(count), { multiple: true }),
  one(['BIGINT'], fc.bigInt()),
  one(
    [['DECIMAL', 12, 2]],
    price.map((each) => each.toFixed(2)),
  ),
  one(['NUMBER', ['MULTIPLE_OF', 0.01]], price),
  one(['EMAIL'], constantFrom('a+b@example.com', 'a@xn--bcher-kva.example')),
  one(['HTTP_URL'], constantFrom('https://例え.jp/道', 'http://a.example/?a=1&b=2')),
  one(['COLOR'], maybe(constantFrom('#00ff7f', '#00FF7F'))),
  one(['LOCALE'], constantFrom('pt-BR', 'ja')),
  one(['DATE'], maybe(day)),
  ...['DD.MM.YYYY', 'M/D/YYYY', 'YYYYMMDD', 'YYYY年M月D日'].map((format) =>
    one([['DATE_FORMAT', format]], day),
  ),
  one(['TIME'], oneof(cut(anyInstant, 11, 19), constantFrom('09:30:00', '09:30:00.5', '09:30:00.123456'))),
  one(['DATETIME_LOCAL'], oneof(cut(anyInstant, 0, 19), cut(minute, 0, 19))),
  one(['DATETIME'], instant),
  ...['UTC', 'Europe/Berlin', 'Asia/Kathmandu', 'America/St_Johns'].map((zone) =>
    one([['DATETIME', zone]], instant),
  ),
  one(['EPOCH'], instant),
  one(['YEAR_MONTH'], cut(anyInstant, 0, 7)),
  one(['WEEK'], constantFrom('2026-W53', '2026-W01')),
  ...['BASE64', 'BASE64URL', 'HEX'].map((rule) => one([rule], bytes)),
  one([['ALL_OF', 'HEX', 'ASCII']], bytes),
  one(
    ['JSON'],
    fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))),
  ),
  one(['JSON_VALUE'], text),
  one([['DELIMITED', ',', 'INT']], list(count, 1)),
  one([['DELIMITED', /\s?\/\s?/, 'HEX']], list(bytes, 1)),
  one(
    [['ANY_OF', 'UINT', 'BOOL', ['DATETIME', 'Asia/Tokyo'], ['EQUAL', 'all']]],
    oneof(count, boolean(), minute, constant('all')),
  ),
  one(['NUMBER'], count, { adjust: (yen) => Math.round(yen * 100), format: (sen) => String(sen / 100) }),
  one([], text, { from: 'user[full-name]' }),
  boxes('DATE', 3, day),
  boxes('TIME', 2, cut(minute, 11, 19)),
  boxes('TIME', 3, cut(anyInstant, 11, 19)),
  ...[2, 3, 4, 5, 6].flatMap((size) => [
    boxes('DATETIME', size, minute),
    boxes(['DATETIME', 'Asia/Tokyo'], size, size % 2 === 0 ? instant : minute),
    boxes('DATETIME_LOCAL', size, cut(minute, 0, 19)),
  ]),
  boxes('JZIP', 2, constantFrom('530-0001', '001-0000')),
  boxes('JTEL', 2, constant('06-00000000')),
  boxes('JTEL', 3, constantFrom('06-0000-0000', '090-0000-0000')),
  ...['de', 'fr', 'en-IN', 'de-CH', 'ar-EG'].map((locale) =>
    one([['NUMBER_FORMAT', locale], 'NUMBER'], oneof(price, number)),
  ),
  one(
    ['NUMBER_FORMAT', ['DECIMAL', 12, 2]],
    price.map((each) => each.toFixed(2)),
  ),
  one(['DATE', ['ON_OR_AFTER', '0100-01-02'], ['BEFORE', '9999-12-31']], day),
  [
    'a date in selects',
    [
      [{ v: ['y', 'm', 'd'] }, ['DATE']],
      ['m', [['CHOICE', ...months]]],
    ],
    day.map((v) => ({ v, m: Number(v.slice(5, 7)) })),
  ],
  [
    'a confirmed address',
    [
      ['mail', ['NOT_NULL']],
      [{ same: ['mail', 'again'] }, ['DUP']],
    ],
    object({ mail: text }),
  ],
  [
    'an object',
    [
      ['a.b', []],
      ['a.c.d', ['UINT']],
      ['x\\.y', []],
    ],
    object({ a: object({ b: maybe(text), c: object({ d: count }) }), 'x.y': text }),
  ],
  [
    'rows',
    [
      ['v.*.a', []],
      ['v.*.on', ['CHECKBOX']],
      ['v.*.c', [['CHOICE', 1, 2]]],
    ],
    object({ v: list(object({ a: maybe(text), on: boolean(), c: maybe(constantFrom(1, 2)) })) }),
  ],
  [
    'rows with a spare one',
    [['v', [], { skipBlank: true }], ...address.map(([key, ...rest]) => [`v.*.${key}`, ...rest])],
    object({ v: list(anAddress) }),
  ],
  ['rows that hold only a list', [['v.*.tags.*', []]], object({ v: list(object({ tags: list(text) })) })],
  ['a list of lists', [['v.*.*', ['UINT']]], object({ v: list(list(count)) })],
  ['a list of boxes', [['v.*', ['CHECKBOX']]], object({ v: list(boolean()) })],
  ['a list at the top', [['*.a', ['NOT_NULL']]], list(object({ a: text }), 1)],
  [
    'a map',
    [
      ['v', ['MAP']],
      ['v.*', ['UINT']],
    ],
    object({ v: mapOf(count) }),
  ],
  [
    'a map of rows',
    [
      ['v', ['MAP']],
      ['v.*.a', []],
    ],
    object({ v: mapOf(object({ a: maybe(text) })) }),
  ],
  [
    'a tuple',
    [
      ['v', ['TUPLE']],
      ['v.0', ['NUMBER']],
      ['v.1', ['DATE']],
    ],
    object({ v: fc.tuple(price, day) }),
  ],
  one([['FORM', address]], maybe(anAddress)),
  one(['JSON', ['FORM', address]], anAddress),
  ['a list of subforms', [['v.*', [['FORM', address]]]], object({ v: list(anAddress) })],
  ['a union', [['v', [PAY]]], object({ v: maybe(payment) })],
  ['a list of unions', [['v.*', [PAY]]], object({ v: list(payment) })],
  ['a union at the top', [['', [PAY]]], payment],
  ['a tree', tree, aTree(2)],
  ['a tree of unions', sum, aSum(2)],
]
