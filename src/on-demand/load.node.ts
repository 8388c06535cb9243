/* eslint-disable @typescript-eslint/no-require-imports */
import type { Loaders } from './load.js'

/** The paths are those of the built files. They are literal, so that a bundler for servers follows them. */
export const load: Loaders = {
  charsets: (): unknown => require('./charsets.cjs'),
  fileTypes: (): unknown => require('./file-types.cjs'),
  schema: (): unknown => require('./schema.cjs'),
  packs: (): unknown => require('./messages.cjs'),
}
