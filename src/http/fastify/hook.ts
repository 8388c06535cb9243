import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction, RouteOptions } from 'fastify'
import { toError } from '../../errors/promises.js'
import type { CheckResults } from '../../results/check-results.js'
import type { Results } from '../../spec/results.js'
import type { OnInvalid } from '../options.js'
import { watchParts } from '../part-watch.js'
import { isPrecognitive } from '../precognition.js'
import type { Answer } from '../precognition.js'
import { PROBLEM_STATUS, problemOf, varyOn } from '../problem.js'
import type { RouteCheck } from '../route-check.js'

const ours = new WeakSet<object>()

function watch(request: FastifyRequest, _reply: FastifyReply, done: HookHandlerDoneFunction): void {
  watchParts(request.raw)
  done()
}

/**
 * Makes the check the route's last preHandler, in place of any that an outer registration added. It takes a
 * callback: that costs no promise, and the handler cannot run after an answer.
 */
export function addCheck(
  route: RouteOptions,
  check: RouteCheck<FastifyRequest>,
  onInvalid: OnInvalid<FastifyRequest, FastifyReply>,
  isLive: boolean,
): void {
  const conclude = (
    results: CheckResults,
    request: FastifyRequest,
    reply: FastifyReply,
    done: HookHandlerDoneFunction,
  ): void => {
    request.validation = results as Results
    if (onInvalid === 'continue' || results.success) done()
    else
      answer(onInvalid === 'reject' ? reject : onInvalid, request, reply).catch((error: unknown) =>
        done(toError(error)),
      )
  }
  const hook = (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void => {
    if (isLive) void reply.header('vary', varyOn(reply.getHeader('vary'), 'Precognition'))
    if (!isLive || !isPrecognitive(request.headers))
      return check.run(request, (results) => conclude(results, request, reply, done), done)
    const send = ({ status, headers, body }: Answer): void =>
      void reply.code(status).headers(headers).send(body)
    check.runLive(request, reply.getHeader('vary'), send, done)
  }
  ours.add(hook)
  // The app's own list may be shared between routes.
  route.preHandler = [...[route.preHandler ?? []].flat().filter((each) => !ours.has(each)), hook]
  route.onRequest = [...[route.onRequest ?? []].flat().filter((each) => each !== watch), watch]
}

/** As with a handler, a value that is returned is sent, and an async function that sent nothing ends the reply. */
async function answer(
  respond: (request: FastifyRequest, reply: FastifyReply) => unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  // `reply.sent` stays false while an async onSend hook runs, and a second send would replace the first.
  const calls = { send: false }
  const send = reply.send.bind(reply)
  reply.send = (...payload) => {
    calls.send = true
    return send(...payload)
  }
  const result = respond(request, reply)
  const payload = await result
  if (calls.send || reply.sent) return
  if (payload !== undefined || (result instanceof Promise && !reply.raw.headersSent))
    await reply.send(payload)
}

function reject(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { headers, body } = problemOf(request.validation, reply.getHeader('vary'))
  return reply.code(PROBLEM_STATUS).headers(headers).send(body)
}
