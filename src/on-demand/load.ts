export type Loaders = Record<'charsets' | 'fileTypes' | 'schema' | 'packs', () => unknown>

/** A browser cannot load a module in the middle of a call. The build for Node puts `load.node.ts` here. */
export const load: Partial<Loaders> = {}
