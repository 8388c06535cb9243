import assert from 'node:assert/strict'
import fastQuerystring from 'fast-querystring'
import qs from 'qs'
import { parseForm } from './formvet.js'
import { order, signup, submission, urlencoded } from './models.js'
import type { Model } from './models.js'
import { race } from './race.js'
import { figure, table, target, time } from './report.js'

type Parsers = Record<string, (text: string) => unknown>

function compare(model: Model, parsers: Parsers): Promise<Map<string, number>> {
  const bodies = Array.from({ length: 101 }, (_, seed) =>
    Buffer.from(urlencoded(submission(model, seed, true))),
  )
  const inputFor = (seed: number): string => String(bodies[seed % bodies.length])
  for (const [name, parse] of Object.entries(parsers)) {
    assert.deepEqual(
      JSON.parse(JSON.stringify(parse(inputFor(0)))),
      submission(model, 0, true),
      `${name} reads otherwise`,
    )
  }
  return race(Object.entries(parsers).map(([name, run]) => ({ name, run, inputFor })))
}

export async function parsing(): Promise<void> {
  const nesting: Parsers = { parseForm: (text) => parseForm(text), qs: (text) => qs.parse(text) }
  const flat = await compare(signup, {
    ...nesting,
    'fast-querystring': (text) => fastQuerystring.parse(text),
  })
  // Past 20 rows, qs with its defaults no longer gives a list.
  const nested = await compare(order(20), nesting)
  table(
    'Parsing',
    ['', 'the sign-up form', 'an order of 20 rows'],
    [...flat].map(([name, ns]) => [
      name,
      time(ns),
      nested.has(name) ? time(figure(nested, name)) : 'does not nest',
    ]),
  )
  target(
    'flat, time against fast-querystring',
    figure(flat, 'parseForm') / figure(flat, 'fast-querystring'),
    '≤',
    1,
  )
  target('nested, time against qs', figure(nested, 'parseForm') / figure(nested, 'qs'), '≤', 1.2)
}
