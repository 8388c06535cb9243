import './types.js'
import './watch-requests.js'

export { formBody } from './form-body.js'
export { liveScript } from './live-script.js'
export { createValidator, validate } from './validate.js'

export type { FormBodyOptions } from './form-body.js'
export type { Validator } from './types.js'
export type { ValidateOptions } from './validate.js'
