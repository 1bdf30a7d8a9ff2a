import { reasonOf } from '../core/errors.js';
import { invalidIn, report } from './controls.js';
import type { TabChangeDetail } from './events.js';
import type { TabSetHost } from './host.js';
import type { AceTabPane } from './tab-pane.js';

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
  #set: TabSetHost;
  #updateNow: () => void;
  /** The index or name that code asked for, until that pane is there. */
  #wanted?: number | string;
  #index = -1;

  /** `updateNow` renders the set before it returns. */
  constructor(set: TabSetHost, updateNow: () => void) {
    this.#set = set;
    this.#updateNow = updateNow;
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
    const found = [wanted, same, ...nearest].find(usable) ?? same;
    if (found || !parsed) return found;
    // Every pane is disabled, and one still shows.
    return wanted ?? nearest[0];
  }

  /** Selects for code: with no check and no event. */
  request(key: number | string): void {
    this.#wanted = key;
    this.revealed = undefined;
    this.#dropQuestion();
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
    this.#dropQuestion();
    set.requestUpdate();
    let change = this.#check(pane);
    const answers = change && this.#ask(change);
    if (!answers) return false;
    if (answers.length) {
      const agreed = await this.#agreement(pane, answers);
      // The panes, and what is typed in them, may have changed meanwhile.
      change = agreed && this.#canChoose(pane) ? this.#check(pane) : undefined;
    }
    if (change) this.#commit(pane, change);
    return !!change;
  }

  /** Asks the app about a change. Gives the answers to wait for, or nothing if the app has canceled it. */
  #ask(change: TabChangeDetail): PromiseLike<unknown>[] | undefined {
    const set = this.#set;
    const answers: PromiseLike<unknown>[] = [];
    let isOver = false;
    const waitUntil = (answer: PromiseLike<unknown>) => {
      if (isOver) set.failOnce('waitUntil came too late to hold the change. Call it before the listener awaits.');
      else answers.push(answer);
    };
    const allowed = set.emit('ace-before-tab-change', { ...change, waitUntil });
    isOver = true;
    // Nothing waits for the answers to a canceled change, so their rejections are taken here.
    if (!allowed) void Promise.allSettled(answers);
    return allowed ? answers : undefined;
  }

  /** Whether every answer agrees to the change, and no later choice has replaced it. */
  async #agreement(pane: AceTabPane, answers: PromiseLike<unknown>[]): Promise<boolean> {
    const pending = { pane };
    this.pending = pending;
    let agreed = false;
    try {
      agreed = !(await Promise.all(answers)).includes(false);
    } catch (cause) {
      if (pending !== this.pending) return false;
      this.failure = reasonOf(cause);
      this.#set.fail(`waitUntil was rejected: ${this.failure}. Resolve false to refuse a change of tab.`, cause);
    }
    if (pending !== this.pending) return false;
    this.pending = undefined;
    this.#set.requestUpdate();
    return agreed;
  }

  /** Forgets the change that the app was asked about, and what came of it. */
  #dropQuestion(): void {
    this.pending = undefined;
    this.failure = undefined;
  }

  /** Shows a pane before this call returns, so that the browser can focus a control in it. */
  reveal(pane: AceTabPane): void {
    this.#commit(pane, this.#describe(pane, invalidIn(this.pane ?? pane)), pane);
  }

  #canChoose(pane: AceTabPane): boolean {
    return pane.parentElement === this.#set && !pane.disabled && !this.#set.disabled;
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
    this.#wanted = undefined;
    this.#dropQuestion();
    this.#updateNow();
  }
}
