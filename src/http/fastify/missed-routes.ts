// A route declared before the plugin has loaded never reaches its onRoute hook, and Fastify has no way to ask for
// the route's options afterwards. Such a route must not serve unchecked.
import { subscribe } from 'node:diagnostics_channel'
import type { FastifyInstance, RouteOptions } from 'fastify'
import { SpecError } from '../../errors/spec-error.js'
import { BaseForm } from '../../form/base-form.js'
import { isSavedForm } from '../../form/saved.js'
import { isAsyncFunction, isList } from '../../language/kinds.js'
import { hasAnyStamp, stampOf } from './stamp.js'

const ADVICE = 'Write `await app.register(formvet)` before the routes.'

/** The routes with `validate` of one app, each with the scope that declared it. Child scopes inherit the list. */
const DECLARED = Symbol('routes with validate')

type Watched = FastifyInstance & { [DECLARED]?: { scope: FastifyInstance; route: RouteOptions }[] }

/** The lists of the apps in which the plugin is registered, in whatever scope. */
const served = new WeakSet<object>()

// Every app made after this module has loaded is watched from its start.
subscribe('fastify.initialization', (message) => {
  const { fastify: app } = message as { fastify: Watched }
  const declared: Watched[typeof DECLARED] = []
  app[DECLARED] = declared
  app.addHook('onRoute', function (route) {
    if (route.validate !== undefined) declared.push({ scope: this, route })
  })
  app.addHook('onReady', (done) => {
    const outside = declared.find(
      ({ route }) => !hasAnyStamp(route) && isOurs(route.validate, served.has(declared)),
    )
    done(outside && outsideScope(outside.route))
  })
})

/** Another plugin may have an option of the same name. What could be either is ours if the app has formvet. */
function isOurs(validate: unknown, hasPlugin: boolean): boolean {
  if (isList(validate)) return validate.some(isList)
  if (validate instanceof BaseForm || isSavedForm(validate)) return true
  if (typeof validate === 'string') return hasPlugin && /^\s*[[{]/.test(validate)
  // A dynamic form takes the request alone, and is never async.
  return hasPlugin && typeof validate === 'function' && validate.length <= 1 && !isAsyncFunction(validate)
}

const outsideScope = ({ method, url }: RouteOptions): SpecError =>
  new SpecError(
    `${String(method)} ${url} has "validate", but is outside the scope in which formvet is registered. ` +
      'Register formvet on the app itself, or wrap the plugin that registers it in fastify-plugin.',
  )

/** Fails the start-up where a missed route is known. In an app that was not watched, each is refused on request. */
export function guardMissedRoutes(app: Watched, trustEarlierRoutes: boolean): void {
  const declared = app[DECLARED]
  if (declared) served.add(declared)
  const missed = declared?.find(
    ({ scope, route }) =>
      !stampOf(route) && (scope === app || Object.prototype.isPrototypeOf.call(app, scope)),
  )
  if (missed) {
    throw new SpecError(
      `${String(missed.route.method)} ${missed.route.url} has "validate", but came before formvet had loaded. ${ADVICE}`,
    )
  }
  // Should Fastify reword its empty tree, the guard is added needlessly, which is the safe side.
  if (declared || trustEarlierRoutes || app.printRoutes().trim() === '(empty tree)') return
  app.addHook('onRequest', (request, _reply, done) => {
    if (request.is404 || stampOf(request.routeOptions)) return done()
    done(
      new Error(
        `This route came before formvet had loaded. ${ADVICE} If no earlier route has "validate", pass { trustEarlierRoutes: true }.`,
      ),
    )
  })
}
