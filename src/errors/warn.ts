/** The part of the host that can show a warning. Browsers have no `process`, or a bundler's empty one. */
interface Host {
  process?: { emitWarning?: (message: string, type: string) => void }
  console: { warn(message: string): void }
}

const REMEMBERED = 1000
const said = new Set<string>()

/** Tells the programmer of a mistake that does not stop the program, once for each distinct message. */
export function warn(message: string): void {
  if (said.has(message)) return
  // Forms built per request could otherwise fill the memory. Forgetting costs only a repeated warning.
  if (said.size >= REMEMBERED) said.clear()
  said.add(message)

  const host: Host = globalThis
  if (host.process?.emitWarning) host.process.emitWarning(message, 'FormvetWarning')
  else host.console.warn(`FormvetWarning: ${message}`)
}
