import type { FastifyRequest } from 'fastify'
import { append, createRecord } from '../../input/records.js'
import type { Input } from '../../input/records.js'
import { needsDecoding, queryTextOf, rereadQuery, splitPair, strictlyDecoded } from '../query.js'
import type { Decoding } from '../query.js'

/** What Fastify's own parser gives, which it does not expose: one bad escape leaves a whole text undecoded. */
function parseAsFastify(text: string): Input {
  const decode = (piece: string): string => strictlyDecoded(piece) ?? piece
  const query = createRecord()
  for (const pair of text.replaceAll('+', ' ').split('&')) {
    const [name, value] = splitPair(pair)
    if (pair !== '') append(query, decode(name), decode(value))
  }
  return query
}

export function readQuery({ url, query }: FastifyRequest, decoding: Decoding): unknown {
  const text = queryTextOf(url)
  return needsDecoding(text) ? rereadQuery(text, query, parseAsFastify, decoding) : query
}
