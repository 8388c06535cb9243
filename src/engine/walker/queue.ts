/** Runs async work side by side, up to a bound. Once it is stopped, nothing more starts. */
export class Queue {
  readonly #waiting: (() => void)[] = []
  #started = 0
  #free: number
  #isStopped = false

  constructor(bound: number) {
    this.#free = bound
  }

  async add<T>(work: () => T | Promise<T>): Promise<T> {
    if (this.#free > 0 && !this.#isStopped) this.#free--
    else await new Promise<void>((start) => this.#waiting.push(start))
    try {
      return await work()
    } catch (error) {
      // The check is lost, so the work that still waits would only load the database.
      this.stop()
      throw error
    } finally {
      this.#handOver()
    }
  }

  stop(): void {
    this.#isStopped = true
  }

  #handOver(): void {
    const start = this.#isStopped ? undefined : this.#waiting[this.#started]
    if (start) this.#started++
    else this.#free++
    start?.()
  }
}
