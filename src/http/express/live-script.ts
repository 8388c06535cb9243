import type { ServerResponse } from 'node:http'
import { LIVE_SCRIPT, LIVE_SCRIPT_HEADERS } from '../live-script.js'

/**
 * A handler that serves the script for live checks.
 *
 * @example
 * app.get('/formvet-live.js', liveScript)
 */
export function liveScript(_request: unknown, response: ServerResponse): void {
  response.writeHead(200, LIVE_SCRIPT_HEADERS).end(LIVE_SCRIPT)
}
