/** Saved state as it was given, before anything about it is known. */
export type SavedJson = Readonly<Record<string, unknown>>;

/** A feature's share of the table's `state`. */
export interface StatePart<State extends object = object> {
  save(): State;
  /** Checks its share, and throws a TypeError that says what is wrong. Gives the function that applies it. */
  read(saved: SavedJson): () => void;
}
