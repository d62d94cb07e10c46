/** Keeps the few values that were used last. */
export class Cache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Room is made before `make` runs, so the old and the new never fill memory together. */
  async get(key: string, make: () => Value | Promise<Value>): Promise<Value> {
    const known = this.#values.get(key);
    this.#values.delete(key);
    const [oldest] = this.#values.keys();
    if (this.#values.size >= this.#capacity) this.#values.delete(oldest);
    const value = known ?? (await make());
    this.#values.set(key, value);
    return value;
  }
}
