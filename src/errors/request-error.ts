/** A request whose body cannot be read as a form. Fastify and Express both answer with its status. */
export class RequestError extends Error {
  override name = 'RequestError'
  /** Tells Express's error middleware that the message is meant for the client. */
  readonly expose = true
  readonly status: number

  constructor(
    readonly statusCode: 400 | 413 | 415,
    message: string,
  ) {
    super(message)
    this.status = statusCode
  }
}
