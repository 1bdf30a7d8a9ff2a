import { reasonOf } from '../core/errors.js';
import type { TabChangeDetail } from './events.js';
import { invalidIn, report } from './forms.js';
import type { AceTabPane } from './tab-pane.js';
import type { AceTabSet } from './tab-set.js';

/** Decides which pane is selected: from what code asks for, what the user chooses, and which panes there are. */
export class Selection {
  pane?: AceTabPane;
  /** The change that is waiting for the app's answer. */
  pending?: { pane: AceTabPane };
  /** Why the app gave no answer. */
  failure?: string;
  /** A pane that a form made the set show, which stays selected even if it is disabled. */
  revealed?: AceTabPane;
  /** A change that has happened, and is announced once it is on the screen. */
  change?: TabChangeDetail;
  #set: AceTabSet;
  /** The index or name that code asked for, until that pane is there. */
  #wanted?: number | string;
  #index = -1;

  constructor(set: AceTabSet) {
    this.#set = set;
  }

  find(key: number | string | undefined): AceTabPane | undefined {
    return this.#set.panes.find((pane, index) => key === index || (!!key && key === pane.name));
  }

  /** The pane that is selected, or that will be at the next update. */
  get next(): AceTabPane | undefined {
    const { panes, parsed } = this.#set;
    const old = this.pane;
    const usable = (pane?: AceTabPane) => pane && (!pane.disabled || pane === this.revealed);
    const same = panes.includes(old!) ? old : this.find(old?.name);
    const wanted = this.find(this.#wanted);
    // A stand-in for a pane that the parser has yet to reach would load for nothing.
    if (!parsed && !old && this.#wanted !== undefined && !wanted) return;
    const at = Math.max(this.#index, 0);
    const nearest = [...panes.slice(at), ...panes.slice(0, at).reverse()];
    return [wanted, same, ...nearest].find(usable) ?? same ?? (parsed ? (wanted ?? nearest[0]) : undefined);
  }

  /** Selects for code: with no check and no event. */
  request(key: number | string): void {
    this.#wanted = key;
    this.revealed = this.pending = this.failure = undefined;
    this.#set.requestUpdate();
  }

  /** Catches up with the panes, before each render. */
  settle(): void {
    const { panes, parsed } = this.#set;
    const { pane: old, next: pane } = this;
    const wanted = this.#wanted;
    const index = panes.indexOf(pane!);
    if (pane && pane === this.find(wanted)) this.#wanted = undefined;
    else if (pane) {
      if (wanted !== undefined && parsed) {
        const problem = `there is no enabled pane ${JSON.stringify(wanted)} to select. Use a name, or an index from 0`;
        this.#set.failOnce(`${problem} to ${panes.length - 1}.`, undefined, problem);
      }
      if (old && old !== pane) this.change = { index, oldIndex: this.#index, pane, invalid: [] };
    }
    this.pane = pane;
    this.#index = index;
  }

  /** Selects for the user: past the validation and the app's veto. Resolves to whether the pane is then selected. */
  async choose(pane: AceTabPane | undefined): Promise<boolean> {
    const set = this.#set;
    if (!pane || pane === this.pending?.pane) return false;
    if (pane === this.next) {
      this.#commit(pane);
      return true;
    }
    if (!this.#canChoose(pane)) return false;
    this.pending = this.failure = undefined;
    set.requestUpdate();
    let change = this.#check(pane);
    const answers: PromiseLike<unknown>[] = [];
    const waitUntil = (answer: PromiseLike<unknown>) => void answers.push(answer);
    if (!change || !set.emit('ace-before-tab-change', { ...change, waitUntil })) return false;
    if (answers.length) {
      const pending = (this.pending = { pane });
      const agreed = await Promise.all(answers).then(
        (all) => !all.includes(false),
        (cause) => {
          if (pending !== this.pending) return;
          this.failure = reasonOf(cause);
          set.fail(`waitUntil was rejected: ${this.failure}. Resolve false to refuse a change of tab.`, cause);
        },
      );
      if (pending !== this.pending) return false;
      this.pending = undefined;
      set.requestUpdate();
      // The panes, and what is typed in them, may have changed meanwhile.
      change = agreed && this.#canChoose(pane) ? this.#check(pane) : undefined;
    }
    if (change) this.#commit(pane, change);
    return !!change;
  }

  /** Shows a pane before this call returns, so that the browser can focus a control in it. */
  reveal(pane: AceTabPane): void {
    this.#commit(pane, this.#describe(pane, invalidIn(this.pane ?? pane)), pane);
  }

  #canChoose(pane: AceTabPane): boolean {
    return pane.tabSet === this.#set && !pane.disabled && !this.#set.disabled;
  }

  #describe(pane: AceTabPane, invalid: HTMLElement[]): TabChangeDetail {
    return { index: this.#set.panes.indexOf(pane), oldIndex: this.#set.selectedIndex, pane, invalid };
  }

  /** Validates the pane that would be left, and describes the change if it may go ahead. */
  #check(pane: AceTabPane): TabChangeDetail | undefined {
    const { cancelOnInvalid, immediate } = this.#set;
    const invalid = !this.pane || (cancelOnInvalid && immediate) ? [] : invalidIn(this.pane);
    if (!cancelOnInvalid || !invalid.length) return this.#describe(pane, invalid);
    report(invalid[0]);
  }

  #commit(pane: AceTabPane, change?: TabChangeDetail, revealed?: AceTabPane): void {
    this.pane = pane;
    this.change = change;
    if (change) this.revealed = revealed;
    this.#wanted = this.pending = this.failure = undefined;
    this.#set.updateNow();
  }
}
