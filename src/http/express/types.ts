import type {
  NextFunction,
  Request,
  RequestHandler,
  Response,
  RouteParameters,
} from 'express-serve-static-core'
import type { Results } from '../../spec/results.js'

/** The middleware that `validate` makes. */
export interface Validator<V> {
  (request: Express.Request, response: unknown, next: NextFunction): void
  /** This check's Results with their type, for a handler that is written apart or follows several checks. */
  results(request: Express.Request): Results<V>
}

type CheckedHandler<Route extends string, V> = (
  request: Omit<Request<RouteParameters<Route>>, 'validation'> & { validation: Results<V> },
  response: Response,
  next: NextFunction,
) => unknown

type Before<Route extends string> = RequestHandler<RouteParameters<Route>>

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- this is where Express invites additions
  namespace Express {
    interface Request {
      /** The Results of `validate`. It is undefined where no check ran. */
      validation: Results
    }
  }
}

declare module 'express-serve-static-core' {
  interface IRouterMatcher<T> {
    <Route extends string, V>(path: Route, check: Validator<V>, handler: CheckedHandler<Route, V>): T
    <Route extends string, V>(
      path: Route,
      first: Before<Route>,
      check: Validator<V>,
      handler: CheckedHandler<Route, V>,
    ): T
    <Route extends string, V>(
      path: Route,
      first: Before<Route>,
      second: Before<Route>,
      check: Validator<V>,
      handler: CheckedHandler<Route, V>,
    ): T
  }
}
