/** Keeps the values used last, up to a total size. The newest always stays, however large. */
export class LruCache<Value> {
  private readonly values = new Map<string, Value>()
  private size = 0

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
  ) {}

  find(key: string): Value | undefined {
    const value = this.values.get(key)
    if (value !== undefined && this.values.delete(key)) this.values.set(key, value)
    return value
  }

  get(key: string, make: () => Value): Value {
    const known = this.find(key)
    if (known !== undefined) return known
    const value = make()
    this.size += this.sizeOf(value)
    for (const [oldKey, old] of this.values) {
      if (this.size <= this.capacity) break
      this.values.delete(oldKey)
      this.size -= this.sizeOf(old)
    }
    this.values.set(key, value)
    return value
  }
}
