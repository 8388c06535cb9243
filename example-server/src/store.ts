/** Stands in for a database. It forgets its oldest entry when it is full, so visitors cannot fill the memory. */
export class Store<Value> extends Map<string, Value> {
  static readonly MOST = 500

  override set(key: string, value: Value): this {
    this.delete(key)
    const [oldest] = this.keys()
    if (oldest !== undefined && this.size >= Store.MOST) this.delete(oldest)
    return super.set(key, value)
  }
}
