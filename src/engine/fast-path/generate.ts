// The fast path is an optimisation, and the walker is the meaning: without this folder every result would be the same.
import type { Input } from '../../input/records.js'
import { isObject } from '../../language/kinds.js'
import { defineMember } from '../../language/members.js'
import type { Findings } from '../../results/findings.js'
import type { Values } from '../../spec/results.js'
import { closeGaps } from '../walker/list.js'
import { Scope } from '../walker/scope.js'
import type { Routine } from '../walker/scope.js'
import { below, isCommon, pinnedIn } from './choose.js'
import { emitGroup, emitRound, emitText } from './emit-leaf.js'
import { lines, Program, quote } from './program.js'

export type FastPath = (input: Input, findings: Findings) => Values

/** V8 inlines only so much into one function, and does not optimize a huge one at all. */
const FIELDS_PER_FUNCTION = 8

/** Set by the first refusal, as under a Content Security Policy. */
let isForbidden = false

/** Gives nothing for a form that has no common fields, or where code may not be generated. */
export function generate(root: Routine): FastPath | undefined {
  const isWalked = ({ field }: Routine): boolean => field.options.check !== undefined
  if (
    isForbidden ||
    root.field.kind !== 'object' ||
    root.field.children.has('') ||
    below(root).some(isWalked)
  )
    return undefined
  const generator = new Generator(root)
  const needsScope = root.children.some(
    (child) => child.field.kind === 'rows' || child.field.kind === 'object' || !generator.takes(child, root),
  )
  const { program } = generator
  const top = `const scope = ${needsScope ? `${program.ref(Scope)}.top(findings)` : 'undefined'}`
  const name = program.define('holder, findings', lines(top, generator.emitObject(root), 'return values'))
  try {
    // The generator has written a function of exactly this type.
    return program.link(name) as FastPath
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    isForbidden = true
    return undefined
  }
}

/** The forms that have a fast path are not async, so nothing is ever pending. */
function walk(routine: Routine, findings: Findings, scope: Scope = Scope.top(findings)): unknown {
  const judgement = scope.judgementOf(routine)
  void judgement.settle()
  return judgement.result
}

const orNothing = (values: Values): Values | undefined => {
  for (const name in values) if (Object.hasOwn(values, name)) return values
  return undefined
}

class Generator {
  readonly program = new Program()
  readonly #pinned: ReadonlySet<Routine>

  constructor(root: Routine) {
    this.#pinned = pinnedIn(root)
  }

  takes(routine: Routine, holder: Routine): boolean {
    return isCommon(routine, holder, this.#pinned)
  }

  /** Declares `values` from the object `holder`. */
  emitObject(object: Routine): string {
    const { program } = this
    const blocks = object.children.map((child) => `field: {\n${this.#emitField(child, object)}\n}`)
    const start = `const values = new ${program.defineObject(blocks.length)}()`
    if (blocks.length <= FIELDS_PER_FUNCTION) return lines(start, blocks)
    const parameters = 'holder, findings, scope, values'
    const calls = []
    while (blocks.length > 0)
      calls.push(`${program.define(parameters, lines(blocks.splice(0, FIELDS_PER_FUNCTION)))}(${parameters})`)
    return lines(start, calls)
  }

  #emitField(routine: Routine, holder: Routine): string {
    const { program } = this
    const { field, name, route } = routine
    const store =
      name in Object.prototype
        ? program.call(defineMember, 'values', quote(name), 'value')
        : `values[${quote(name)}] = value`
    const keep = (value: string): string => `{ const value = ${value}; if (value !== undefined) ${store} }`
    const handOver = keep(program.call(walk, program.ref(routine), 'findings', 'scope'))
    if (!this.takes(routine, holder)) return handOver
    if (field.kind === 'group') return emitGroup(program, routine, handOver)
    const read = `const sent = holder[${quote(route.at(-1) ?? '')}]`
    if (field.kind === 'text') return lines(read, emitText(program, routine, keep, handOver))
    if (routine.row) return lines(read, this.#emitRows(routine, routine.row, keep, handOver))
    const values = program.call(orNothing, `${this.#defineObject(routine)}(sent, findings, scope)`)
    return lines(read, `if (${program.call(isObject, 'sent')}) ${keep(values)} else ${handOver}`)
  }

  #defineObject(object: Routine): string {
    return this.program.define('holder, findings, scope', lines(this.emitObject(object), 'return values'))
  }

  /** The reader has left no array with holes, and none past the limit open. */
  #emitRows(
    { plan, schedule }: Routine,
    row: Routine,
    keep: (value: string) => string,
    handOver: string,
  ): string {
    const { program } = this
    const walkRow = program.call(walk, program.ref(row), 'findings', 'inner')
    return lines(
      `if (!Array.isArray(sent) || sent.length === 0 || sent.length > ${plan.limits.items}) { ${handOver}; break field }`,
      'let ok = true, hasGaps = false',
      emitRound(program, schedule.whenFilled, false, () => 'sent'),
      'const rows = new Array(sent.length)',
      'for (let at = 0; at < sent.length; at++) {',
      `const row = sent[at], inner = new ${program.ref(Scope)}(scope.walk, scope, ${program.ref(row.field)}, at, at, row)`,
      `if (${program.call(isObject, 'row')}) rows[at] = ${this.#defineObject(row)}(row, findings, inner)`,
      `else { rows[at] = ${walkRow}; hasGaps = true }`,
      '}',
      `if (ok) ${keep(`hasGaps ? ${program.call(closeGaps, 'rows', 'undefined', 'findings')} : rows`)}`,
    )
  }
}
