// `npm run bench` runs every part, and `npm run bench -- posting heap` the ones that it names.
import { cpus } from 'node:os'
import { bounds } from './bounds.js'
import { checking, interpreting } from './checking.js'
import { loading } from './loading.js'
import { posting } from './posting.js'
import { compiling, scaling } from './scaling.js'
import { heap, serving } from './serving.js'

const PARTS = new Map(
  Object.entries({ checking, interpreting, scaling, posting, compiling, serving, heap, bounds, loading }),
)

const asked = process.argv.slice(2)
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}`)
for (const name of asked.length > 0 ? asked : PARTS.keys()) {
  const part = PARTS.get(name)
  if (!part) throw new Error(`The parts are ${[...PARTS.keys()].join(', ')}.`)
  await part()
}
