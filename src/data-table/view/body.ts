import type { Rule } from '../model/layout/rules.js';
import { arrange, setAttribute } from './dom.js';
import type { Whereabouts } from './engine.js';
import { DataRowView, type RowView } from './row-view.js';
import { RuleRowView } from './rule-row-view.js';
import type { Table } from './table.js';

/** Tells apart rows that share a key: a data row, each rule's row beside it, and a placeholder. */
const kindOf = (row: object | undefined, rule: Rule | undefined) => `${rule?.id ?? ''}${row ? '' : '?'}`;

/** Decides which rows are rendered: those in view, and those that the user is in or has worked in. */
export class Body {
  /** The columns in which the user has edited a control. */
  readonly keptColumns = new Set<string>();
  #table: Table;
  /** In order. */
  #views: RowView[] = [];
  #inView: RowView[] = [];
  #spare: RowView[] = [];
  #byElement = new WeakMap<Element, RowView>();

  constructor(table: Table) {
    this.#table = table;
  }

  viewOf(element: Element): RowView | undefined {
    return this.#byElement.get(element);
  }

  viewAt(line: number): RowView | undefined {
    return this.#views.find((view) => view.line === line);
  }

  has(view: RowView): boolean {
    return this.#views.includes(view);
  }

  isKept(view: RowView): boolean {
    return view.touched || view === this.#table.focus.heldView || view === this.#table.editing.view;
  }

  /** The keys to look for in a new view: of the kept rows and, to hold the reader's place, of the first in sight. */
  keysToFollow(withPlace: boolean): unknown[] {
    const kept = this.#views.filter((view) => view.row && this.isKept(view));
    return [...kept, ...(withPlace ? this.#landmarks() : [])].map(({ row }) => this.#table.identity.keyOf(row!));
  }

  /** How far the rows in sight have moved in a new view. One row alone may have moved for a reason of its own. */
  shiftOf(whereabouts: Whereabouts): number {
    const shifts = this.#landmarks().flatMap(({ key, index }) =>
      (whereabouts.get(key) ?? -1) < 0 ? [] : whereabouts.get(key)! - index,
    );
    return shifts.find((shift, i) => shifts.lastIndexOf(shift) > i || shifts.length === 1) ?? 0;
  }

  /** Tells the kept rows where they are in a new view. One that is gone from the data is let go. */
  follow(whereabouts: Whereabouts): void {
    for (const view of this.#views) {
      if (!view.row || !this.isKept(view)) continue;
      const index = whereabouts.get(this.#table.identity.keyOf(view.row));
      view.index = index ?? -1;
      view.row = index === undefined ? undefined : (this.#table.snapshot.view.rowAt(index) ?? view.row);
    }
  }

  /** Renders the lines [first, last). Kept rows outside them are taken out of the flow, and put at `offsetOf` theirs. */
  show(first: number, last: number, offsetOf: (line: number) => number): void {
    const unclaimed = new Set(this.#views);
    const known = new Map<string, Map<unknown, RowView>>();
    for (const view of unclaimed) {
      const kind = kindOf(view.row, view.rule);
      known.set(kind, (known.get(kind) ?? new Map()).set(view.key, view));
    }
    const wanted: { view?: RowView; state: Pick<RowView, 'key' | 'row' | 'rule' | 'index' | 'line'> }[] = [];
    for (let line = first; line < last; line++) {
      const { index, rule } = this.#table.snapshot.layout.at(line);
      const row = this.#table.snapshot.view.rowAt(index);
      const key = this.#keyOf(row, index, rule);
      // Rows that share a key get a view each.
      let view = known.get(kindOf(row, rule))?.get(key);
      if (view && !unclaimed.delete(view)) view = undefined;
      wanted.push({ view, state: { key, row, rule, index, line } });
    }
    const parked = [...unclaimed].filter((view) => this.#park(view, first, last, offsetOf) || this.#release(view));
    this.#inView = wanted.map(({ view, state }) => Object.assign(view ?? this.#take(state.rule), state));
    for (const { element } of this.#inView) setAttribute(element, 'data-parked', false);
    this.#views = parked.length ? [...parked, ...this.#inView].sort((a, b) => a.line - b.line) : this.#inView;
    arrange(
      this.#table.dom.body,
      this.#views.map(({ element }) => element),
      this.#table.focus.heldView?.element,
    );
    for (const view of this.#views) if (view.line >= 0) view.draw();
  }

  /** The heights of the lines last shown. Unlike a bounding box, these are not changed by a transform. */
  measure(): number[] {
    return this.#inView.map(({ element }) => parseFloat(getComputedStyle(element).height));
  }

  #landmarks(): RowView[] {
    const { firstVisible } = this.#table.scroller;
    return firstVisible
      ? this.#inView.filter(({ row, rule, line }) => row && !rule && line >= firstVisible).slice(0, 3)
      : [];
  }

  #keyOf(row: object | undefined, index: number, rule: Rule | undefined): unknown {
    if (!row) return index;
    return rule && rule.level >= 0
      ? this.#table.snapshot.groups.path(row, rule.level)
      : this.#table.identity.keyOf(row);
  }

  /** Keeps a row that is out of view, if it has to be kept. One that the user has worked in stays even when filtered out. */
  #park(view: RowView, first: number, last: number, offsetOf: (line: number) => number): boolean {
    if (!view.row || !this.isKept(view)) return false;
    const { layout, rules } = this.#table.snapshot;
    const rule = view.rule && rules.find(({ id }) => id === view.rule!.id);
    if (view.rule && (!rule || (rule.shows && !rule.shows(view.row, view.index)))) return false;
    const line = view.index < 0 ? -1 : layout.lineOf(view.index, rule);
    // A loaded line in view that did not claim it has another row by now.
    Object.assign(view, {
      rule,
      line: line >= first && line < last && this.#table.snapshot.view.rowAt(view.index) ? -1 : line,
    });
    if (view.line < 0 && !view.touched && view !== this.#table.editing.view) return false;
    setAttribute(view.element, 'data-parked', view.line < 0 ? 'away' : 'here');
    // Any place out of sight will do for one that is far off, and a true one could be past the browser's limit.
    view.element.style.top = `${Math.max(-1e5, Math.min(offsetOf(view.line), 1e5))}px`;
    return true;
  }

  #release(view: RowView): false {
    view.release();
    view.element.remove();
    // Another controller may still know a kept row, so that one is not used again.
    if (!view.rule && !this.isKept(view)) this.#spare.push(view);
    return false;
  }

  #take(rule: Rule | undefined): RowView {
    const view = rule ? new RuleRowView(this.#table) : (this.#spare.pop() ?? new DataRowView(this.#table));
    this.#byElement.set(view.element, view);
    return view;
  }
}
