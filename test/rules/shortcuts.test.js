// These rules avoid a slow call to the platform, and must still agree with it.
import fc from 'fast-check'
import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { runs } from '../support/forms.js'

function attempt(call) {
  try {
    return call()
  } catch {
    return undefined
  }
}

function agrees(rule, pieces, joint, start, platform) {
  const form = defineForm([['v', [rule]]])
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }), (parts) => {
      const v = start + parts.join(joint)
      const [results, expected] = [form.check({ v }), attempt(() => platform(v))]
      expect([results.success, results.values.v]).toEqual([expected !== undefined, expected])
    }),
    runs(3000),
  )
}

test('JSON', () => {
  const pieces = [
    ...'[]{},:"\\ \n\0\x01\xA001-.e',
    '"a"',
    '{"a":',
    '[1,',
    '1]',
    '1}',
    'null',
    '"\\u00e9"',
    '"\\x"',
  ]
  agrees('JSON', pieces, '', '', JSON.parse)
})

test('LOCALE', () => {
  const pieces = ['us', 'SU', 'Hant', '419', '1996', 'posix', 'u', 'ca', 'x', 't', '0', 'yue', 'abcdefghi']
  for (const start of ['iw-', 'sgn_'])
    agrees('LOCALE', pieces, '-', start, (text) => Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0])
})

test('HTTP_URL', () => {
  agrees('HTTP_URL', [...'aéü例.:@/#?[]%1', 'xn--'], '', 'http://', (text) =>
    /^(?:\[.*\]|[\w-]+(?:\.[\w-]+)*\.?)$/.test(new URL(text).hostname) && !/^http:\/+[a-z]+:\/\//.test(text)
      ? text
      : undefined,
  )
})

test('TIME_ZONE takes a known name in any case, but no letter that only folds to it', () => {
  const form = defineForm([['v', ['TIME_ZONE']]])
  const names = ['Asia/Tokyo', 'ASIA/TOKYO', 'Asia/To\u212Ayo', 'Asia/Nowhere', 'Asia/Nowhere']
  expect(names.map((v) => form.check({ v }).success)).toEqual([true, true, false, false, false])
})
