/** The package's subpaths, and their sources. `package.json` lists the same names. */
export const ENTRIES: Readonly<Record<string, string>> = {
  index: 'src/index.ts',
  args: 'src/args/index.ts',
  express: 'src/http/express/index.ts',
  fastify: 'src/http/fastify/index.ts',
  'file-types': 'src/file-types/index.ts',
  live: 'src/live/index.ts',
  messages: 'src/messages/index.ts',
  phone: 'src/phone/index.ts',
  schema: 'src/schema/index.ts',
  view: 'src/view/index.ts',
}
