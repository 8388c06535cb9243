// The built package. The benchmark has a package of its own, so it cannot import formvet by name.
export { formBody, validate } from '../../dist/node/express.mjs'
export { formvet } from '../../dist/node/fastify.mjs'
export { defineForm, parseForm } from '../../dist/node/index.mjs'
export type { Entry, FormOptions, Spec } from '../../dist/node/index.mjs'
export { en, ja } from '../../dist/node/messages.mjs'
