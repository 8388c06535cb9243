import { defineForm } from 'formvet'
import { toHtmlAttributes } from 'formvet/schema'
import { expect, test } from 'vitest'
import { TEXT_RULES } from '../support/rule-table.js'

const attributes = (rules, options, formOptions) => {
  const { name, ...rest } = toHtmlAttributes(defineForm([['v', rules, options]], formOptions)).v
  return name === 'v' ? rest : undefined
}

test.each([
  [['NOT_NULL', ['LENGTH', 2, 5]], {}, { type: 'text', required: true, minlength: 2, maxlength: 10 }],
  [['ASCII', ['LENGTH', 0, 5]], {}, { type: 'text', maxlength: 5, pattern: '[\\!-\\~]+' }],
  [['NOT_NULL', ['INT_RANGE', 1, 9]], { default: 1 }, { type: 'number', min: 1, max: 9, step: 1 }],
  [['INT', ['MORE_THAN', 0], ['LESS_THAN', 9.5]], {}, { type: 'number', min: 1, max: 9, step: 1 }],
  [['NUMBER', ['MULTIPLE_OF', 5], ['MORE_EQUAL', 2]], {}, { type: 'number', min: 2, step: 'any' }],
  [['NUMBER', ['MULTIPLE_OF', 0.5]], {}, { type: 'number', step: 0.5 }],
  [['NOT_NULL', 'UINT'], { normalize: true }, { type: 'text', required: true, inputmode: 'numeric' }],
  [['INT'], { normalize: true }, { type: 'text' }],
  [['EMAIL'], { normalize: true }, { type: 'text', inputmode: 'email' }],
  [[['FILTER', 'trim'], 'JZIP'], {}, { type: 'text' }],
  [['NOT_NULL', 'JZIP'], { when: () => true }, { type: 'text' }],
  [['NOT_NULL', 'DATE'], {}, { type: 'date', required: true }],
  [['TIME'], {}, { type: 'time', step: 'any' }],
  [['ACCEPTED'], {}, { type: 'checkbox', required: true }],
  [['NOT_NULL', 'CHECKBOX'], {}, { type: 'checkbox' }],
  [['NOT_NULL', ['CHOICE', 1, 2]], { multiple: true }, { type: 'text', multiple: true }],
  [
    ['NOT_NULL', ['FILE_EXT', 'png', 'gif']],
    { multiple: true },
    { type: 'file', required: true, multiple: true, accept: '.png,.gif' },
  ],
])('%j with %j', (rules, options, expected) => expect(attributes(rules, options)).toEqual(expected))

test('only a strict address is an email input, and a password keeps its checks under normalize', () => {
  expect([attributes(['EMAIL']).type, attributes(['EMAIL_LOOSE']).type]).toEqual(['email', 'text'])
  expect(attributes(['EMAIL'], { multiple: true }).type).toBe('text')
  expect(attributes(['STRONG_PASSWORD'], {}, { normalize: true })).toMatchObject({
    type: 'password',
    minlength: 8,
  })
})

test('names are in bracket form, and members and subforms have theirs', () => {
  const found = toHtmlAttributes([
    ['rows.*.n', [], { from: 'count' }],
    [{ day: ['y', 'm', 'd'] }, ['DATE']],
    ['home', [['FORM', [['zip', ['NOT_NULL']]]]]],
    ['id', [], { in: 'params' }],
  ])
  expect(Object.entries(found).map(([key, { name, required }]) => [key, name, required])).toEqual([
    ['rows.*.n', 'rows[*][count]', undefined],
    ['y', 'y', undefined],
    ['m', 'm', undefined],
    ['d', 'd', undefined],
    ['home.zip', 'home[zip]', undefined],
  ])
})

test('patterns compile with the v flag, and with the lengths they block nothing that a rule accepts', () => {
  const tricky = [
    [['REGEX', /^[(\-|&&{}/]+$/], ['(-|&{}/'], ['a']],
    [['REGEX', /^a|b$/], ['ax', 'xb'], ['xa']],
    [['REGEX', /^(.)\1$/u], ['𠮷𠮷'], ['ab']],
  ]
  let blocked = 0
  for (const [rule, passing, failing] of [...TEXT_RULES, ...tricky]) {
    const { pattern = '[\\s\\S]*', minlength = 0, maxlength = Infinity } = attributes([rule])
    const isAllowed = (text) =>
      text === '' ||
      (new RegExp(`^(?:${pattern})$`, 'v').test(text) && text.length >= minlength && text.length <= maxlength)
    for (const sample of passing) expect(isAllowed([sample].flat()[0]), `${rule} ${sample}`).toBe(true)
    blocked += failing.filter((text) => !isAllowed(text)).length
  }
  expect(blocked).toBeGreaterThan(100)
})
