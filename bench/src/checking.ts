// formvet beside its peers, on three forms.
import assert from 'node:assert/strict'
import { BAD_FIELDS, order, signup, submission, wide } from './models.js'
import type { Model } from './models.js'
import { arktype, joi, valibot, vinejs, zod } from './peers/builders.js'
import { byHand } from './peers/by-hand.js'
import type { Checker } from './peers/checker.js'
import { ajv, fastestValidator } from './peers/compilers.js'
import { expressValidator } from './peers/express-validator.js'
import { builtIn, normalizing, samePatterns } from './peers/formvet.js'
import { race } from './race.js'
import { figure, table, target, time } from './report.js'

const PEERS = [fastestValidator, zod, ajv, arktype, valibot, vinejs, joi, expressValidator]

const VARIETY = 101

/** Fresh objects of fresh strings, as a parser gives them: some peers change their input. */
export function inputsOf(model: Model, isValid: boolean): (seed: number) => Record<string, unknown> {
  const texts = Array.from({ length: VARIETY }, (_, seed) => JSON.stringify(submission(model, seed, isValid)))
  return (seed) => JSON.parse(texts[seed % VARIETY] ?? '') as Record<string, unknown>
}

async function compare(title: string, model: Model, checkers: readonly Checker[]): Promise<void> {
  const built = checkers.map(({ name, isAsync, build }) => ({ name, isAsync, run: build(model) }))
  const [good, bad] = [inputsOf(model, true), inputsOf(model, false)]
  const reference = byHand.build(model)
  for (const { name, run } of built) {
    for (let seed = 0; seed < 10; seed++) {
      assert.deepEqual(await run(good(seed)), reference(good(seed)), `${name} gives other values`)
      assert.equal(((await run(bad(seed))) as unknown[]).length, BAD_FIELDS, `${name} gives other errors`)
    }
  }
  const valid = await race(built.map((each) => ({ ...each, inputFor: good })))
  const invalid = await race(built.map((each) => ({ ...each, inputFor: bad })))

  table(
    title,
    ['', 'valid', 'three bad fields, messages read'],
    checkers.map(({ name }) => [name, time(figure(valid, name)), time(figure(invalid, name))]),
  )
  const fastestPeer = (figures: Map<string, number>): number =>
    Math.min(...PEERS.map(({ name }) => figure(figures, name)))
  for (const { name } of [builtIn, samePatterns]) {
    target(`${name}: valid, time against the fastest peer`, figure(valid, name) / fastestPeer(valid), '≤', 1)
    target(
      `${name}: valid, time against code by hand`,
      figure(valid, name) / figure(valid, byHand.name),
      '≤',
      1.15,
    )
    target(
      `${name}: invalid, speed against the fastest peer`,
      fastestPeer(invalid) / figure(invalid, name),
      '≥',
      model === signup ? 2 : 1,
    )
  }
  target(
    'normalize on clean input, time against none',
    figure(valid, normalizing.name) / figure(valid, builtIn.name),
    '≤',
    1.5,
  )
}

export async function checking(): Promise<void> {
  const checkers = [byHand, builtIn, samePatterns, normalizing, ...PEERS]
  await compare('A sign-up form of 8 fields', signup, checkers)
  await compare('A form of 100 fields', wide(100), checkers)
  await compare('An order of 100 rows', order(100), checkers)
}
