// Bodies of up to 1 MB whose cost lies in their shape: rows, groups, lists, files and unknown keys.
import { ITEMS, MEGABYTE, times } from './rule-bodies.js'
import type { Body } from './rule-bodies.js'

/** Rows within rows, as many as fit at this many bytes each. */
const nested = (bytes: number, row: (index: number) => unknown): unknown => ({
  a: times(Math.ceil(MEGABYTE / bytes / ITEMS), () => ({ b: times(ITEMS, row) })),
})

const requiredIf = (name: string, other: unknown, options: object): Body => ({
  name: `REQUIRED_IF in rows, against ${name}`,
  spec: [
    ['other', [], options],
    ['rows.*.v', [['REQUIRED_IF', 'other', 'x']]],
  ],
  options: { normalize: true },
  input: () => ({ other, rows: times(ITEMS, () => ({})) }),
})

const group = (rule: string, x: string, y: string): Body => ({
  name: `${rule} in rows`,
  spec: [[{ 'a.*.b.*.g': ['x', 'y'] }, [rule]]],
  input: () => nested(JSON.stringify({ x, y }).length + 1, () => ({ x, y })),
})

const lists = (name: string, rules: readonly unknown[], item: (index: number) => unknown): Body => ({
  name,
  spec: [['a.*.b', rules, { multiple: true }]],
  input: () => nested(JSON.stringify(item(ITEMS - 1)).length + 1, item),
})

/** A part of a multipart body takes some 100 bytes besides its content. */
const files = (rule: readonly [string, ...unknown[]], content: string): Body => ({
  name: `${rule[0]} on files of ${JSON.stringify(content)}`,
  spec: [['v', [rule], { multiple: true }]],
  input: () => ({ v: times(ITEMS, () => new File([content], 'a.gif', { type: 'image/gif' })) }),
})

const unknownKeys = (length: number): Body => ({
  name: `strict, unknown keys of ${length} characters`,
  spec: [['v', []]],
  options: { strict: true },
  input: () =>
    Object.fromEntries(times(MEGABYTE / (length + 6), (index) => [String(index).padStart(length, 'k'), 1])),
})

const BODIES: readonly Body[] = [
  {
    name: 'nested empty rows',
    spec: times(5, (index) => [`a.*.b.*.v${index}`, ['NOT_NULL']]),
    input: () => nested(3, () => ({})),
  },
  {
    name: 'nested empty rows that pass',
    spec: times(5, (index) => [`a.*.b.*.v${index}`, ['UINT']]),
    input: () => nested(3, () => ({})),
  },
  {
    name: 'nested subforms that lack most fields',
    spec: [['a.*.b.*', [['FORM', times(5, (index) => [`v${index}`, ['NOT_NULL']])]]]],
    input: () => nested(9, () => ({ v0: 1 })),
  },
  requiredIf('a long list', times(ITEMS, String), { multiple: true }),
  requiredIf('a long text', 'a'.repeat(MEGABYTE - 4 * ITEMS), {}),
  group('ORDERED', '1', '01'),
  group('ORDERED', '2026-1-1', '2025-1-1'),
  group('DUPLICATION', '1', '2'),
  group('ANY', '', ''),
  lists('DISTINCT numbers', ['UINT', 'DISTINCT'], String),
  lists('DISTINCT, all the same', ['DISTINCT'], () => 'a'),
  lists('COUNT', [['COUNT', 1, 5], 'UINT'], () => 'a'),
  {
    name: 'DISTINCT rows',
    spec: [
      ['a.*.b', ['DISTINCT']],
      ['a.*.b.*.v', ['UINT']],
    ],
    input: () => nested(11, (v) => ({ v })),
  },
  files(['FILE_SIZE', 1], 'GIF89a'),
  files(['FILE_EXT', 'png', 'gif'], 'GIF89a'),
  files(['FILE_MIME', 'text/plain', /^image\//], 'GIF89a'),
  files(['FILE_SIGNATURE', 'image/gif'], 'GIF89a'),
  files(['FILE_SIGNATURE', /^image\//], '\0'),
  files(['FILE_SIGNATURE', 'application/zip'], 'PK\x03\x04'),
  ...[6, 100, 10_000, MEGABYTE - 6].map(unknownKeys),
]

export const ENGINE_BODIES = new Map(
  BODIES.map((body, index) => [`${index + 1}. ${body.name}`, () => [body]]),
)
