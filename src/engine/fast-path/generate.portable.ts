/**
 * The build for browsers and workers puts this in the place of `generate.ts`. There, even a refused `new Function`
 * is reported as a breach of the Content Security Policy.
 */
export const generate = (): undefined => undefined
