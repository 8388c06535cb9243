import { errorCodes } from 'fastify'
import type { FastifyInstance } from 'fastify'
import { memberOf } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { isList } from '../../language/kinds.js'
import { URLENCODED } from '../body.js'
import { stampOf } from './stamp.js'

/** Fastify tries the latest RegExp first, and has no public way to list the earlier ones. */
function hasRegExpParser(app: FastifyInstance): boolean {
  for (let scope: object | null = app; scope; scope = Reflect.getPrototypeOf(scope)) {
    const key = Object.getOwnPropertySymbols(scope).find(
      ({ description }) => description === 'fastify.contentTypeParser',
    )
    const patterns = key && memberOf(Reflect.get(scope, key), 'parserRegExpList')
    if (isList(patterns))
      return patterns.some(
        (each) => each instanceof RegExp && 'application/x-www-form-urlencoded'.search(each) >= 0,
      )
  }
  return false
}

/** For apps without @fastify/formbody, whose parser wins wherever it is registered. */
export function addFallbackParser(app: FastifyInstance): void {
  if (app.hasContentTypeParser(URLENCODED) || hasRegExpParser(app)) return
  app.addContentTypeParser<Buffer>(URLENCODED, { parseAs: 'buffer' }, (request, body, done) => {
    const decode = stampOf(request.routeOptions)?.decode
    // Any page can post a form to any site, so a route that expects JSON must stay closed to forms.
    if (!decode) return done(request.is404 ? null : new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE())
    let input: Input
    try {
      input = decode(body, request.headers['content-type'])
    } catch (error) {
      return done(error as Error)
    }
    done(null, input)
  })
}
