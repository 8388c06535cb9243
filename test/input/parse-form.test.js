import fc from 'fast-check'
import { parseForm, SpecError } from 'formvet'
import { expect, test } from 'vitest'
import { runs } from '../support/forms.js'

const type = (charset) => ({ contentType: `application/x-www-form-urlencoded; charset=${charset}` })
const plain = (value) => JSON.parse(JSON.stringify(value))

function refusal(...args) {
  try {
    return parseForm(...args)
  } catch (error) {
    return `${error.statusCode} ${error.message}`
  }
}

test.each([
  ['a=1&&b&c=&=d&e==', { a: '1', b: '', c: '', '': 'd', e: '=' }],
  ['a+b=%E3%81%82+%2B&a+b=2', { 'a b': ['あ +', '2'] }],
  ['v=100%+%zz%E3%81%82%4', { v: '100% %zzあ%4' }],
  ['\uFEFFv=%EF%BB%BFa', { v: '\uFEFFa' }],
  ['a[b][c]=1&a%5Bd%5D=2&t[]=x', { a: { b: { c: '1' }, d: '2' }, t: ['x'] }],
  [
    'r[0][n]=1&r[1][n]=2&gaps[0]=1&gaps[99999999]=2',
    { r: [{ n: '1' }, { n: '2' }], gaps: { 0: '1', 99999999: '2' } },
  ],
  ['a[constructor]=1&toString=2', { a: { constructor: '1' }, toString: '2' }],
  // What qs would lose or reshuffle stays as it was sent.
  [
    'a=1&a[b]=2&c[d]e=3&[f]=4&g[0].h=5&i[][j]=6&k[__proto__]=7',
    { a: '1', 'a[b]': '2', 'c[d]e': '3', '[f]': '4', 'g[0].h': '5', 'i[][j]': '6', 'k[__proto__]': '7' },
  ],
])('reads %j', (text, expected) => {
  expect(plain(parseForm(text))).toEqual(expected)
  expect(plain(parseForm(new TextEncoder().encode(text)))).toEqual(expected)
})

test('__proto__ is a name like any other', () => {
  expect(Object.entries(parseForm('__proto__=1&a[b]=2')).map(([name]) => name)).toEqual(['__proto__', 'a'])
})

test.each(['v', 'v[]', 'v[#]'])('25 values of %s are a list', (name) => {
  const values = Array.from({ length: 25 }, (_, index) => String(index))
  expect(parseForm(values.map((value) => `${name.replace('#', value)}=${value}`).join('&')).v).toEqual(values)
})

test.each([
  ['v=%83%5C%83t%83g+%B1', type('Shift_JIS'), 'ソフト ｱ'],
  [Buffer.from([0x76, 0x3d, 0x83, 0x5c]), type('"cp932"'), 'ソ'],
  ['v=%83%5B', { charset: 'sjis' }, 'ゼ'],
  ['v=%C6%E0%CE%C9&_charset_=EUC-JP', { charset: 'shift_jis' }, '奈良'],
  ['v=%E3%81%82&_charset_=EUC-JP', { ...type('UTF-8'), charset: 'shift_jis' }, 'あ'],
  ['v=%E3%81%82&_charset_=', undefined, 'あ'],
  ['v=%1B%24B%24%22%1B%28B', type('iso-2022-jp'), 'あ'],
  ['v=%FF%93%80%94', type('iso-8859-1'), 'ÿ“€”'],
  [Buffer.from('\uFEFFv=あ'), { charset: 'shift_jis' }, 'あ'],
])('decodes %j with %j', (body, options, value) => expect(parseForm(body, options).v).toBe(value))

test.each([
  ['v=%83A', undefined, /^400 .*not valid UTF-8/],
  ['v=%+%E3%81', undefined, /^400/],
  ['v=%ED%A0%80', undefined, /^400/],
  ['v=%C0%80', undefined, /^400/],
  ['v=%F4%90%80%80', undefined, /^400/],
  ['%FF=1', undefined, /^400/],
  [Buffer.from([0x76, 0x3d, 0xe9]), undefined, /^400/],
  ['v=%83', type('shift_jis'), /^400 .*shift_jis/],
  ['v=1', type('<klingon>'), /^415 .*"\?klingon\?"/],
  ['v=1&_charset_=utf-16', undefined, /^415/],
  ['a&'.repeat(10_001), undefined, /^413 .*10000 parameters/],
  ['a=1&a=2', { limits: { items: 1 } }, /^413 .*limits.items/],
  ['a[3]=1&a[7]=2', { limits: { items: 1 } }, /^413 .*limits.items/],
  [`a${'[b]'.repeat(33)}=1`, undefined, /^413 .*32 levels/],
])('refuses case %#', (body, options, message) => expect(refusal(body, options)).toMatch(message))

test('takes what is just within the limits', () => {
  expect(parseForm('a=1&'.repeat(10_000)).a).toHaveLength(10_000)
  expect(JSON.stringify(parseForm(`a${'[b]'.repeat(32)}=1`))).toBe(
    `{"a":${'{"b":'.repeat(32)}"1"${'}'.repeat(33)}`,
  )
})

test("a caller's mistake is no request error", () => {
  expect(() => parseForm(undefined)).toThrow(/text or bytes/)
  expect(() => parseForm('', { charst: 'x' })).toThrow(SpecError)
})

test('agrees with URLSearchParams on flat UTF-8 forms', () => {
  const escaped = fc.string({ unit: 'binary', maxLength: 3 }).map(encodeURIComponent)
  const piece = fc.oneof(
    escaped,
    fc.constantFrom('&', '=', '+', '%', '%z', 'a', 'b', '2', '%2', '%80', '%E3', '__proto__'),
  )
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('')
      const params = new URLSearchParams(text)
      fc.pre(![...params.keys()].some((name) => name.includes('[')) && !text.includes('%EF%BF%BD'))
      const expected = new Map([...params.keys()].map((name) => [name, params.getAll(name)]))
      for (const body of [text, Buffer.from(text)]) {
        const form = refusal(body)
        // Where URLSearchParams garbles, parseForm refuses.
        if ([...params].flat().join().includes('\uFFFD')) expect(form).toMatch(/^400/)
        else
          expect(new Map(Object.entries(form).map(([name, value]) => [name, [value].flat()]))).toEqual(
            expected,
          )
      }
    }),
    runs(500),
  )
})
