// From the text of a post to typed values: formvet beside each pair of a parser and a validator.
import assert from 'node:assert/strict'
import fastQuerystring from 'fast-querystring'
import * as picoquery from 'picoquery'
import qs from 'qs'
import { parseForm } from './formvet.js'
import { drawChart } from './chart.js'
import { order, PAGES, profile, wide } from './forms.js'
import { declared, submission, urlencoded } from './models.js'
import type { Model } from './models.js'
import { zod } from './peers/builders.js'
import type { Check } from './peers/checker.js'
import { ajv, fastestValidator } from './peers/compilers.js'
import { builtIn } from './peers/formvet.js'
import { race } from './race.js'
import type { Contestant } from './race.js'
import { figure, table, target, time } from './report.js'

type Parse = (text: string) => Record<string, unknown>

const VARIETY = 101
const VALIDATORS = [fastestValidator, ajv, zod]
const ORDER = order(30)

const BRACKETS = { nestingSyntax: 'index' } as const
const FLAT = { nesting: false, arrayRepeat: true, arrayRepeatSyntax: 'repeat' } as const
// With its defaults, qs gives no list past 20 rows.
const ROOMY = { arrayLimit: 1000 }

const FLAT_PARSERS: Record<string, Parse> = {
  'fast-querystring': (text) => fastQuerystring.parse(text),
  picoquery: (text) => picoquery.parse(text, FLAT),
  qs: (text) => qs.parse(text),
}

const NESTING_PARSERS: Record<string, Parse> = {
  // Browsers escape brackets, and picoquery nests only at bare ones.
  picoquery: (text) => picoquery.parse(text.replaceAll('%5B', '[').replaceAll('%5D', ']'), BRACKETS),
  qs: (text) => qs.parse(text, ROOMY),
}

/** A fresh string for each post, as a server gets it. */
function textsOf(model: Model): (seed: number) => string {
  const bodies = Array.from({ length: VARIETY }, (_, seed) =>
    Buffer.from(urlencoded(submission(model, seed, true))),
  )
  return (seed) => String(bodies[seed % VARIETY])
}

function verify(name: string, model: Model, valuesFor: (seed: number) => unknown): void {
  for (let seed = 0; seed < 10; seed++) {
    const expected = declared(model, submission(model, seed, true), true)
    assert.deepEqual(declared(model, valuesFor(seed)), expected, `${name} gives other values`)
  }
}

async function compare(model: Model): Promise<Map<string, number>> {
  const inputFor = textsOf(model)
  const pair = (name: string, parse: Parse, check: Check): Contestant<string> => ({
    name,
    inputFor,
    run: (text: string) => check(parse(text)),
  })
  const peers = Object.entries(model.rows ? NESTING_PARSERS : FLAT_PARSERS).flatMap(([parser, parse]) =>
    VALIDATORS.map(({ name, build }) => pair(`${parser}, ${name}`, parse, build(model))),
  )
  const pairs = [pair('formvet', parseForm, builtIn.build(model)), ...peers]
  for (const { name, run } of pairs) verify(name, model, (seed) => run(inputFor(seed)))

  return race(pairs)
}

/** Plain @fastify/formbody parses with fast-querystring, and so leaves the nesting to the check. */
async function leftFlat(): Promise<void> {
  const textFor = textsOf(ORDER)
  const parsers: Record<string, Parse> = {
    'left flat by @fastify/formbody': (text) => fastQuerystring.parse(text),
    'nested by parseForm': parseForm,
  }
  const checks = Object.entries(parsers).map(([name, parse]) => ({
    name,
    run: builtIn.build(ORDER),
    inputFor: (seed: number) => parse(textFor(seed)),
  }))
  for (const { name, run, inputFor } of checks) verify(name, ORDER, (seed) => run(inputFor(seed)))
  table(
    'Checking those 30 rows, once parsed',
    ['', 'time'],
    [...(await race(checks))].map(([name, ns]) => [name, time(ns)]),
  )
}

/** Each with the speed that it is to have against the fastest pair. */
const POSTS: [title: string, model: Model, speed: number][] = [
  ['8 fields', profile, 1.5],
  ...Object.entries(PAGES).map(([title, model]): [string, Model, number] => [title, model, 1.5]),
  ['30 rows', ORDER, 2],
  ['600 fields', wide(600), 1],
]

export async function posting(): Promise<void> {
  const times = new Map<string, Map<string, number>>()
  const rows: string[][] = []
  for (const [title, model, speed] of POSTS) {
    const figures = await compare(model)
    const ours = figure(figures, 'formvet')
    const [name = '', fastest = NaN] = [...figures].slice(1).sort((a, b) => a[1] - b[1])[0] ?? []
    times.set(title, figures)
    rows.push([title, time(ours), `${time(fastest)} (${name})`, time(figure(figures, 'qs, Zod, compiled'))])
    target(`${title}, speed against the fastest pair`, fastest / ours, '≥', speed)
  }
  table('From the text of a post to values', ['', 'formvet', 'the fastest pair', 'qs and Zod'], rows)
  const drawn = [...times].filter(([title]) => ['sign-up', 'checkout', '30 rows'].includes(title))
  drawChart('From the text of a post to typed values. Shorter is faster.', new Map(drawn))
  await leftFlat()
}
