import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { within } from '../../errors/spec-error.js'
import { warn } from '../../errors/warn.js'
import { ADAPTER } from '../../form/adapter.js'
import type { Adapter } from '../../form/adapter.js'
import type { BaseForm } from '../../form/base-form.js'
import { toForm } from '../../form/define-form.js'
import { FixedForm } from '../../form/fixed-form.js'
import { resolveLimits } from '../../input/limits.js'
import { CHARSET, decodeForm } from '../../input/parse-form.js'
import { checkOptions } from '../../options/check-options.js'
import { ANYTHING, BOOLEAN, FUNCTION } from '../../options/expectations.js'
import { checkHttpOptions, formOptionsOf, ON_INVALID } from '../options.js'
import type { HttpOptions } from '../options.js'
import { RouteCheck } from '../route-check.js'
import type { RequestReader } from '../route-check.js'
import { learnMode, readBody } from './body.js'
import { addFallbackParser } from './fallback-parser.js'
import { addCheck } from './hook.js'
import { guardMissedRoutes } from './missed-routes.js'
import { readQuery } from './query.js'
import { setStamp } from './stamp.js'
import { documentRoute } from './swagger.js'

export interface PluginOptions extends HttpOptions<FastifyRequest, FastifyReply> {
  /** The charset of urlencoded bodies that declare none, and of queries that are not UTF-8. Default UTF-8. */
  charset?: string
  /** `false` turns off the parser that serves apps without @fastify/formbody. */
  parseBodies?: boolean
  /** The `transform` that the app gives @fastify/swagger, which that plugin skips on routes with `validate`. */
  swaggerTransform?: (route: never) => unknown
  /** For an app made before formvet was imported: vouches that no route declared earlier has `validate`. */
  trustEarlierRoutes?: boolean
}

const PLUGIN_OPTIONS = {
  charset: CHARSET,
  parseBodies: BOOLEAN,
  swaggerTransform: FUNCTION,
  trustEarlierRoutes: BOOLEAN,
  // Fastify's own options for `register`.
  prefix: ANYTHING,
  logLevel: ANYTHING,
  logSerializers: ANYTHING,
}

/** The one option that an inner registration inherits: without it, a live check would run the handler. */
const LIVE = Symbol('formvet live')

export function setUp(app: FastifyInstance & { [LIVE]?: boolean }, given: PluginOptions): void {
  checkHttpOptions('formvet plugin', given, PLUGIN_OPTIONS)
  const options = { ...given, live: given.live ?? app[LIVE] }
  guardMissedRoutes(app, options.trustEarlierRoutes === true)
  if (!app.hasRequestDecorator('validation')) app.decorateRequest('validation')
  if (options.parseBodies !== false) addFallbackParser(app)

  const defaults = formOptionsOf(options)
  const adapter: Adapter = { defaults, locale: options.locale }
  // Child scopes inherit these, and a request reaches its own scope as `server`.
  Object.assign(app, { [ADAPTER]: adapter, [LIVE]: options.live })
  // One declaration comes by up to three times: for HEAD, and for a trailing slash.
  const forms = new WeakMap<object, BaseForm>()
  app.addHook('onRoute', (route) => {
    const { validate } = route
    if (validate === undefined) return setStamp(route, {})
    within(`${String(route.method)} ${route.url}`, () => {
      const form = forms.get(validate) ?? toForm(validate, defaults)
      if (typeof validate !== 'string') forms.set(validate, form)
      wire(route, form, options)
    })
  })
}

function wire(route: RouteOptions, form: BaseForm, options: PluginOptions): void {
  checkOptions({ onInvalid: route.onInvalid }, { onInvalid: ON_INVALID })
  // Another plugin may have an option of this name, so the app still starts.
  if (!['boolean', 'undefined'].includes(typeof route.live))
    warn(`${route.url}: "live" is neither true nor false, so formvet ignores it.`)
  const onInvalid = route.onInvalid ?? options.onInvalid ?? 'continue'
  const plan = form instanceof FixedForm ? form.plan : undefined
  const limits = plan?.limits ?? resolveLimits(options.limits)
  setStamp(route, { decode: (body, contentType) => decodeForm(body, contentType, options.charset, limits) })
  const reader: RequestReader<FastifyRequest> = {
    raw: (request) => request.raw,
    body: (request, resolved) => readBody(request, resolved, options.allowReplacementCharacter === true),
    query: (request) => readQuery(request, options),
    prepare: learnMode,
  }
  addCheck(
    route,
    new RouteCheck(form, reader, options.locale),
    onInvalid,
    typeof route.live === 'boolean' ? route.live : options.live === true,
  )
  if (plan) documentRoute(route, plan, onInvalid === 'reject', options.swaggerTransform)
}
