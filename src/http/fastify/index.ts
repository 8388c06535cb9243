import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import type { SingleHooks } from '../../spec/form-options.js'
import { setUp } from './plugin.js'
import type { PluginOptions } from './plugin.js'
import './types.js'

export { liveScript } from './live-script.js'

export type FormvetOptions = PluginOptions & SingleHooks<FastifyRequest>

/**
 * Gives routes the option `validate`, and their handlers `request.validation`.
 *
 * @example
 * await app.register(formvet, { messages: [en, ja] })
 */
export const formvet: FastifyPluginAsync<PluginOptions> = fastifyPlugin(
  // Async, so that a mistake in the options rejects `register` and is no uncaught exception.
  // eslint-disable-next-line @typescript-eslint/require-await
  async (app: FastifyInstance, options: PluginOptions) => setUp(app, options),
  { name: 'formvet', fastify: '5.x' },
)

export default formvet
