// The fast path as generated code.
import { isObject } from '../../language/kinds.js'
import { hasValue, isMultiple } from '../../spec/field.js'
import { closeGaps } from '../walker/list.js'
import { Scope } from '../walker/scope.js'
import type { Routine } from '../walker/scope.js'
import { isCommon, pinnedIn } from './choose.js'
import { emitAdmit } from './emit-admit.js'
import { emitGroup, emitRound, emitText } from './emit-leaf.js'
import type { Spot } from './emit-leaf.js'
import { emitValues } from './emit-values.js'
import { orNothing, walk } from './hand-over.js'
import type { FastPath } from './hand-over.js'
import { listReader } from './leaf-closures.js'
import { lines, Program, quote } from './program.js'

/** `scope` is made only when something needs it, from the scope `outer` of the list and the row's index `at`. */
const PARAMETERS = 'holder, findings, scope, outer, at'

/** Set by the first refusal, as under a Content Security Policy. */
let isForbidden = false

/** Gives nothing where code may not be generated. */
export function generate(root: Routine): FastPath | undefined {
  if (isForbidden) return undefined
  const program = new Program()
  const { code, variables } = emitAdmit(program, root.plan)
  const generator = new Generator(program, root, variables)
  const name = program.define(
    'holder, findings',
    lines(code, 'let scope, outer, at', generator.emitObject(root, root)),
  )
  try {
    // The generator has written a function of exactly this type.
    return program.link(name) as FastPath
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    isForbidden = true
    return undefined
  }
}

class Generator {
  readonly #pinned: ReadonlySet<Routine>

  constructor(
    private readonly program: Program,
    root: Routine,
    private readonly variables: ReadonlyMap<string, string>,
  ) {
    this.#pinned = pinnedIn(root)
  }

  /** Returns the values of the object `holder`, which lies in `owner`: the root, or a row. */
  emitObject(object: Routine, owner: Routine): string {
    const { program } = this
    const { children } = object
    const isRoot = owner.depth === 0
    // Fields that the walker takes must find each other's judgements in one scope.
    const isShared = children.some(
      (child) => child.field.children.size > 0 || !isCommon(child, object, this.#pinned),
    )
    const row = `new ${program.ref(Scope)}(outer.walk, outer, ${program.ref(owner.field)}, at, at, holder)`
    const scope = isShared || isRoot ? 'scope' : `(scope ??= ${row})`
    const members = children.map((child) => ({
      name: hasValue(child.field) ? child.name : undefined,
      variable: this.variables.get(child.route.at(-1) ?? ''),
      code: `field: {\n${this.#emitField(child, object, owner, scope)}\n}`,
    }))
    return lines(
      isShared && `scope ??= ${isRoot ? `${program.ref(Scope)}.top(findings)` : row}`,
      emitValues(program, members, PARAMETERS),
    )
  }

  #emitField(routine: Routine, holder: Routine, owner: Routine, scope: string): string {
    const { program } = this
    const { field, route, row } = routine
    const handOver = `value = ${program.call(walk, program.ref(routine), 'findings', scope)}`
    if (!isCommon(routine, holder, this.#pinned)) return handOver
    const spot = { program, scope, handOver: `{ ${handOver}; break field }` }
    if (field.kind === 'group') return emitGroup(spot, routine)
    const name = route.at(-1) ?? ''
    const variable = this.variables.get(name)
    const read = `let sent = ${variable ? `${variable} ?? ` : ''}holder[${quote(name)}]`
    if (isMultiple(field))
      return lines(
        read,
        `if ((value = ${program.call(listReader(routine), 'sent')}) === undefined) ${handOver}`,
      )
    if (field.kind === 'text') return lines(read, emitText(spot, routine))
    if (row) return lines(read, this.#emitRows(spot, routine, row))
    const values = `${program.define(PARAMETERS, this.emitObject(routine, owner))}(sent, findings, scope, outer, at)`
    return lines(
      read,
      `if (!${program.call(isObject, 'sent')}) ${spot.handOver}`,
      `value = ${program.call(orNothing, values)}`,
    )
  }

  /** The reader has left no array with holes. */
  #emitRows(spot: Spot, { plan, schedule }: Routine, row: Routine): string {
    const { program } = this
    const scope = `new ${program.ref(Scope)}(scope.walk, scope, ${program.ref(row.field)}, at, at, row)`
    return lines(
      `if (!Array.isArray(sent) || sent.length === 0 || sent.length > ${plan.limits.items}) ${spot.handOver}`,
      'let ok = true, hasGaps = false',
      emitRound(spot, schedule.whenFilled, false, () => 'sent'),
      'const rows = new Array(sent.length)',
      'for (let at = 0; at < sent.length; at++) {',
      'const row = sent[at]',
      `if (${program.call(isObject, 'row')}) rows[at] = ${program.define(PARAMETERS, this.emitObject(row, row))}(row, findings, undefined, scope, at)`,
      `else { rows[at] = ${program.call(walk, program.ref(row), 'findings', scope)}; hasGaps = true }`,
      '}',
      `if (ok) value = hasGaps ? ${program.call(closeGaps, 'rows', 'undefined', 'findings')} : rows`,
    )
  }
}
