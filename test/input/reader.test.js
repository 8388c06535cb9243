import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { check, defineForm, parseForm } from 'formvet'
import qs from 'qs'
import { expect, test } from 'vitest'
import { nameOf, spellingOf } from '../../src/input/known-names.js'
import { outcome, runs, summary } from '../support/forms.js'

const plain = (value) => JSON.parse(JSON.stringify(value))

const text = fc.oneof(
  fc.constantFrom('', '1', 'x', 'a b&=%[]'),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
)
const word = fc.constantFrom('a', 'b', 'r', 'o', '名', 'x y', 'constructor')
const { tree } = fc.letrec((tie) => ({
  tree: fc.dictionary(word, tie('value'), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof({ maxDepth: 3 }, text, tie('tree'), fc.array(tie('value'), { minLength: 1, maxLength: 3 })),
}))

const form = defineForm(
  [
    ['a', ['UINT']],
    ['b', [], { multiple: true }],
    ['o.a', ['NOT_NULL']],
    ['r.*.a', []],
    ['r.*.r.*', ['UINT']],
  ],
  { strict: true },
)

test('parseForm reads what qs reads, and the two give the same Results', () => {
  fc.assert(
    fc.property(tree, fc.boolean(), (sent, encodeValuesOnly) => {
      const body = qs.stringify(sent, { encodeValuesOnly })
      const theirs = qs.parse(body, { depth: 32, plainObjects: true })
      // The second time, the names are known and guessed.
      for (const ours of [parseForm(body), parseForm(body)]) {
        expect(plain(ours)).toEqual(plain(theirs))
        for (const other of [theirs, new URLSearchParams(body), sent])
          expect(summary(form.check(other))).toEqual(summary(form.check(ours)))
      }
    }),
    runs(300),
  )
})

test('an unrelated name that needs nesting changes no verdict', () => {
  const name = fc.constantFrom('a', 'b', 'o', 'r', '0', '1', '5')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('', '1', 'x', null, new Date(0)),
      fc.dictionary(name, tie('value'), { maxKeys: 3 }),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }))
  const lax = defineForm(form.fields.map(({ key, rules, options }) => [key, rules, options]))
  fc.assert(
    fc.property(fc.dictionary(name, value), (input) => {
      expect(summary(lax.check({ ...input, 'x.y': '1' }))).toEqual(summary(lax.check(input)))
    }),
    runs(1000),
  )
  expect(outcome([['o.a', []]], { o: { 0: 'x' }, 'x.y': '1' })).toEqual({ errors: {}, values: {} })
})

test.each([
  ['a[b]=2&a=1', { a: '1', 'a[b]': '2' }],
  ['a[]=1&a=2&a[]=3', { a: '2', 'a[]': ['1', '3'] }],
  ['a[b][]=1&a[b][c]=2&a[d]=3', { a: { b: ['1'], d: '3' }, 'a[b][c]': '2' }],
  ['r[1]=b&r[0]=a', { r: ['a', 'b'] }],
  ['ab=1&a=2&abc=3&a&a=', { ab: '1', a: ['2', '', ''], abc: '3' }],
])('%s loses nothing, however often it is read', (body, expected) => {
  for (let round = 0; round < 3; round++) expect(plain(parseForm(body))).toEqual(expected)
})

test('a spelling that was learnt in UTF-8 means nothing in another charset', () => {
  defineForm([['é', []]])
  expect(plain(parseForm('%C3%A9=1'))).toEqual({ é: '1' })
  expect(plain(parseForm('%C3%A9=1', { charset: 'windows-1252' }))).toEqual({ 'Ã©': '1' })
})

test('an index has at most 20 digits', () => {
  const errorsAt = (index) => check({ [`r[${index}][n]`]: 'x' }, [['r.*.n', ['UINT']]]).error()
  expect(errorsAt('9'.repeat(20))).toEqual([`r.${'9'.repeat(20)}.n`])
  expect(errorsAt('9'.repeat(21))).toEqual(['r'])
})

test('only names that a form declares are remembered', () => {
  parseForm('r%5B0%5D%5Ba%5D=1&secret-token=1&r%5B0%5D%5Bsecret%5D=1&r%5B4111111111%5D=1')
  const kept = ['r%5B0%5D%5Ba%5D', 'secret-token', 'r%5B0%5D%5Bsecret%5D', 'r%5B4111111111%5D'].map(
    spellingOf,
  )
  expect(kept.map((each) => each?.name.text)).toEqual(['r[0][a]', undefined, undefined, undefined])
  expect(nameOf('r[secret]')).not.toBe(nameOf('r[secret]'))
})

function heapGrowth(work) {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const used = () => (collect(), process.memoryUsage().heapUsed)
  const before = used()
  const kept = work()
  return [used() - before, kept][0]
}

test('what is remembered is bounded, and keeps no body alive', () => {
  const growth = heapGrowth(() => {
    for (let row = 0; row < 100; row++)
      parseForm(`r%5B${row}%5D%5Br%5D%5B999%5D=1&b=${String(row).repeat(300_000)}`)
    for (let at = 0; at < 60_000; at++) parseForm(`r[${at % 1000}][r][${Math.floor(at / 1000)}]=1`)
  })
  expect(growth).toBeLessThan(12e6)
})

test('a high index reserves no room for those before it', () => {
  const body = Array.from({ length: 5000 }, (_, row) => `r[${row}][1000][1000][1000]=1`).join('&')
  expect(heapGrowth(() => parseForm(body))).toBeLessThan(12e6)
})
