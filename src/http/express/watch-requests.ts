// Route middleware runs after the multipart parser, too late to watch it. Node announces each request before Express
// gets it. Where no HTTP server does, as in a cloud function, `formBody()` starts the watch.
import { subscribe } from 'node:diagnostics_channel'
import type { IncomingMessage } from 'node:http'
import { watchParts } from '../part-watch.js'

subscribe('http.server.request.start', (message) =>
  watchParts((message as { request: IncomingMessage }).request),
)
