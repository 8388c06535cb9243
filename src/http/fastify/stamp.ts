import type { FastifyRequest, RouteOptions } from 'fastify'
import type { Input } from '../../input/records.js'

/** What the plugin leaves in a route's `config`, the only route option that a request can reach. */
export interface Stamp {
  /** Decodes a form body by this route's charset and limits. Only a route with `validate` has it. */
  decode?: (body: Uint8Array, contentType: string | undefined) => Input
}

const STAMP = Symbol('formvet')

/** `config` may be shared between routes, so it is replaced and never changed. */
export function setStamp(route: RouteOptions, stamp: Stamp): void {
  route.config = Object.assign({}, route.config, { [STAMP]: stamp })
}

export function stampOf({ config }: RouteOptions | FastifyRequest['routeOptions']): Stamp | undefined {
  return (config as { [STAMP]?: Stamp } | undefined)?.[STAMP]
}

/** Has this or another installed copy of formvet seen the route? */
export const hasAnyStamp = ({ config }: RouteOptions): boolean =>
  Object.getOwnPropertySymbols(config ?? {}).some(({ description }) => description === STAMP.description)
