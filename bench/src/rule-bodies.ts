// Bodies of 1 MB for each built-in rule that takes text: many short items, or one long one.
import type { FormOptions } from './formvet.js'

export interface Body {
  name: string
  spec: readonly unknown[]
  options?: FormOptions
  input: () => unknown
}

export const MEGABYTE = 1_000_000

/** The default of `limits.items`. */
export const ITEMS = 10_000

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: Math.floor(count) }, (_, index) => make(index))

type Rule = string | readonly [string, ...unknown[]]
type Item = (index: number) => string
type Row = readonly [rule: Rule, passing: readonly (string | readonly [string])[], failing: readonly string[]]

// A test makes sure that this table has every rule. It is JavaScript, and so has no types.
const { TEXT_RULES } = (await import(new URL('../../test/support/rule-table.js', import.meta.url).href)) as {
  TEXT_RULES: readonly Row[]
}

const letters = (index: number, count: number): string =>
  times(count, (place) => String.fromCharCode(97 + (Math.floor(index / 26 ** place) % 26))).join('')

const kanji = (count: number): string => times(count, (index) => String.fromCharCode(0x4e00 + index)).join('')

/** Items that are dear to judge, and that differ so that no cache helps. */
const DEAR: readonly (readonly [Rule, Item])[] = [
  ['TIME_ZONE', (index) => ['UTC', 'gb', 'Nz', 'cet'][index % 4] ?? ''],
  ['TIME_ZONE', (index) => `Asia/${letters(index, 4)}`],
  ['LOCALE', (index) => letters(index, 3)],
  ['LOCALE', (index) => `${letters(index, 2)}-${letters(index / 676, 2)}`],
  ['LOCALE', (index) => `en-${letters(index, 5)}`],
  ['LOCALE', (index) => `${letters(index, 3)}-${index % 10}`],
  [
    ['DATETIME', 'Europe/Berlin'],
    (index) => `${1000 + (index % 9000)}-${1 + Math.floor(index / 9000)}-1 1:1`,
  ],
  ['HTTP_URL', (index) => `http://${String.fromCharCode(0x4e00 + (index % 20_000))}`],
  ['HTTP_URL', (index) => `http://[${index % 10}`],
  ['HTTP_URL', () => `http://${kanji(2000)}`],
  ['HTTP_URL', () => `http://${kanji(253)}`],
  ['HTTP_URL', () => `http://${kanji(253)}${'a'.repeat(1790)}`],
  [['MULTIPLE_OF', 1e-300], () => '1e308'],
  [['MULTIPLE_OF', 1], (index) => String(index % 10)],
  [['LESS_EQUAL', 1], () => '01'],
  ['BIGINT', () => '9'.repeat(10_000)],
  ['HEX', () => '00'],
  ['BASE64URL', () => 'aa'],
  ['JSON', () => '1'],
  ['JSON', () => '['],
]

function itemsOf(item: Item, overhead: number): string[] {
  return times(MEGABYTE / (Buffer.byteLength(item(0)) + overhead), item)
}

function manyItems(rule: Rule, item: Item): Body[] {
  const lists = Math.ceil(MEGABYTE / (Buffer.byteLength(item(0)) + 3) / ITEMS)
  const shown = JSON.stringify(item(0).slice(0, 20))
  const joined = (): unknown => ({ v: itemsOf(item, 1).join('|') })
  const bodies: Body[] = [
    {
      name: `lists of ${shown}`,
      spec: times(lists, (list) => [`v${list}`, [rule], { multiple: true }]),
      input() {
        const items = itemsOf(item, 3)
        return Object.fromEntries(times(lists, (list) => [`v${list}`, items.splice(0, ITEMS)] as const))
      },
    },
    { name: `DELIMITED ${shown}`, spec: [['v', [['DELIMITED', '|', rule]]]], input: joined },
    // Here a failure is no error, so the limit on errors does not end the check.
    { name: `DELIMITED, NOT ${shown}`, spec: [['v', [['DELIMITED', '|', ['NOT', rule]]]]], input: joined },
  ]
  // ACCEPTED cannot be given to a list.
  return rule === 'ACCEPTED' ? bodies.slice(1) : bodies
}

const longTexts = (rule: Rule): Body[] =>
  ['1', 'a', '1.', 'a-', 'ｱ', '[', '[],'].map((piece) => ({
    name: `one text of ${piece}`,
    spec: [['v', [rule]]],
    input: () => ({ v: piece.repeat(MEGABYTE / Buffer.byteLength(piece)) }),
  }))

const nameOf = (rule: Rule): string => (typeof rule === 'string' ? rule : rule[0])

const shortest = (texts: readonly string[]): string[] =>
  texts
    .filter((text) => text !== '')
    .sort((a, b) => a.length - b.length)
    .slice(0, 1)

function bodiesOf([rule, passing, failing]: Row): Body[] {
  const passes = passing.map((each) => (typeof each === 'string' ? each : each[0]))
  return [
    ...[...shortest(passes), ...shortest(failing)].flatMap((text) => manyItems(rule, () => text)),
    ...DEAR.filter(([dear]) => nameOf(dear) === nameOf(rule)).flatMap((dear) => manyItems(...dear)),
    ...longTexts(rule),
  ].flatMap((body) => [body, { ...body, name: `${body.name}, normalize`, options: { normalize: true } }])
}

export const RULE_BODIES = new Map(TEXT_RULES.map((row) => [nameOf(row[0]), () => bodiesOf(row)]))
