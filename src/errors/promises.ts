/** Marks a promise as handled, so that its rejection cannot end the process once nobody awaits it. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined)
  return promise
}

/** Gives `result` back, unless it is a promise: that is truthy, and must never count as a pass. */
export function settled<T>(result: T, source: string): T {
  if (typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then !== 'function') return result
  void handled(Promise.resolve(result))
  throw new TypeError(
    `${source} returned a promise but is not known to be async. ` +
      'Write it as an async function; a rule may also say `async: true`.',
  )
}

/** What was thrown, as an Error. A framework's callback would take `undefined`, or Express's `'route'`, for "go on". */
export const toError = (thrown: unknown): Error =>
  typeof thrown === 'object' && thrown !== null
    ? (thrown as Error)
    : new Error(`A rule or hook threw ${String(thrown)}`)
