import type { JsonValue } from './rule-types.js'

/**
 * What inference knows of the built-in names that version 0.1.0 left out of `Rules`. A program may have declared one
 * of them there, with any type, and a second declaration would not compile. So these count only where `Rules` lacks
 * the name. A rule that neither converts nor requires needs no line.
 */
export interface NewerRules {
  NOT: { fromArguments: 'not' }
  SWITCH: { fromArguments: 'switch' }
  INSTANCE_OF: { fromArguments: 'instance' }
  JSON_VALUE: { value: JsonValue }
  MAP: { arranges: 'map' }
  TUPLE: { arranges: 'tuple' }
  PHONE: { value: string }
  JTEL: { joins: true }
  JZIP: { joins: true }
}
