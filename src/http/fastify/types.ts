import type {
  ContextConfigDefault,
  FastifyBaseLogger,
  FastifyReply,
  FastifySchema,
  FastifyTypeProvider,
  FastifyTypeProviderDefault,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerBase,
  RawServerDefault,
  RouteGenericInterface,
  RouteHandlerMethod,
  RouteOptions,
} from 'fastify'
import type { AnyForm, Checkable } from '../../form/form.js'
import type { Spec } from '../../spec/entry.js'
import type { Infer } from '../../spec/infer.js'
import type { Results } from '../../spec/results.js'
import type { Tuple, WrittenSpec } from '../../spec/written-spec.js'
import type { OnInvalid } from '../options.js'

/** Fastify's handler type, with `request.validation` typed from what the route validates. */
type Checked<Handler, V> = Handler extends (
  this: infer App,
  request: infer Request,
  reply: infer Reply,
) => infer Result
  ? (
      this: App,
      request: Omit<Request, 'validation'> & { validation: Results<Infer<V>> },
      reply: Reply,
    ) => Result
  : never

declare module 'fastify' {
  interface FastifyRequest {
    /** The Results of the route's `validate`. It is undefined on a route that has none. */
    validation: Results
  }

  interface RouteShorthandOptions {
    /** A spec or a form. It is checked last of all preHandlers. */
    validate?: Spec<FastifyRequest> | AnyForm
    onInvalid?: OnInvalid<FastifyRequest, FastifyReply>
    /** Answers a request with `Precognition: true` itself, and never runs the handler for it. */
    live?: boolean
  }

  interface RouteShorthandMethod<
    RawServer extends RawServerBase = RawServerDefault,
    RawRequest extends RawRequestDefaultExpression<RawServer> = RawRequestDefaultExpression<RawServer>,
    RawReply extends RawReplyDefaultExpression<RawServer> = RawReplyDefaultExpression<RawServer>,
    TypeProvider extends FastifyTypeProvider = FastifyTypeProviderDefault,
    Logger extends FastifyBaseLogger = FastifyBaseLogger,
  > {
    <
      const V extends Checkable,
      const K extends Tuple,
      const R extends Tuple,
      const M extends Tuple,
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config = ContextConfigDefault,
      const Schema extends FastifySchema = FastifySchema,
    >(
      path: string,
      options: Omit<
        RouteShorthandOptions<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>,
        'validate'
      > & { validate: WrittenSpec<V, K, R, M, FastifyRequest> },
      handler: Checked<
        RouteHandlerMethod<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>,
        V
      >,
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>
    <
      const V extends Checkable,
      const K extends Tuple,
      const R extends Tuple,
      const M extends Tuple,
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config = ContextConfigDefault,
      const Schema extends FastifySchema = FastifySchema,
    >(
      path: string,
      options: Omit<
        RouteShorthandOptions<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>,
        'validate'
      > & {
        validate: WrittenSpec<V, K, R, M, FastifyRequest>
        handler: Checked<
          RouteHandlerMethod<
            RawServer,
            RawRequest,
            RawReply,
            Route,
            Config,
            NoInfer<Schema>,
            TypeProvider,
            Logger
          >,
          NoInfer<V>
        >
      },
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>
  }

  interface FastifyInstance<
    RawServer extends RawServerBase = RawServerDefault,
    RawRequest extends RawRequestDefaultExpression<RawServer> = RawRequestDefaultExpression<RawServer>,
    RawReply extends RawReplyDefaultExpression<RawServer> = RawReplyDefaultExpression<RawServer>,
    Logger extends FastifyBaseLogger = FastifyBaseLogger,
    TypeProvider extends FastifyTypeProvider = FastifyTypeProviderDefault,
  > {
    route<
      const V extends Checkable,
      const K extends Tuple,
      const R extends Tuple,
      const M extends Tuple,
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config = ContextConfigDefault,
      const Schema extends FastifySchema = FastifySchema,
    >(
      options: Omit<
        RouteShorthandOptions<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>,
        'validate'
      > &
        Pick<RouteOptions, 'method' | 'url'> & {
          validate: WrittenSpec<V, K, R, M, FastifyRequest>
          handler: Checked<
            RouteHandlerMethod<
              RawServer,
              RawRequest,
              RawReply,
              Route,
              Config,
              NoInfer<Schema>,
              TypeProvider,
              Logger
            >,
            NoInfer<V>
          >
        },
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>
  }
}
