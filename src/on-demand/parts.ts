// The large parts that few forms use. The core never imports one, so that it costs no start-up time and no room in a
// bundle. Each signs in here when it is loaded: in Node by `load`, and elsewhere by an import of the user's.
import { load } from './load.js'

export interface Parts {
  charsets: { TextDecoder: typeof TextDecoder }
  fileTypes: {
    /** Every type that `typesOf` can give. */
    known: readonly string[]
    typesOf: (bytes: Uint8Array) => Promise<string[]>
  }
  schema: { standardJsonSchema: (form: unknown, target: string, locale: unknown) => Record<string, unknown> }
}

const loaded: Partial<Parts> = {}

export function signIn<Name extends keyof Parts>(name: Name, part: Parts[Name]): void {
  loaded[name] = part
}

export function partNamed<Name extends keyof Parts>(name: Name): Parts[Name] | undefined {
  if (loaded[name] === undefined) load[name]?.()
  return loaded[name]
}
