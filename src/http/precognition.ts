// Laravel's Precognition protocol: a request that asks only whether it would pass.
import type { IncomingHttpHeaders, OutgoingHttpHeader } from 'node:http'
import type { Selection } from '../engine/walker/scope.js'
import { readName } from '../input/names.js'
import { defineMember } from '../language/members.js'
import { CheckResults } from '../results/check-results.js'
import { keyOfFault } from '../results/fault.js'
import type { Fault } from '../results/fault.js'
import { orderedFaults } from '../results/fault-list.js'
import { pathOf, positionOf, sourcePathOf } from '../results/position.js'
import type { Position } from '../results/position.js'
import { isLeaf } from '../spec/field.js'
import { namesOf } from '../spec/keys.js'
import type { Field } from '../spec/plan.js'
import { varyOn } from './problem.js'
import { strictlyDecoded } from './query.js'

/** Lenient, for a live check that is not recognised runs the handler. Node joins a header that came twice. */
export const isPrecognitive = ({ precognition }: IncomingHttpHeaders): boolean =>
  precognition !== undefined && /^true\b/i.test(String(precognition))

/** The paths that are asked about, as a tree, so that a long header costs no more for each field than a short one. */
class Paths {
  private readonly below = new Map<string, Paths>()
  private isAsked = false

  add(path: readonly string[], at = 0): void {
    const name = path[at]
    if (name === undefined) {
      this.isAsked = true
      return
    }
    const next = this.below.get(name) ?? new Paths()
    this.below.set(name, next)
    next.add(path, at + 1)
  }

  /** Is it asked about, or something around it? With `orBelow`, something in it counts too. */
  has(path: readonly string[], orBelow = false, at = 0): boolean {
    const name = path[at]
    if (this.isAsked || name === undefined) return this.isAsked || (orBelow && this.below.size > 0)
    // A map's key may be `*`, and following that twice would double the work at each level.
    return (name === '*' ? [name] : [name, '*']).some((each) =>
      this.below.get(each)?.has(path, orBelow, at + 1),
    )
  }
}

const LONGEST_PATH = 100

const listIn = (header: IncomingHttpHeaders[string]): string[] =>
  String(header ?? '')
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean)

/** Each may be a key or an input's name. */
function pathsOf(names: readonly string[]): Paths {
  const paths = new Paths()
  // A header holds no Japanese, so a name may be escaped as in a URL.
  for (const text of new Set(names.flatMap((each) => [each, strictlyDecoded(each) ?? each]))) {
    const { steps, bracketed } = readName(text)
    const asName = steps.flatMap((step, at) => (bracketed[at] ? String(step) || '*' : namesOf(String(step))))
    for (const path of [namesOf(text), asName]) paths.add(path.slice(0, LONGEST_PATH))
  }
  return paths
}

export class LiveCheck {
  readonly #paths: Paths
  /** The inputs in which a file is chosen that the question leaves out. */
  readonly #unsent: Paths

  constructor(headers: IncomingHttpHeaders) {
    const asked = listIn(headers['precognition-validate-only'])
    this.#paths = pathsOf(asked)
    if (asked.length === 0) this.#paths.add([])
    this.#unsent = pathsOf(listIn(headers['formvet-unsent-files']))
  }

  /** A field is asked about by its key or by its input's name, and a group by the members that show its errors. */
  readonly selects: Selection = (at, field) =>
    // `tags.0` can only mean the `multiple` field `tags`.
    this.#names(at, field, isLeaf(field)) ||
    field.members.some(
      (member) =>
        (!member.entry || member === field.members.at(-1)) && this.selects(positionOf(member, at), member),
    )

  #names(at: Position | undefined, field: Field, orBelow: boolean): boolean {
    return this.#paths.has(pathOf(at, field), orBelow) || this.#paths.has(sourcePathOf(at, field), orBelow)
  }

  /** An error of another field is reported too where it kept one that is asked about from being checked in full. */
  #concerns({ at, complaint, details }: Fault): boolean {
    const { field, plan, order, isMissing, rule } = complaint
    if (details?.rest?.length) return this.#paths.has([...pathOf(at, field), ...details.rest], true)
    if (this.selects(at, field)) return true
    const { parent } = field
    if (parent?.kind === 'group') return this.selects(at, parent)
    const union = [parent, parent?.children.get('')].find((each) => each?.tag === field)
    if (union) return this.#asksForBranch(at, union)
    const isRefused = order < 0 && rule !== 'CHECK'
    // The rows of a list that has failed get no async rules.
    const isGivenUp = plan.isAsync && (field.kind === 'rows' || field.kind === 'map')
    return (isRefused || isMissing || isGivenUp) && this.#names(at, field, true)
  }

  /** Might a file that was left out have kept it from failing? */
  #awaitsFile({ at, complaint: { field, order, isMissing, rule } }: Fault): boolean {
    const read = field.rules[order]?.parts.steps.flatMap(({ siblings }) => siblings) ?? []
    const others = [...field.members, ...read.flatMap((name) => field.siblings.get(name) ?? [])]
    return (
      others.some((other) => this.#unsent.has(sourcePathOf(positionOf(other, at), other), true)) ||
      ((isMissing || rule === 'COUNT') && this.#unsent.has(sourcePathOf(at, field), true))
    )
  }

  /** A union at the top of a form has no key of its own, so its branches' fields are looked for by name. */
  #asksForBranch(at: Position | undefined, union: Field): boolean {
    if (union.key !== '') return this.#names(at, union, true)
    const inside = { outer: at, field: union, index: undefined, place: 0 }
    return [...union.branches.values()].some(({ root }) =>
      [...root.children.values()].some((field) => this.#names(inside, field, true)),
    )
  }

  answer(results: CheckResults, vary: OutgoingHttpHeader | undefined): Answer {
    const faults = orderedFaults(CheckResults.findingsOf(results)).filter(
      (fault) => this.#concerns(fault) && !this.#awaitsFile(fault),
    )
    const headers = {
      precognition: 'true',
      vary: varyOn(vary, 'Precognition', 'Precognition-Validate-Only', 'Accept-Language'),
      'cache-control': 'no-store',
    }
    if (faults.length === 0) return { status: 204, headers: { ...headers, 'precognition-success': 'true' } }
    const errors = {}
    let message: string | undefined
    for (const key of new Set(faults.map((fault) => keyOfFault(fault)))) {
      const messages = [...new Set(results.getErrorMessagesFromParam(key))]
      message ??= messages[0]
      defineMember(errors, key, messages)
    }
    return {
      status: 422,
      headers: {
        ...headers,
        'content-type': 'application/json; charset=utf-8',
        'content-language': results.locale.replaceAll('_', '-'),
      },
      // As text, so that no response schema can strip its members.
      body: JSON.stringify({ message, errors }),
    }
  }
}

export interface Answer {
  status: number
  headers: Record<string, string>
  body?: string
}
