import { defineForm } from 'formvet'
import { afterEach, describe, expect, test, vi } from 'vitest'

afterEach(() => vi.restoreAllMocks())

describe('NUMBER_FORMAT', () => {
  const DE = ['NUMBER_FORMAT', 'de']
  const GERMAN = ['ALL_OF', DE, 'NUMBER']

  test.each([
    [['NUMBER', DE]],
    [[['BETWEEN', 0, 5], DE, 'NUMBER']],
    [[['NUM_RANGE', 0, 5], DE]],
    [[['DECIMAL', 9, 3], DE]],
    [[['NOT', ['MORE_THAN', 5]], DE, 'NUMBER']],
    [[['ANY_OF', DE, ['EQUAL', 'x']], 'NUMBER']],
    [
      [
        ['ANY_OF', GERMAN, ['EQUAL', 'x']],
        ['BETWEEN', 0, 5],
      ],
    ],
    [[['DELIMITED', ';', ['ALL_OF', 'NUMBER', DE]]]],
  ])('is refused where a rule would read 1.200 as 1.2: %j', (rules) => {
    expect(() => defineForm([['v', rules]])).toThrow(/Field "v": Put NUMBER_FORMAT before/)
  })

  test.each([[[DE, DE]], [[DE, ['ANY_OF', GERMAN]]]])('does not read its own output: %j', (rules) => {
    expect(() => defineForm([['v', rules]])).toThrow(/only one NUMBER_FORMAT/)
  })

  test.each([
    [[['LENGTH', 1, 9], DE, 'UINT'], 1200],
    [[GERMAN, ['MORE_THAN', 5]], 1200],
    [[DE, ['ANY_OF', 'UINT', 'NUMBER']], 1200],
    [[['ANY_OF', GERMAN, 'NUMBER']], 1200],
    [[['DELIMITED', ';', GERMAN]], [1200]],
  ])('reads it as 1200 in %j', (rules, v) => {
    expect(defineForm([['v', rules]]).check({ v: '1.200' }).values).toEqual({ v })
  })
})

test.each([
  [['FILTER', 'lower'], /takes no filter/],
  [['ALL_OF', ['FILTER', 'trim'], 'UINT'], /takes no filter/],
  [['ANY_OF', 'NUMBER_FORMAT'], /nor NUMBER_FORMAT/],
])("a map's key is judged as it is kept: %j", (rule, message) => {
  expect(() =>
    defineForm([
      ['m', [['MAP', rule]]],
      ['m.*', []],
    ]),
  ).toThrow(message)
})

test.each([
  [
    'either',
    [['ANY_OF', 'EMAIL', ['REQUIRED_IF', 'a']]],
    /With REQUIRED_IF in it, ANY_OF accepts everything/,
  ],
  ['each', [['ANY_OF', ['ALL_OF', 'NOT_NULL', 'EMAIL'], 'ACCEPTED']], /An empty field skips ANY_OF/],
  ['required', ['NOT_NULL', ['ANY_OF', ['ALL_OF', 'NOT_NULL', 'EMAIL'], 'ACCEPTED']], undefined],
  ['optional', [['ANY_OF', 'NON_EMPTY_SIMPLE_STR', 'EMAIL']], undefined],
])('a presence rule in ANY_OF warns if it misleads: %s', (key, rules, message) => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  defineForm([
    ['a', []],
    [key, rules],
  ])
  expect(warning.mock.calls.map(([text]) => text)).toEqual(message ? [expect.stringMatching(message)] : [])
})

test.each([
  [
    ['CHOICE', 'card', 'bank'],
    ['REQUIRED_IF', 'a', 'Card'],
    /REQUIRED_IF looks for .Card., which is no choice of "a"/,
  ],
  [['IN', [1, 2]], ['EMPTY_IF', 'a', 2, 3], /EMPTY_IF looks for 3/],
  [['CHOICE', 'card'], ['REQUIRED_UNLESS', 'a', true], /REQUIRED_UNLESS looks for true/],
  [['CHOICE', 'card'], ['REQUIRED_IF', 'a', 'card', '', false], undefined],
  [['CHOICE', 1, 2], ['REQUIRED_IF', 'a', '2', true], undefined],
  ['UINT', ['REQUIRED_IF', 'a', 3], undefined],
])('beside %j, the condition %j warns if no choice meets it', (other, rule, message) => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  defineForm([
    ['a', [other]],
    ['b', [rule]],
  ])
  expect(warning.mock.calls.map(([text]) => text)).toEqual(message ? [expect.stringMatching(message)] : [])
})

test('a time of day takes no shift', () => {
  const formOf = (bound) => defineForm([['v', ['TIME', ['AFTER', bound]]]], { timeZone: 'UTC' })
  expect(() => formOf('now+1d')).toThrow(/the same as 'now'/)
  expect(formOf('now').check({ v: '0:00' }).error('v')).toEqual(['AFTER'])
})

test("no mistake offers the key '' as a field", () => {
  const union = ['', [['SWITCH', 'k', { a: [] }]]]
  expect(() => defineForm([['', [['SWITCH', 'j', { a: [union] }]]]])).toThrow(/Give one of the two a key/)
  expect(() => defineForm([['name', [['REQUIRED_IF', 'k']]], union])).toThrow(/no entry\. To declare it/)
  expect(() => defineForm([union]).omit('k')).toThrow(/has no field "k"\.$/)
})

test('an inner form is not told to declare an outer field again', () => {
  const inner = [['zip', [['REQUIRED_IF', 'ship']]]]
  for (const entry of [
    ['home', [['FORM', inner]]],
    ['', [['SWITCH', 'by', { post: inner }]]],
  ])
    expect(() => defineForm([['ship', []], entry])).toThrow(
      /no entry\. A subform or a branch reads only its own/,
    )
})

describe('a derived form', () => {
  const cart = defineForm([
    ['qty', ['MAP']],
    ['qty.*', ['UINT']],
    ['at', ['TUPLE']],
    ['at.0', []],
  ])

  test('does not turn a map or a tuple into something else by the way', () => {
    expect(() => cart.extend([['qty', ['NOT_NULL']]])).toThrow(/needs MAP too/)
    expect(() => cart.extend([['at', ['NOT_NULL']]])).toThrow(/needs TUPLE too/)
  })

  test('may repeat the shape, or replace all of it', () => {
    const input = { 'qty[907]': '1' }
    const list = [
      ['qty', []],
      ['qty.*', ['UINT']],
    ]
    expect(cart.extend([['qty', ['NOT_NULL', 'MAP']]]).check(input).values).toEqual({ qty: { 907: 1 } })
    expect(cart.extend(list).check(input).values).toEqual({ qty: [1] })
    expect(cart.omit('qty').extend(list).check(input).values).toEqual({ qty: [1] })
  })

  test('warns if its fields are no longer read where they were', () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    const form = defineForm([
      ['home', [], { from: 'addr' }],
      ['home.zip', []],
      ['work', []],
      ['work.zip', []],
    ])
    form.pick('home', 'work.zip')
    expect(warning).not.toHaveBeenCalled()
    form.pick('home.zip')
    expect(warning.mock.calls.map(([text]) => text)).toEqual([expect.stringMatching(/Pick "home"/)])
  })
})
