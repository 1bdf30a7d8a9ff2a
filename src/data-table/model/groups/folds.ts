/** Which groups are folded, by their paths. Never changed, only replaced. */
export class Folds {
  /** Whether a group that the user has not touched is folded. */
  readonly byDefault: boolean;
  readonly exceptions: ReadonlySet<string>;

  constructor(byDefault = false, exceptions: Iterable<string> = []) {
    this.byDefault = byDefault;
    this.exceptions = new Set(exceptions);
  }

  /** Whether any group can be folded. */
  get any(): boolean {
    return this.byDefault || this.exceptions.size > 0;
  }

  /** `path` is called only where the answer depends on it. */
  has(path: () => string): boolean {
    return this.byDefault !== (this.exceptions.size > 0 && this.exceptions.has(path()));
  }

  toggled(path: string): Folds {
    const exceptions = new Set(this.exceptions);
    if (!exceptions.delete(path)) exceptions.add(path);
    return new Folds(this.byDefault, exceptions);
  }
}

export const NO_FOLDS = new Folds();
