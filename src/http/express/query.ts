import type { Request } from 'express'
import type { Input } from '../../input/records.js'
import { needsDecoding, queryTextOf, rereadQuery } from '../query.js'
import { charsetFor } from './form-body.js'

/** Both of Express's parsers drop the pairs past this many. */
const MOST_PAIRS = 1000

export function readQuery(request: Request, allowReplacementCharacter: boolean): unknown {
  const text = queryTextOf(request.url)
  const isLong = text.length > MOST_PAIRS && text.split('&').length > MOST_PAIRS
  const isLossy = isLong || needsDecoding(text)
  if (!isLossy && !/\[|%5B/i.test(text)) return request.query
  // The hand-made request of an app's unit test may have no app.
  const setting: unknown = (request.app as Partial<Request['app']> | undefined)?.get?.('query parser')
  // 'extended' renumbers rows, and stops nesting after five levels. A function is the app's own parser.
  if (setting !== 'extended' && !(isLossy && (setting === 'simple' || setting === true))) return request.query
  const parse = request.app.get('query parser fn') as (text: string) => Input
  return rereadQuery(
    text,
    request.query,
    parse,
    { charset: charsetFor(request), allowReplacementCharacter },
    setting === 'extended',
  )
}
