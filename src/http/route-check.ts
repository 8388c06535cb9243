import type { IncomingHttpHeaders } from 'node:http'
import { toError } from '../errors/promises.js'
import type { BaseForm } from '../form/base-form.js'
import type { Part } from '../input/shape.js'
import type { Outcome } from '../results/outcome.js'
import type { Host } from '../results/run.js'
import type { Plan } from '../spec/plan.js'
import { announcesBody, isVacant } from './body.js'

/** What Fastify's and Express's requests have in common. */
export interface HttpRequest extends Record<Part, unknown> {
  method: string
  headers: IncomingHttpHeaders
}

export const readsQuery = (method: string): boolean => method === 'GET' || method === 'HEAD'

/** The check of one route, for either framework. */
export class RouteCheck<Request extends HttpRequest> implements Host<Request> {
  constructor(
    private readonly form: BaseForm,
    private readonly readBody: (request: Request, plan: Plan) => unknown,
    private readonly locale: ((request: Request) => string | undefined) | undefined,
  ) {}

  /** Calls one of the two callbacks: at once, unless the form is async. */
  run(request: Request, conclude: (outcome: Outcome) => void, fail: (error: Error) => void): void {
    let outcome: Outcome | Promise<Outcome>
    try {
      const form = this.form.resolve(request)
      outcome = form.run(this.read(request, this.mainPart(request), form.plan), request, undefined, this)
    } catch (error) {
      return fail(toError(error))
    }
    if (outcome instanceof Promise) outcome.then(conclude, (error: unknown) => fail(toError(error)))
    else conclude(outcome)
  }

  mainPart(request: Request): Part {
    const { method } = request
    const isBare = method === 'DELETE' && !announcesBody(request.headers) && isVacant(request.body)
    return isBare || readsQuery(method) ? 'query' : 'body'
  }

  read(request: Request, part: Part, plan: Plan): unknown {
    return part === 'body' ? this.readBody(request, plan) : request[part]
  }

  chosenLocale(request: Request): string | undefined {
    return this.locale?.(request)
  }

  acceptLanguage(request: Request): string | undefined {
    return request.headers['accept-language']
  }
}
