import { isObject } from '../language/kinds.js'
import type { FieldEntry } from './entry.js'
import type { FormOptions } from './form-options.js'

/** All that a form is made from. */
export interface Definition {
  entries: readonly FieldEntry[]
  options: FormOptions
}

/** The member through which the plan reads a subform, without knowing forms. */
export const DEFINITION = Symbol('definition')

export interface Defined {
  readonly [DEFINITION]: Definition
}

export const isDefined = (value: unknown): value is Defined => isObject(value) && DEFINITION in value

export const asPartial = (entries: readonly FieldEntry[]): FieldEntry[] =>
  entries.map((entry) =>
    Object.freeze({ ...entry, options: Object.freeze({ ...entry.options, partial: true }) }),
  )
