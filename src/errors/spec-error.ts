/** A mistake in a spec, a rule, a pack or an option. It is thrown at start-up; bad input never causes one. */
export class SpecError extends Error {
  override name = 'SpecError'
}

/** Runs `work`, and says where the mistake is if it throws. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error)
    throw new SpecError(`${place}: ${reason}`, error instanceof SpecError ? undefined : { cause: error })
  }
}

/** A short picture of a value that a developer wrote, for an error message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function')
    return value.constructor.name === 'AsyncFunction' ? 'an async function' : 'a function'
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list'
  if (typeof value === 'object' && value !== null && !(value instanceof RegExp)) return 'an object'
  return String(value)
}
