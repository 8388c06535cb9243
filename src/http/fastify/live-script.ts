import { LIVE_SCRIPT, LIVE_SCRIPT_HEADERS } from '../live-script.js'

/**
 * A handler that serves the script for live checks.
 *
 * @example
 * app.get('/formvet-live.js', liveScript)
 */
export function liveScript(
  _request: unknown,
  reply: { headers(values: Record<string, string>): unknown },
): string {
  reply.headers(LIVE_SCRIPT_HEADERS)
  return LIVE_SCRIPT
}
