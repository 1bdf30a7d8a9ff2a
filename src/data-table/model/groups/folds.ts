/** Which groups or nodes are folded, by their paths or keys. Never changed, only replaced. */
export class Folds {
  /** Whether one that the user has not touched is folded. */
  readonly byDefault: boolean;
  readonly exceptions: ReadonlySet<unknown>;
  /** Stands for these folds in the next ones, which must not keep them alive. */
  #token = Symbol();
  #origin?: { token: symbol; key: unknown; index: number };

  constructor(byDefault = false, exceptions: Iterable<unknown> = []) {
    this.byDefault = byDefault;
    this.exceptions = new Set(exceptions);
  }

  /** Whether anything can be folded. */
  get any(): boolean {
    return this.byDefault || this.exceptions.size > 0;
  }

  /** `key` is called only where the answer depends on it. */
  has(key: () => unknown): boolean {
    return this.byDefault !== (this.exceptions.size > 0 && this.exceptions.has(key()));
  }

  /** `index` is where in the view its row is, if that is known. */
  toggled(key: unknown, index = -1): Folds {
    const exceptions = new Set(this.exceptions);
    if (!exceptions.delete(key)) exceptions.add(key);
    const next = new Folds(this.byDefault, exceptions);
    next.#origin = { token: this.#token, key, index };
    return next;
  }

  /** The one toggle that made these folds of earlier ones, if that is how they came about. */
  toggleSince(earlier: Folds): { key: unknown; index: number } | undefined {
    return this.#origin?.token === earlier.#token ? this.#origin : undefined;
  }
}

export const NO_FOLDS = new Folds();
