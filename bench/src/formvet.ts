// The built package. The benchmark has a package of its own, so it cannot import formvet by name.
export { defineForm, parseForm } from '../../dist/index.js'
export type { Entry, FormOptions, Spec } from '../../dist/index.js'
export { formBody, validate } from '../../dist/http/express/index.js'
export { formvet } from '../../dist/http/fastify/index.js'
export { en, ja } from '../../dist/messages/index.js'
