import type { NextFunction, Request, Response } from 'express'
import { toError } from '../../errors/promises.js'
import { SpecError } from '../../errors/spec-error.js'
import { ADAPTER } from '../../form/adapter.js'
import { toForm } from '../../form/define-form.js'
import type { Checkable } from '../../form/form.js'
import type { CheckResults } from '../../results/check-results.js'
import { mergeOptions } from '../../spec/form-options.js'
import type { SingleHooks } from '../../spec/form-options.js'
import type { Infer } from '../../spec/infer.js'
import type { Results, Values } from '../../spec/results.js'
import type { Tuple, WrittenSpec } from '../../spec/written-spec.js'
import { checkHttpOptions, formOptionsOf } from '../options.js'
import type { HttpOptions } from '../options.js'
import { isPrecognitive } from '../precognition.js'
import type { Answer } from '../precognition.js'
import { PROBLEM_STATUS, problemOf } from '../problem.js'
import { RouteCheck } from '../route-check.js'
import { readBody } from './body.js'
import { readQuery } from './query.js'
import type { Validator } from './types.js'

type Options<V = Values> = HttpOptions<Request, Response, V>

export type ValidateOptions<V = Values> = Options<V> & SingleHooks<Request, V>

export type Validate = <
  const S extends Checkable,
  const K extends Tuple,
  const R extends Tuple,
  const M extends Tuple,
>(
  spec: WrittenSpec<S, K, R, M, Request>,
  options?: Options<NoInfer<Infer<S>>>,
) => Validator<Infer<S>>

/** Express gives middleware `next` as its third argument, and only then does it show what was mounted. */
function refuseIfMounted(third: unknown): void {
  if (typeof third !== 'function') return
  throw new SpecError(
    'createValidator() and validate are no middleware themselves. Mount validate(spec) on each route: ' +
      "const validate = createValidator(defaults); app.post('/signup', validate(spec), handler).",
  )
}

const validators = new WeakSet<object>()

/** The first live check of a route answers, and would vouch for the fields of a later form that never ran. */
function mayBeFollowed(middleware: object, request: Request): boolean {
  // Under `use()`, the route and its checks are still to come.
  if (request.route === undefined) return true
  const { stack = [] } = request.route as { stack?: { handle: object; method?: string }[] }
  const method = request.method.toLowerCase()
  const checks = stack.filter((layer) => validators.has(layer.handle) && (layer.method ?? method) === method)
  return checks.slice(0, -1).some(({ handle }) => handle === middleware)
}

const NOT_LAST =
  'Only the last validate() of a route can answer a live check. Give { live: false } to the others, and to any in use().'

/** Makes a `validate` function with defaults of its own. */
export function createValidator(defaults: Options = {}): Validate {
  checkHttpOptions('createValidator', defaults)
  const validate = (spec: unknown, own: Options = {}, ...rest: unknown[]): Validator<unknown> => {
    refuseIfMounted(rest[0])
    checkHttpOptions('validate', own)
    const options = mergeOptions(defaults, own)
    const { onInvalid = 'continue', allowReplacementCharacter = false, live = false } = options
    const check = new RouteCheck<Request>(
      toForm(spec, formOptionsOf(options)),
      {
        raw: (request) => request,
        body: (request, plan) => readBody(request, plan, allowReplacementCharacter),
        query: (request) => readQuery(request, allowReplacementCharacter),
      },
      options.locale,
    )

    // `req.validation` holds only the Results of a request's last check. These are not kept in a WeakMap: they refer to
    // their request, which would then outlive the quick collections, at a cost of a tenth of the posts.
    const slot = Symbol('formvet results')
    type Checked = Express.Request & { [slot]?: Results }
    const conclude = (
      results: CheckResults,
      request: Request & Checked,
      response: Response,
      next: NextFunction,
    ): void => {
      request[slot] = request.validation = results as Results
      if (onInvalid === 'continue' || results.success) return next()
      // Express 4 does not look at a promise, so errors are passed on here.
      const answer = async (): Promise<unknown> =>
        await (onInvalid === 'reject' ? reject : onInvalid)(request, response)
      answer().catch((error: unknown) => next(toError(error)))
    }
    const middleware = (request: Request, response: Response, next: NextFunction): void => {
      if (live) response.vary('Precognition')
      if (!live || !isPrecognitive(request.headers))
        return check.run(request, (results) => conclude(results, request, response, next), next)
      if (mayBeFollowed(middleware, request)) return next(new SpecError(NOT_LAST))
      const send = ({ status, headers, body }: Answer): void =>
        void response.status(status).set(headers).send(body)
      check.runLive(request, response.getHeader('vary'), send, next)
    }
    validators.add(middleware)
    return Object.assign(middleware, {
      results: (request: Checked) => request[slot] ?? request.validation,
    }) as Validator<unknown>
  }
  // The values' type exists only for the compiler.
  return Object.assign(validate as Validate, {
    [ADAPTER]: { defaults: formOptionsOf(defaults), locale: defaults.locale },
  })
}

function reject(request: Request, response: Response): void {
  const { headers, body } = problemOf(request.validation, response.getHeader('vary'))
  response.status(PROBLEM_STATUS).set(headers).send(body)
}

/**
 * Route middleware that sets `req.validation`.
 *
 * @example
 * app.post('/signup', validate([['age', ['UINT']]]), (req, res) => res.json(req.validation.values))
 */
export const validate: Validate = createValidator()
