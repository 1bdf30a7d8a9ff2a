const EVERYTHING = { subtree: true, childList: true, characterData: true, attributes: true };
const STRUCTURE = /^(tr|td|th)$/;

/** An attribute of a link or a control changes no row, and htmx and validators set many. */
const matters = ({ type, target }: MutationRecord) =>
  type !== 'attributes' || STRUCTURE.test((target as Element).localName);

/** Gathers what the page does to an inner table, leaving out what the table's own element does to it. */
export class PageChanges {
  #onChange: () => void;
  #observer?: MutationObserver;
  #records: MutationRecord[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** It holds its elements weakly and goes with them, so it never has to stop. */
  watch(element: Element): void {
    this.#observer ??= new MutationObserver((records) => this.#note(records));
    this.#observer.observe(element, EVERYTHING);
  }

  quietly(change: () => void): void {
    this.#note(this.#observer?.takeRecords() ?? []);
    change();
    this.#observer?.takeRecords();
  }

  /** What has changed since the last time. */
  take(): MutationRecord[] {
    return this.#records.splice(0).concat(this.#observer?.takeRecords().filter(matters) ?? []);
  }

  #note(records: readonly MutationRecord[]): void {
    const noted = records.filter(matters);
    if (!noted.length) return;
    this.#records = this.#records.concat(noted);
    this.#onChange();
  }
}
