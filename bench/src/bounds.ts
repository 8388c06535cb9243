// The most that a body of 1 MB costs with built-in rules. BOUNDS=pattern runs only the subjects that match.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Cost } from './bounded-check.js'
import { ENGINE_BODIES } from './engine-bodies.js'
import { table, target } from './report.js'
import { MEGABYTE, RULE_BODIES } from './rule-bodies.js'

const HEAP_MB = 256
const TIMEOUT_MS = 60_000

/** Each subject has a process of its own, so one that runs away ends only that. */
function costsOf(subject: string): Cost[] {
  const script = fileURLToPath(new URL('bounded-check.js', import.meta.url))
  const child = spawnSync(
    process.execPath,
    ['--expose-gc', `--max-old-space-size=${HEAP_MB}`, script, subject],
    {
      encoding: 'utf8',
      timeout: TIMEOUT_MS,
    },
  )
  if (child.status !== 0) {
    const reason =
      child.error?.message ?? /^(?:FATAL ERROR|\w*Error):.*/m.exec(child.stderr)?.[0] ?? child.signal
    return [{ body: `did not finish: ${reason}`, ms: Infinity, heap: Infinity, reply: Infinity }]
  }
  return child.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Cost)
}

const worst = (costs: readonly Cost[], measure: 'ms' | 'heap' | 'reply'): number =>
  Math.max(...costs.map((cost) => cost[measure]))

export function bounds(): void {
  const wanted = new RegExp(process.env.BOUNDS ?? '')
  const subjects = [...RULE_BODIES.keys(), ...ENGINE_BODIES.keys()].filter((name) => wanted.test(name))
  const measured = subjects.map((subject) => ({ subject, costs: costsOf(subject) }))
  table(
    'The dearest body of 1 MB',
    ['', 'time', 'heap', 'reply', 'slowest body'],
    measured.map(({ subject, costs }) => [
      subject,
      `${worst(costs, 'ms').toFixed(0)} ms`,
      `${(worst(costs, 'heap') / MEGABYTE).toFixed(0)} MB`,
      `${(worst(costs, 'reply') / MEGABYTE).toFixed(1)} MB`,
      costs.find(({ ms }) => ms === worst(costs, 'ms'))?.body ?? '',
    ]),
  )
  const all = measured.flatMap(({ costs }) => costs)
  target('seconds', worst(all, 'ms') / 1000, '≤', 1)
  target('heap in MB', worst(all, 'heap') / MEGABYTE, '≤', HEAP_MB)
  target('reply in MB', worst(all, 'reply') / MEGABYTE, '≤', 5)
}
