import fc from 'fast-check'
import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { runs, summary } from '../support/forms.js'
import { EVERY_HOST, postMultipart, RENUMBERING } from '../support/hosts.js'

const SPEC = [
  ['名前', ['NOT_NULL', ['LENGTH', 1, 4]]],
  ['say"so', []],
  ['user.age', ['UINT']],
  ['tags', [['LENGTH', 1, 3]], { multiple: true }],
  ['items.*.qty', ['NOT_NULL', 'UINT']],
  ['items.*.note', []],
]

// No lone CR or LF: a multipart encoder writes each as CRLF.
const SIGNS = [...'07a あ😀&=+%[]."\\#;', '%41', '\r\n']
const textOf = (minLength) => fc.string({ unit: fc.constantFrom(...SIGNS), minLength, maxLength: 5 })
const text = textOf(0)
const number = fc.oneof(fc.nat(99).map(String), text)
const row = fc.record({ qty: number, note: text }, { requiredKeys: ['note'] })
const index = fc.constantFrom('0', '1', '2', '25', '200000000', '4294967295', '1790000000000')

const inputsWith = (items) =>
  fc.record(
    {
      名前: text,
      'say"so': text,
      user: fc.record({ age: number }),
      // express-fileupload drops the empty values that come first.
      tags: fc.tuple(textOf(1), fc.array(text, { maxLength: 24 })).map((tags) => tags.flat()),
      items,
    },
    { requiredKeys: ['名前'] },
  )

const pairsOf = (value, name) =>
  typeof value === 'string'
    ? [[name, value]]
    : Object.entries(value).flatMap(([key, member]) =>
        pairsOf(member, name === undefined ? key : name === 'tags' ? 'tags[]' : `${name}[${key}]`),
      )

const form = defineForm(SPEC)

test.each([
  ...Object.entries(EVERY_HOST).map((host) => [
    ...host,
    fc.dictionary(index, row, { minKeys: 1, maxKeys: 4 }),
  ]),
  ...Object.entries(RENUMBERING).map((host) => [...host, fc.array(row, { minLength: 1, maxLength: 4 })]),
])(
  '%s: one input gives the same Results however it is sent',
  { timeout: 60_000 },
  async (_name, start, items) => {
    const client = await start(SPEC, {}, ({ validation }) => summary(validation))
    await fc.assert(
      fc.asyncProperty(inputsWith(items), async (input) => {
        const expected = summary(form.check(input))
        const pairs = pairsOf(input)
        const encoded = String(new URLSearchParams(pairs))
        const formData = new FormData()
        for (const [name, value] of pairs) formData.append(name, value)
        expect({
          formData: summary(form.check(formData)),
          json: (await client.post('/').send(input)).body,
          form: (await client.post('/').type('form').send(encoded)).body,
          query: (await client.get(`/?${encoded}`)).body,
          multipart: (await postMultipart(client, pairs)).body,
        }).toEqual({
          formData: expected,
          json: expected,
          form: expected,
          query: expected,
          multipart: expected,
        })
      }),
      runs(15),
    )
  },
)
