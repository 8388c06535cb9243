import { defineForm, SpecError } from 'formvet'
import { expect, test } from 'vitest'

const field = (rules, options) => [['v', rules, options]]

// prettier-ignore
test.each([
  [{}, /A spec is a list/],
  [['v', ['UINT']], /Entry 1 of the spec is "v"/],
  [[['', []]], /A key is a name/],
  [[[{ a: ['x'], b: ['y'] }, []]], /one group/],
  [[[{ a: [] }, []]], /one group/],
  [[['a..b', []]], /empty part/],
  [[['*.a', []], ['b', []]], /A form cannot have both/],
  [[['v', 'UINT']], /Field "v": Its rules must be a list/],
  [[['v', ['UINT'], ['INT']]], /all its rules in one list/],
  [[['v', []], ['v', []]], /two entries/],
  [[['a.*', []], ['a.b', []]], /both "\*" rows and named fields/],
  [[['a', ['FILE']], ['a.b', []]], /no other key can lie below/],
  [[['a.b', []], ['a', ['UINT']]], /UINT takes text, but this field is an object/],
  [field(['NOT_NUL']), /Field "v": Unknown rule "NOT_NUL". Did you mean "NOT_NULL"\?/],
  [field(['email']), /Did you mean "EMAIL"/],
  [field(['constructor']), /Register it with rule\(\)/],
  [field(['LENGTH', 1, 40]), /1 is no rule.*\[\['LENGTH', 1, 40\]\]/],
  [field([undefined]), /A rule is 'NAME'/],
  [field([[]]), /A rule is 'NAME'/],
  [field(['LENGTH']), /rule LENGTH: The argument "min" is missing. Write \['LENGTH', min, max\?\]/],
  [field([['LENGTH', -1]]), /whole number of 0 or more/],
  [field([['LENGTH', 5, 1]]), /minimum 5 is above the maximum 1/],
  [field([['INT_RANGE', 5, 1]]), /INT_RANGE.*minimum 5/],
  [field([['BETWEEN', 'a', 1]]), /must be a number/],
  [field([['EMAIL', 1]]), /too many arguments. Write 'EMAIL'/],
  [field([['REGEX', '(']]), /rule REGEX: Invalid regular expression/],
  [field([['CHOICE', []]]), /"choices" is missing/],
  [field([['CHOICE', {}]]), /not an object/],
  [field([['FILTER', 'trimm']]), /A filter is trim/],
  [field([['MATCH', 'a']]), /must be a function/],
  [field([['DECIMAL', 2, 3]]), /no less than scale/],
  [field([['MULTIPLE_OF', 0]]), /above 0/],
  [field([['CHARSET', 'z-a']]), /A set is/],
  [field([['CHARSET', '[Nonsense]']]), /A set is/],
  [field([['DATETIME', 'Asia/Nowhere']]), /Unknown time zone/],
  [field([['DATE_FORMAT', 'YY-MM-DD']]), /needs YYYY/],
  [field([['DELIMITED', '']]), /"separator"/],
  [field([['DELIMITED', /,?/]]), /must not match empty/],
  [field([['ANY_OF', 'INT', 'NOPE']]), /ANY_OF: Unknown rule "NOPE"/],
  [field([['ANY_OF', 'INT', 'DISTINCT']]), /DISTINCT/],
  [field([['FILE_MIME', 'png']]), /no media type/],
  [field(['FILE', 'EMAIL']), /EMAIL takes text, but this field is a file/],
  [field(['DUPLICATION']), /Write the key as a group/],
  [field([['COUNT', 1]]), /multiple: true/],
  [[[{ g: ['a', 'b'] }, ['DATE']]], /group of 3 members, not 2/],
  [[[{ g: ['a', 'b'] }, ['UINT']]], /this field is a group/],
  [[['a', [], { multiple: true }], [{ g: ['a', 'b'] }, ['DUP']]], /must be a single text/],
  [[['password', []], ['v', [['EQUAL_TO', 'pasword']]]], /Did you mean "password"/],
  [field([['FORM', {}]]), /A spec is a list/],
  [field([['FORM', defineForm(() => [])]]), /dynamic form/],
  [field([['FORM', []]], { multiple: true }), /write the key as "v\.\*"/],
  [field([], { lable: 'V' }), /Unknown option "lable". Did you mean "label"/],
  [field([], { multiple: 'first' }), /"multiple" must be/],
  [field([], { in: 'cookies' }), /"in" must be/],
  [field([], { when: async () => true }), /not async/],
  [field([], { from: 'rows.*.a' }), /not in a row/],
  [[['a.*.x', [], { in: 'query' }], ['a.*.y', []]], /one part of the request/],
])('the spec of case %#', (spec, message) => {
  expect(() => defineForm(spec)).toThrow(SpecError)
  expect(() => defineForm(spec)).toThrow(message)
})

test.each([
  [{ normalise: true }, /Did you mean "normalize"/],
  [{ strict: { alow: [] } }, /"strict" must be/],
  [{ filters: ['trimm'] }, /filters: .*A filter is/],
  [{ limits: { item: 1 } }, /Did you mean "items"/],
  [{ limits: { items: 0 } }, /1 or more/],
  [{ limits: { depth: 0 } }, /deeper than limits.depth/],
  [{ registry: {} }, /createRegistry/],
  [{ messages: [] }, /one or more packs/],
  [{ messages: [{ function: {} }] }, /language tag/],
  [{ messages: [{ locale: 'en\r\nX: y' }] }, /language tag/],
  [{ messages: [{ locale: 'en', params: {} }] }, /Did you mean "param"/],
  [{ messages: [{ locale: 'en', function: { int: 5 } }] }, /function\["int"\] must be/],
])('the options %j', (options, message) => {
  expect(() => defineForm([['a.b', []]], options)).toThrow(SpecError)
  expect(() => defineForm([['a.b', []]], options)).toThrow(message)
})
