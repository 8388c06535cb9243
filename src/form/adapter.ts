import type { FormOptions } from '../spec/form-options.js'

/** What an adapter gives every form, for a page that no check has made. */
export interface Adapter {
  defaults: FormOptions
  locale: ((request: never) => string | undefined) | undefined
}

/** The member under which a Fastify instance, or Express's `validate`, has its adapter. */
export const ADAPTER = Symbol('formvet adapter')

export const adapterOf = (holder: object | undefined): Adapter | undefined =>
  (holder as { [ADAPTER]?: Adapter } | undefined)?.[ADAPTER]
