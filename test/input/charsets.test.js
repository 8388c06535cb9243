import { parseForm } from 'formvet'
import { expect, test } from 'vitest'

test.each([
  ['euc-kr', '%8Cc', '똠'],
  ['euc-kr', '%B0%A1%A2%E6', '가€'],
  ['big5', '%87%40', '䏰'],
  ['big5', '%88b', '\u00CA\u0304'],
  ['gbk', '%A2%E3', '€'],
  ['gbk', '%949%FC6', '😀'],
  ['koi8-u', '%AE%BE', 'ўЎ'],
  ['shift_jis', '%1A%1C%7F', '\x1A\x1C\x7F'],
  ['cp932', '%87%40', '①'],
  ['iso-8859-16', '%AA', 'Ș'],
  ['windows-1252', '%FF%80', 'ÿ€'],
])('%s reads %s as the Encoding Standard does', (charset, sent, text) => {
  expect(parseForm(`v=${sent}`, { charset }).v).toBe(text)
})

test.each([
  ['euc-kr', '%8C', 400],
  ['big5', '%81%40', 400],
  ['iso-2022-kr', 'a', 415],
  ['utf-16le', 'a', 415],
])('%s with %s is refused with %i', (charset, sent, statusCode) => {
  expect(() => parseForm(`v=${sent}`, { charset })).toThrow(expect.objectContaining({ statusCode }))
})
