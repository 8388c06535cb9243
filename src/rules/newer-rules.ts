/**
 * What inference knows of the built-in names that version 0.1.0 left out of `Rules`. A program may have declared one
 * of them there, with any type, and a second declaration would not compile. So these count only where `Rules` lacks
 * the name. A rule that neither converts nor requires needs no line.
 */
export interface NewerRules {
  NOT: { fromArguments: 'not' }
}
