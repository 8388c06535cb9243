import type { OutgoingHttpHeaders } from 'node:http'
import { enhance } from '../live/enhance.js'

/** `formvet/live` as a classic script. It is no file, so it survives when a server is bundled into one. */
export const LIVE_SCRIPT = `'use strict';(${enhance.toString()})()\n`

export const LIVE_SCRIPT_HEADERS = {
  'content-type': 'text/javascript; charset=utf-8',
  'cache-control': 'max-age=3600',
  'x-content-type-options': 'nosniff',
} satisfies OutgoingHttpHeaders
