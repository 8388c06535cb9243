export { parseOptions } from './parse-options.js'
export { withArgs, withPositionalArgs } from './with-args.js'

export type { CommandOptions } from './parse-options.js'
