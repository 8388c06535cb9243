// A child process of the part `bounds`. It checks the bodies of one subject, and prints each cost as a line of JSON.
import { ENGINE_BODIES } from './engine-bodies.js'
import { defineForm, en } from './formvet.js'
import { RULE_BODIES } from './rule-bodies.js'

export interface Cost {
  body: string
  ms: number
  heap: number
  reply: number
}

const subject = process.argv[2] ?? ''
const bodies = RULE_BODIES.get(subject) ?? ENGINE_BODIES.get(subject)
if (!bodies) throw new Error(`No bodies are named "${subject}".`)

for (const { name, spec, options, input } of bodies()) {
  // The specs are built at run time, so there is nothing to infer.
  const form = defineForm(spec as never, { messages: [en], ...options })
  const sent = input()
  globalThis.gc?.()
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  const reply = JSON.stringify((await form.checkAsync(sent)).issues)
  const { user, system } = process.cpuUsage(cpu)
  const cost: Cost = {
    body: name,
    // The clock counts other processes too, and the CPU time counts the collector's threads.
    ms: Math.min(performance.now() - start, (user + system) / 1000),
    heap: process.memoryUsage().heapUsed,
    reply: Buffer.byteLength(reply),
  }
  console.log(JSON.stringify(cost))
}
