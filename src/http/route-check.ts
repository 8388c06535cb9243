import type { IncomingHttpHeaders, OutgoingHttpHeader } from 'node:http'
import { toError } from '../errors/promises.js'
import type { BaseForm } from '../form/base-form.js'
import type { Part } from '../input/shape.js'
import { isObject } from '../language/kinds.js'
import type { CheckResults } from '../results/check-results.js'
import type { Host } from '../results/findings.js'
import type { Plan } from '../spec/plan.js'
import { awaitFirstByte, hasBody, isUndecided, isVacant, URLENCODED } from './body.js'
import type { RawRequest } from './body.js'
import { LiveCheck } from './precognition.js'
import type { Answer } from './precognition.js'
import { checkNumberedFields } from './renumbered.js'

/** What Fastify's and Express's requests have in common. */
export interface HttpRequest extends Record<Part, unknown> {
  method: string
  headers: IncomingHttpHeaders
}

/** How one framework's requests are read. */
export interface RequestReader<Request> {
  raw(request: Request): RawRequest
  body(request: Request, plan: Plan): unknown
  query(request: Request): unknown
  /** Gives a promise where something must be found out before the body can be read. */
  prepare?(request: Request): Promise<unknown> | undefined
}

type Conclude = (results: CheckResults) => void

export const readsQuery = (method: string): boolean => method === 'GET' || method === 'HEAD'

/** The check of one route, for either framework. */
export class RouteCheck<Request extends HttpRequest> implements Host<Request> {
  constructor(
    private readonly form: BaseForm,
    private readonly reader: RequestReader<Request>,
    private readonly locale: ((request: Request) => string | undefined) | undefined,
  ) {
    form.checkSetUp()
  }

  /** Calls one of the two callbacks: at once, unless the form is async or it is not yet known whether a body came. */
  run(request: Request, conclude: Conclude, fail: (error: Error) => void, live?: LiveCheck): void {
    if (readsQuery(request.method)) return this.check(request, conclude, fail, live)
    const raw = this.reader.raw(request)
    if (isUndecided(raw) && isVacant(request.body))
      return awaitFirstByte(raw, () => this.check(request, conclude, fail, live))
    const pending = this.reader.prepare?.(request)
    if (pending) pending.then(() => this.check(request, conclude, fail, live), fail)
    else this.check(request, conclude, fail, live)
  }

  /** Checks only what a Precognition request asks about, and gives the answer to it. */
  runLive(
    request: Request,
    vary: OutgoingHttpHeader | undefined,
    send: (answer: Answer) => void,
    fail: (error: Error) => void,
  ): void {
    const live = new LiveCheck(request.headers)
    const conclude: Conclude = (results) => {
      // A message may be a function of the user's.
      try {
        send(live.answer(results, vary))
      } catch (error) {
        fail(toError(error))
      }
    }
    this.run(request, conclude, fail, live)
  }

  private check(request: Request, conclude: Conclude, fail: (error: Error) => void, live?: LiveCheck): void {
    let results: CheckResults | Promise<CheckResults>
    try {
      const form = this.form.resolve(request)
      const input = this.read(request, this.mainPart(request), form.plan)
      results = form.run(input, request, undefined, this, live?.selects)
    } catch (error) {
      return fail(toError(error))
    }
    if (results instanceof Promise) results.then(conclude, (error: unknown) => fail(toError(error)))
    else conclude(results)
  }

  mainPart(request: Request): Part {
    const { method } = request
    const isBare = method === 'DELETE' && !hasBody(this.reader.raw(request)) && isVacant(request.body)
    return isBare || readsQuery(method) ? 'query' : 'body'
  }

  read(request: Request, part: Part, plan: Plan): unknown {
    if (part !== 'body' && part !== 'query') return request[part]
    const sent = part === 'body' ? this.reader.body(request, plan) : this.reader.query(request)
    const { shape, limits } = plan
    if ((shape.row || shape.branches.length > 0 || shape.recursive) && this.mayRenumber(request, part))
      checkNumberedFields(sent, shape, limits.depth)
    return sent
  }

  /** qs gives plain objects, where the flat parsers and formvet's own give ones that inherit nothing. */
  mayRenumber(request: Request, part: Part): boolean {
    const isForm =
      part === 'query' || (part === 'body' && URLENCODED.test(request.headers['content-type'] ?? ''))
    return isForm && isObject(request[part]) && Object.getPrototypeOf(request[part]) === Object.prototype
  }

  chosenLocale(request: Request): string | undefined {
    return this.locale?.(request)
  }

  acceptLanguage(request: Request): string | undefined {
    return request.headers['accept-language']
  }
}
