/** Keeps a bounded number of values, each for a while. The oldest makes room for a new one. */
export class Recent<Value> {
  #entries = new Map<string, { value: Value; expires: number }>();
  #maxAge: number;
  #maxEntries: number;

  /** `maxAge` is in milliseconds. */
  constructor({ maxAge, maxEntries }: { maxAge: number; maxEntries: number }) {
    this.#maxAge = maxAge;
    this.#maxEntries = maxEntries;
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  get(id: string): Value | undefined {
    const entry = this.#entries.get(id);
    return entry && Date.now() < entry.expires ? entry.value : undefined;
  }

  set(id: string, value: Value): void {
    this.#entries.delete(id);
    this.#entries.set(id, { value, expires: Date.now() + this.#maxAge });
    if (this.#entries.size > this.#maxEntries) this.#entries.delete(this.#entries.keys().next().value!);
  }

  delete(id: string): void {
    this.#entries.delete(id);
  }
}
