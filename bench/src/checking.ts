// The check alone, beside the peers. All forms are built and warmed in one process first, as in a server.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { order, PAGES, profile, wide } from './forms.js'
import { badFieldsOf, declared, submission } from './models.js'
import type { Model } from './models.js'
import { arktype, jitlessZod, joi, valibot, vinejs, zod } from './peers/builders.js'
import type { Checker } from './peers/checker.js'
import { ajv, fastestValidator } from './peers/compilers.js'
import { expressValidator } from './peers/express-validator.js'
import { builtIn, normalizing } from './peers/formvet.js'
import { race } from './race.js'
import { figure, table, target, time } from './report.js'

const VARIETY = 101

/** Fresh objects of fresh strings, as a parser gives them: some peers change their input. */
export function inputsOf(model: Model, isValid: boolean): (seed: number) => Record<string, unknown> {
  const texts = Array.from({ length: VARIETY }, (_, seed) => JSON.stringify(submission(model, seed, isValid)))
  return (seed) => JSON.parse(texts[seed % VARIETY] ?? '') as Record<string, unknown>
}

type Built = Pick<Checker, 'name' | 'isAsync'> & { run: ReturnType<Checker['build']> }

async function verified(model: Model, { build, ...checker }: Checker): Promise<Built> {
  const [run, good, bad] = [build(model), inputsOf(model, true), inputsOf(model, false)]
  for (let seed = 0; seed < VARIETY; seed++) {
    const values = declared(model, await run(good(seed)))
    assert.deepEqual(values, declared(model, good(seed), true), `${checker.name} gives other values`)
    const messages = (await run(bad(seed))) as unknown[]
    assert.equal(messages.length, badFieldsOf(model), `${checker.name} gives other errors`)
  }
  return { ...checker, run }
}

async function compare(
  models: Record<string, Model>,
  ours: readonly Checker[],
  peers: readonly Checker[],
  speedIfInvalid: number,
): Promise<void> {
  const checkers = [...ours, ...peers]
  const forms = await Promise.all(
    Object.entries(models).map(async ([title, model]) => {
      return { title, model, built: await Promise.all(checkers.map((each) => verified(model, each))) }
    }),
  )
  for (const isValid of [true, false]) {
    const times = new Map<string, Map<string, number>>()
    for (const { title, model, built } of forms) {
      const inputFor = inputsOf(model, isValid)
      times.set(title, await race(built.map((each) => ({ ...each, inputFor }))))
    }
    table(
      isValid ? 'Valid input' : 'Invalid input, messages read',
      ['', ...times.keys()],
      checkers.map(({ name }) => [
        name,
        ...[...times.values()].map((figures) => time(figure(figures, name))),
      ]),
    )
    for (const [title, figures] of times) {
      const speed =
        Math.min(...peers.map(({ name }) => figure(figures, name))) / figure(figures, builtIn.name)
      target(`${title}, speed against the fastest peer`, speed, '≥', isValid ? 1 : speedIfInvalid)
    }
  }
}

const FORMS = { ...PAGES, '100 fields': wide(100), '100 rows': order(100) }

export async function checking(): Promise<void> {
  const peers = [fastestValidator, zod, ajv, arktype, valibot]
  await compare(FORMS, [builtIn, normalizing], peers, 1.2)
  await compare({ '8 fields': profile }, [builtIn], [...peers, vinejs, joi, expressValidator], 1.2)
}

const NO_EVAL = '--disallow-code-generation-from-strings'

/** As under a Content Security Policy. That takes a process of its own. */
export async function interpreting(): Promise<void> {
  if (process.execArgv.includes(NO_EVAL)) return compare(FORMS, [builtIn], [valibot, jitlessZod], 1)
  execFileSync(process.execPath, [NO_EVAL, process.argv[1] ?? '', 'interpreting'], { stdio: 'inherit' })
}
