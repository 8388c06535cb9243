// Timings on a shared machine swing by a factor of two. What holds still: the contestants take turns in short bursts,
// each in a loop of its own, and each keeps its best burst.
import { compileFunction } from 'node:vm'

export interface Contestant<Input> {
  name: string
  run: (input: Input) => unknown
  isAsync?: boolean
  /** Gives the input with this number. Each is made before its burst, and used once. */
  inputFor: (seed: number) => Input
}

type Loop = (inputs: readonly unknown[]) => unknown

const BURST_NS = 300_000
const WARM_UP_MS = 250

let loops = 0

/** A loop that shares no code with another, so that V8 optimizes it for this contestant alone. */
function loopOf<Input>({ run, isAsync }: Contestant<Input>): Loop {
  const [async, wait] = isAsync ? ['async', 'await'] : ['', '']
  const source = `// ${++loops}
    return ${async} (inputs) => { for (let at = 0; at < inputs.length; at++) kept[at & 7] = ${wait} run(inputs[at]) }`
  // Unlike `new Function`, this works where code generation is forbidden.
  return Reflect.apply(compileFunction(source, ['run', 'kept']), undefined, [
    run,
    Array.from({ length: 8 }),
  ]) as Loop
}

/** Nanoseconds for one call, by name. */
export async function race<Input>(
  contestants: readonly Contestant<Input>[],
  rounds = 100,
): Promise<Map<string, number>> {
  const lanes = contestants.map((contestant) => ({
    ...contestant,
    loop: loopOf(contestant),
    size: 1,
    best: Infinity,
    seed: 0,
  }))
  const burst = async (lane: (typeof lanes)[number]): Promise<number> => {
    const inputs = Array.from({ length: lane.size }, () => lane.inputFor(lane.seed++))
    const start = process.hrtime.bigint()
    const pending = lane.loop(inputs)
    if (lane.isAsync) await pending
    return Number(process.hrtime.bigint() - start) / inputs.length
  }
  for (const lane of lanes) {
    const until = performance.now() + WARM_UP_MS
    while (performance.now() < until) lane.size = Math.ceil(BURST_NS / (await burst(lane)))
  }
  for (let round = 0; round < rounds; round++) {
    for (const lane of lanes) {
      // The first burst of a turn finds the caches full of another contestant's code.
      await burst(lane)
      lane.best = Math.min(lane.best, await burst(lane))
      lane.size = Math.ceil(BURST_NS / lane.best)
    }
  }
  return new Map(lanes.map(({ name, best }) => [name, best]))
}
