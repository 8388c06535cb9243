// What ten times the fields or rows costs, and what compiling costs.
import { inputsOf } from './checking.js'
import { defineForm } from './formvet.js'
import { order, wide } from './forms.js'
import type { Model } from './models.js'
import type { Checker } from './peers/checker.js'
import { createAjv, fastestValidator, jsonSchemaOf } from './peers/compilers.js'
import { builtIn, specOf } from './peers/formvet.js'
import { race } from './race.js'
import { figure, median, table, target, time } from './report.js'

function heapAfterCollecting(): number {
  if (!globalThis.gc) throw new Error('Run node with --expose-gc.')
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** The bytes that one Results holds, beyond its input: the median of five counts. */
function retained(model: Model): number {
  const form = defineForm(specOf(model))
  const input = inputsOf(model, true)(0)
  const counts = Array.from({ length: 5 }, () => {
    const before = heapAfterCollecting()
    const kept = Array.from({ length: 2000 }, () => form.check(input))
    return (heapAfterCollecting() - before) / kept.length
  })
  return median(counts)
}

export async function scaling(): Promise<void> {
  const sizes = [10, 100, 1000]
  const models = new Map([
    ...sizes.map((size) => [`${size} fields`, wide(size)] as const),
    ...sizes.map((size) => [`${size} rows`, order(size)] as const),
  ])
  const timesOf = ({ build }: Checker): Promise<Map<string, number>> =>
    race([...models].map(([name, model]) => ({ name, run: build(model), inputFor: inputsOf(model, true) })))
  const [ours, theirs] = [await timesOf(builtIn), await timesOf(fastestValidator)]
  table(
    'Size',
    ['', builtIn.name, fastestValidator.name, 'memory of Results'],
    [...models].map(([name, model]) => [
      name,
      time(figure(ours, name)),
      time(figure(theirs, name)),
      `${Math.round(retained(model))} bytes`,
    ]),
  )
  for (const unit of ['fields', 'rows']) {
    for (const size of [10, 100]) {
      const growth = (figures: Map<string, number>): number =>
        figure(figures, `${10 * size} ${unit}`) / figure(figures, `${size} ${unit}`)
      target(
        `${size} to ${10 * size} ${unit}, growth against the peer's`,
        growth(ours) / growth(theirs),
        '≤',
        1,
      )
    }
  }
}

/** A form's code is generated at its second check. */
function warmUp(model: Model): unknown {
  const form = defineForm(specOf(model))
  return [form.check({}), form.check({})]
}

export async function compiling(): Promise<void> {
  const ajv = createAjv()
  // New names each time, so that neither finds its code in one of V8's caches.
  const renamed = (seed: number): Model => ({
    fields: Object.fromEntries(
      Object.entries(wide(10).fields).map(([name, field]) => [`${name}_${seed}`, field]),
    ),
  })
  const times = await race<() => unknown>([
    {
      name: 'formvet',
      run: (compile) => compile(),
      inputFor: (seed) => warmUp.bind(undefined, renamed(seed)),
    },
    {
      name: 'Ajv',
      run: (compile) => compile(),
      inputFor: (seed) => ajv.compile.bind(ajv, jsonSchemaOf(renamed(seed))),
    },
  ])
  table(
    'Compiling a form of 10 fields',
    ['', 'time'],
    [...times].map(([name, ns]) => [name, time(ns)]),
  )
  target('time against Ajv', figure(times, 'formvet') / figure(times, 'Ajv'), '≤', 1)
}
