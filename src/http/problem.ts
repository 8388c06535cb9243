import type { OutgoingHttpHeader } from 'node:http'
import type { ResultsMembers } from '../spec/results.js'

export const PROBLEM_TYPE = 'application/problem+json'

export const PROBLEM_STATUS = 422

/** A Vary header that names these headers too. */
export function varyOn(vary: OutgoingHttpHeader | undefined, ...names: string[]): string {
  const given = [vary ?? []].flat().join(', ')
  const known = given.toLowerCase().split(/, ?/)
  const added = known.includes('*') ? [] : names.filter((name) => !known.includes(name.toLowerCase()))
  return [given, ...added].filter(Boolean).join(', ')
}

/** The answer of `onInvalid: 'reject'` (RFC 9457). The body is text, so no response schema can strip its members. */
export function problemOf(
  results: ResultsMembers,
  vary: OutgoingHttpHeader | undefined,
): { headers: Record<string, string>; body: string } {
  return {
    headers: {
      'content-type': `${PROBLEM_TYPE}; charset=utf-8`,
      'content-language': results.locale.replaceAll('_', '-'),
      vary: varyOn(vary, 'Accept-Language'),
    },
    body: JSON.stringify({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: PROBLEM_STATUS,
      errors: results.issues,
    }),
  }
}

const TEXT = { type: 'string' }

export const PROBLEM_SCHEMA = {
  type: 'object',
  required: ['type', 'title', 'status', 'errors'],
  properties: {
    type: TEXT,
    title: TEXT,
    status: { type: 'integer' },
    errors: {
      type: 'array',
      items: {
        type: 'object',
        required: ['key', 'rule', 'message'],
        properties: { key: TEXT, rule: TEXT, message: TEXT },
      },
    },
  },
}
