import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { expect, onTestFinished, test, vi } from 'vitest'
import { postedBack } from './pages.js'

const S = 'hunter2'
const everythingOf = (view) => view.html() + view.query() + JSON.stringify(view)

test.each([
  ...['password', 'newPassword', 'pwd', 'pass', 'passphrase', 'card_cvc', 'otp', 'clientSecret'].map(
    (key) => [[[key, ['UINT']]], { [key]: S }],
  ),
  ...['pass2', 'pass_confirm', 'newPassAgain', 'secrets'].map((key) => [[[key, []]], { [key]: S }]),
  ...[{ type: 'password' }, { autocomplete: 'current-password' }, { autocomplete: 'billing cc-csc' }].map(
    (html) => [[['a', [], { data: { html } }]], { a: S }],
  ),
  ...['SECRET', 'PASSWORD', 'STRONG_PASSWORD'].map((rule) => [[['a', [rule]]], { a: S }]),
  [[['a', [['ANY_OF', 'STRONG_PASSWORD', ['STR_LENGTH', 20]]]]], { a: S }],
  [[['a', [['DELIMITED', ',', 'PASSWORD']]]], { a: S }],
  [[['a', [], { widget: 'password' }]], { a: S }],
  [[['a', ['SECRET'], { widget: 'text', default: S }]], {}],
  [[['a', [], { from: 'pwd' }]], { a: S, pwd: S }],
  [
    [
      ['a.b', []],
      ['a', [], { from: 'pwd' }],
    ],
    { a: { b: S }, pwd: { b: S } },
  ],
  [
    [
      ['copy', [], { from: 'pin' }],
      ['pin', ['SECRET']],
    ],
    { pin: S, copy: S },
  ],
  [
    [
      ['pwd', []],
      ['again', [['EQUAL_TO', 'pwd']]],
    ],
    { pwd: S, again: S },
  ],
  [
    [
      ['pwd', []],
      [{ same: ['pwd', 'again'] }, ['DUP']],
    ],
    { pwd: S, again: S },
  ],
  ...['confirm', 'confirmation', 'again', 'repeat', 'reType'].map((key) => [
    [
      ['password', []],
      [key, ['NOT_NULL'], { check: (text, { values }) => text === values.password }],
    ],
    { password: S, [key]: S },
  ]),
  [
    [
      ['users.*.pin', ['SECRET']],
      ['users.*.confirm', []],
    ],
    { users: [{ pin: S, confirm: S }] },
  ],
  [[['pwd', [['CHOICE', S]]]], { pwd: S }],
  [[['pwd', [['EQUAL', S]]]], { pwd: 'x' }],
  [[['pwd', [['FORM', [['fresh', []]]]]]], { pwd: { fresh: S } }],
  [[['users.*.pwd', []]], { users: [{ pwd: S }] }],
  [
    [
      ['env', ['MAP']],
      ['env.*', []],
    ],
    { env: { DB_PASSWORD: S } },
  ],
  [[['a', ['JSON', ['FORM', [['pwd', []]]]]]], { a: { pwd: S } }],
  [[['', [['SWITCH', 'k', { a: [['x', []]], b: [['x', ['SECRET']]] }]]]], { k: 'a', x: S }],
])('%j keeps its secret', (spec, input) => {
  const form = defineForm(spec)
  expect(everythingOf(formView(form.check(input)))).not.toContain(S)
  expect(everythingOf(formView(form, { values: input }))).not.toContain(S)
})

test("a change to a query, and a file's name, are not kept either", () => {
  expect(formView([['pwd', []]]).query({ pwd: S })).toBe('')
  expect(everythingOf(formView(defineForm([['f', ['FILE']]]).check({ f: new File([S], S) })))).not.toContain(
    S,
  )
})

test("a secret under a map's key gets a password input", () => {
  const view = formView(
    [
      ['env', ['MAP']],
      ['env.*', []],
    ],
    { values: { env: { pwd: S } } },
  )
  expect(view.field('env.pwd').attributes.type).toBe('password')
})

test('what only sounds like a secret is kept', () => {
  const spec = [
    ['passport', []],
    ['secretary', []],
    ['passMark', [], { data: { html: { autocomplete: 'off' } } }],
    ['resetPassword', ['CHECKBOX']],
    ['otp', ['BOOL']],
    ['passwordExpiry', [['CHOICE', 30, 90]], { default: 30 }],
  ]
  const values = {
    passport: 'a',
    secretary: 'b',
    passMark: 'c',
    resetPassword: true,
    otp: true,
    passwordExpiry: 90,
  }
  expect(postedBack(spec, values)).toEqual(values)
})

test.each([
  [[['confirm', ['CHECKBOX']]], { confirm: true }],
  [[['confirm', [['EQUAL', 'DELETE']]]], { confirm: 'DELETE' }],
  [[['repeat', [['CHOICE', 'daily', 'weekly']]]], { repeat: 'daily' }],
  [
    [
      ['confirm', [['EQUAL_TO', 'mail']]],
      ['mail', []],
    ],
    { confirm: 'a', mail: 'a' },
  ],
  [
    [
      ['mail', []],
      ['confirm', []],
    ],
    { mail: 'a', confirm: 'a' },
  ],
])('%j after a password does not repeat it', (rest, values) => {
  expect(postedBack([['password', []], ...rest], values)).toEqual({ password: null, ...values })
})

test.each([
  [[['password_hint', [], { widget: 'text' }]], { password_hint: 'dog' }, 1],
  [[['passwordPolicy.length', ['UINT']]], { passwordPolicy: { length: 0 } }, 1],
  [[['password_reset_token', [], { widget: 'hidden' }]], { password_reset_token: S }, 1],
  [
    [
      ['env', ['MAP']],
      ['env.*', []],
    ],
    { env: { MAIL_PASSWORD: S, HOST: 'db' } },
    1,
  ],
  [[['smtp_password', ['SECRET']]], { smtp_password: S }, 0],
  [[['ftp_password', []]], { ftp_password: null }, 0],
  [[['resetPassword', ['CHECKBOX']]], { resetPassword: true }, 0],
])('an edit page warns of a stored value that only its name hides: %j', (spec, values, count) => {
  const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => emitted.mockRestore())
  expect(everythingOf(formView(spec, { values }))).not.toContain(S)
  expect(emitted.mock.calls).toEqual(
    Array(count).fill([expect.stringContaining('for a secret by its name'), 'FormvetWarning']),
  )
})
