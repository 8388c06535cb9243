import type { Model } from '../models.js'

/** Gives the typed values of a valid input, or else the list of its messages. */
export type Check = (input: Record<string, unknown>) => unknown

export interface Checker {
  name: string
  isAsync?: boolean
  build: (model: Model) => Check
}
