import type { Report } from '../../core/errors.js';
import type { SavedFile } from '../entry-element.js';

/**
 * The app's `savedFiles`, less those that the user has removed. A removal follows the id for as long as the app lists
 * it, so that a framework which assigns the list at every render does not bring the file back.
 */
export class SavedFiles {
  #given: readonly SavedFile[] | undefined;
  #byId = new Map<string, SavedFile>();
  #removed = new Set<string>();

  /** Takes up the app's list, if it is a new one. */
  follow(given: readonly SavedFile[] | undefined, report: Report): void {
    if (given === this.#given) return;
    this.#given = given;
    const listed: readonly SavedFile[] = Array.isArray(given) ? given : [];
    const usable = listed.filter((file) => (file?.id ?? '') !== '');
    if (given && usable.length !== given.length) report('savedFiles must be a list of { id, name }, each with its id.');
    this.#byId = new Map(usable.map((file) => [String(file.id), file]));
    for (const id of this.#removed) if (!this.#byId.has(id)) this.#removed.delete(id);
  }

  /** The files that are left, apart from those with these ids. */
  without(ids: Set<string>): SavedFile[] {
    return [...this.#byId].filter(([id]) => !this.#removed.has(id) && !ids.has(id)).map(([, file]) => file);
  }

  remove({ id }: SavedFile): void {
    if (this.#byId.has(String(id))) this.#removed.add(String(id));
  }

  restore(): void {
    this.#removed.clear();
  }
}
