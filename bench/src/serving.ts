import { post, Target } from './load.js'
import { order, profile } from './forms.js'
import { submission, urlencoded } from './models.js'
import type { Model } from './models.js'
import { figure, median, rate, table, target } from './report.js'
import type { ServerName } from './server.js'

const ROUNDS = 30

/** Two processes of the same server differ by several percent for as long as they live, so each runs in three. */
const COPIES = 3

const bodyOf = (model: Model, seed: number, isValid: boolean): string =>
  urlencoded(submission(model, seed, isValid))

/** The median burst: with the kernel and a second process involved, the best one is a matter of luck. */
async function throughput(
  names: readonly ServerName[],
  burst: number,
  model = profile,
): Promise<Map<string, number>> {
  const requests = Array.from({ length: 101 }, (_, seed) =>
    post(bodyOf(model, seed, true), 'Accept-Language: ja,en;q=0.8\r\n'),
  )
  const requestFor = (seed: number): Buffer => requests[seed % requests.length] ?? Buffer.of()
  const lanes = await Promise.all(
    Array.from({ length: COPIES }, () => names)
      .flat()
      .map(async (name) => ({ name, server: await Target.start(name), rates: [] as number[] })),
  )
  try {
    for (const { name, server } of lanes) {
      await server.load(20 * burst, 200, requestFor)
      // Ajv answers 400, and formvet and express-validator 422.
      const status = name.endsWith('no validation') ? 200 : name.endsWith('Ajv') ? 400 : 422
      await server.load(1, status, () => post(bodyOf(model, 0, false)))
    }
    for (let round = 0; round < ROUNDS; round++) {
      // In a new order each round, so that none always follows the same one.
      const turns = lanes.map((lane) => ({ lane, place: Math.random() })).sort((a, b) => a.place - b.place)
      for (const { lane } of turns) lane.rates.push(await lane.server.load(burst, 200, requestFor))
    }
  } finally {
    for (const { server } of lanes) server.stop()
  }
  return new Map(
    names.map((name) => [name, median(lanes.flatMap((lane) => (lane.name === name ? lane.rates : [])))]),
  )
}

export async function serving(): Promise<void> {
  const rates = new Map([
    ...(await throughput(
      [
        'Fastify, formbody, no validation',
        'Fastify, formbody, Ajv',
        'Fastify, formvet',
        'Fastify, formbody with parseForm, formvet',
      ],
      1500,
    )),
    ...(await throughput(
      [
        'Express, urlencoded, no validation',
        'Express, formBody, no validation',
        'Express, formBody, formvet',
        'Express, urlencoded, express-validator',
      ],
      500,
    )),
    ...(await throughput(
      [
        'Fastify, 30 rows, qs, Ajv',
        'Fastify, 30 rows, formvet',
        'Express, 30 rows, qs, Ajv',
        'Express, 30 rows, formvet',
      ],
      300,
      order(30),
    )),
  ])
  table(
    'Form posts over HTTP',
    ['', 'requests'],
    [...rates].map(([name, perSecond]) => [name, rate(perSecond)]),
  )
  const against = (ours: ServerName, other: ServerName, share: number): void =>
    target(`${ours}, against ${other}`, figure(rates, ours) / figure(rates, other), '≥', share)
  for (const ours of ['Fastify, formvet', 'Fastify, formbody with parseForm, formvet'] as const) {
    against(ours, 'Fastify, formbody, no validation', 0.97)
  }
  against('Express, formBody, formvet', 'Express, urlencoded, no validation', 0.97)
  against('Express, formBody, formvet', 'Express, formBody, no validation', 0.97)
  for (const host of ['Fastify', 'Express'] as const)
    against(`${host}, 30 rows, formvet`, `${host}, 30 rows, qs, Ajv`, 1.5)
}

/** Every request is refused, with a field name, a row index and an Accept-Language that none had before. */
export async function heap(): Promise<void> {
  const [step, steps] = [250_000, 4]
  const body = bodyOf(profile, 0, false)
  let serial = 0
  const requestFor = (): Buffer =>
    post(
      `${body}&field${++serial}=1&row[${serial}]=1`,
      `Accept-Language: x-${serial}, ja-${serial};q=0.8\r\n`,
    )
  const server = await Target.start('Fastify, formvet, strict')
  try {
    await server.load(50_000, 422, requestFor)
    const sizes = [await server.heap()]
    while (sizes.length <= steps) {
      await server.load(step, 422, requestFor)
      sizes.push(await server.heap())
    }
    table(
      'Heap',
      ['requests after the warm-up', 'heap'],
      sizes.map((bytes, index) => [(index * step).toLocaleString('en'), `${(bytes / 1e6).toFixed(1)} MB`]),
    )
    target('heap at the end against the start', (sizes.at(-1) ?? NaN) / (sizes[0] ?? NaN), '≤', 1.05)
  } finally {
    server.stop()
  }
}
