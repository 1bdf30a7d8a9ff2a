import { HeldLines } from '../../model/layout/held-lines.js';
import type { Rule } from '../../model/layout/rules.js';
import type { SoughtRow, Whereabouts } from '../../model/pipeline/locate.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { arrange, setAttribute } from '../dom.js';
import type { FrameElements } from '../frame-elements.js';
import type { Rows } from '../rows.js';
import type { ContentServices } from './cell-view.js';
import { RowView } from './row-view.js';

/** Any place out of sight will do for a row that is far off, and a true one could be past the browser's limit. */
const FURTHEST = 100_000;

/** The lines [first, last). */
export interface LineRange {
  first: number;
  last: number;
}

/** How a feature holds on to a row: kept rendered wherever it goes, or kept at its place on screen too. */
export type Grip = 'rendered' | 'in place';

type LineState = Pick<RowView, 'key' | 'row' | 'rule' | 'index' | 'position' | 'line'>;

/** Tells apart lines that share a key: a data row, each rule's row beside it, and a placeholder. */
const kindOf = ({ row, rule }: LineState) => `${rule?.id ?? ''}${row ? '' : '?'}`;

/** Decides which lines are rendered: those in view, and those that the user is in or has worked in. */
export class Body {
  /** The row that the focus is in, which must be neither recycled nor moved. */
  focused?: RowView;
  /** All that are rendered, in order. */
  views: readonly RowView[] = [];
  /** Those that are in view. */
  inView: readonly RowView[] = [];
  #elements: Pick<FrameElements, 'body'>;
  #rows: Rows;
  #content: ContentServices;
  #gripOf: (view: RowView) => Grip | undefined;
  #spare: RowView[] = [];
  #byElement = new WeakMap<Element, RowView>();

  constructor(
    elements: Pick<FrameElements, 'body'>,
    rows: Rows,
    content: ContentServices,
    gripOf: (view: RowView) => Grip | undefined,
  ) {
    this.#elements = elements;
    this.#rows = rows;
    this.#content = content;
    this.#gripOf = gripOf;
  }

  /** The rows that have to be followed into a new view. */
  get kept(): RowView[] {
    return this.views.filter((view) => view.row && this.isKept(view));
  }

  /** The rows that must not move on screen. */
  get held(): RowView[] {
    return this.views.filter((view) => view.row && view.line >= 0 && this.#gripOf(view) === 'in place');
  }

  viewOf(element: Element): RowView | undefined {
    return this.#byElement.get(element);
  }

  viewAt(line: number): RowView | undefined {
    return this.views.find((view) => view.line === line);
  }

  /** The line that a kept row has in the layout on screen; -1 if it has none. */
  lineOf({ index, position, key, rule }: RowView): number {
    const { layout } = this.#rows.snapshot;
    if (index >= 0) return layout.lineOf(index, rule);
    return layout instanceof HeldLines ? layout.lineOfHeld({ position, key }, rule) : -1;
  }

  isKept(view: RowView): boolean {
    return view.touched || view === this.focused || !!this.#gripOf(view);
  }

  /** What to look for, in order to find a line's data row in a new view. */
  soughtAs({ row, index, position }: RowView): SoughtRow {
    return { key: this.#rows.identity.keyOf(row!), index, position };
  }

  /** Tells the kept rows where they are in a new view. One that is gone from the data is let go. */
  follow(whereabouts: Whereabouts): void {
    const { view, store } = this.#rows.snapshot;
    for (const kept of this.kept) {
      const place = whereabouts.get(this.soughtAs(kept).key);
      kept.index = place?.index ?? -1;
      kept.position = place?.position ?? -1;
      kept.row = place && (store.rowAt(place.position) ?? view.rowAt(place.index) ?? kept.row);
    }
  }

  /** Has a row for each of these lines. Kept rows outside them are taken out of the flow, and put at `offsetOf` theirs. */
  show(range: LineRange, offsetOf: (line: number) => number): void {
    const unclaimed = new Set(this.views);
    const known = new Map<string, Map<unknown, RowView>>();
    for (const view of unclaimed) known.set(kindOf(view), (known.get(kindOf(view)) ?? new Map()).set(view.key, view));

    const wanted: { state: LineState; view?: RowView }[] = [];
    for (let line = range.first; line < range.last; line++) {
      const state = this.#stateAt(line);
      const view = known.get(kindOf(state))?.get(state.key);
      // Rows that share a key get a view each.
      wanted.push({ state, view: view && unclaimed.delete(view) ? view : undefined });
    }
    const parked = [...unclaimed].filter((view) => this.#park(view, range, offsetOf));
    for (const view of parked) unclaimed.delete(view);
    // Where every row is another, as after a sort, each element can take its new row where it stands. But text that
    // the user has selected would then stay selected, in other rows.
    const staysPut = unclaimed.size === this.views.length && !String(getSelection());
    for (const view of [...unclaimed].reverse()) this.#release(view, staysPut);
    this.inView = wanted.map(({ view, state }) => Object.assign(view ?? this.#take(state.rule), state));
    for (const { element } of this.#spare) element.remove();
    for (const { element } of this.inView) setAttribute(element, 'data-parked', false);
    const before = this.views;
    this.views = parked.length ? [...parked, ...this.inView].sort((a, b) => a.line - b.line) : this.inView;
    const fixed = this.#fixedSince(before).map(({ element }) => element);
    const elements = this.views.map(({ element }) => element);
    arrange(this.#elements.body, elements, fixed);
  }

  /** The heights of the lines in view. Unlike a bounding box, these are not changed by a transform. */
  measure(): number[] {
    return this.inView.map(({ element }) => parseFloat(getComputedStyle(element).height));
  }

  /**
   * The rows whose elements are not to be moved, which would take their focus, close their menu, or lose the click that
   * has begun on them. Two that change places cannot both stay, and the focus is the one thing that can be given back.
   */
  #fixedSince(before: readonly RowView[]): RowView[] {
    const { focused, held, views } = this;
    if (!focused) return held;
    const isAbove = (view: RowView, among: readonly RowView[]) => among.indexOf(view) < among.indexOf(focused);
    return held.every((view) => isAbove(view, before) === isAbove(view, views)) ? [focused, ...held] : held;
  }

  #stateAt(line: number): LineState {
    const { layout, view, store, groups } = this.#rows.snapshot;
    const { index, rule, row: own, ...at } = layout.at(line);
    const position = at.position ?? (view instanceof MemoryView ? view.positionAt(index) : -1);
    let row = position < 0 ? (own ?? view.rowAt(index)) : store.rowAt(position);
    if (rule?.groupColumn) row = groups.rowFor(index, rule.level);
    let key: unknown = index;
    if (row) key = rule && rule.level >= 0 ? groups.path(row, rule.level) : this.#rows.identity.keyOf(row);
    return { key, row, rule, index, position, line };
  }

  /** Keeps a row that is out of view, if it has to be kept. One that the user has worked in stays even when filtered out. */
  #park(view: RowView, { first, last }: LineRange, offsetOf: (line: number) => number): boolean {
    if (!view.row || !this.isKept(view)) return false;
    const { snapshot } = this.#rows;
    const rule = view.rule && snapshot.rules.find(({ id }) => id === view.rule!.id);
    if (view.rule && (!rule || (rule.test && !rule.test.passes(view.row, view.index)))) return false;
    const line = this.lineOf(view);
    // A loaded line in view that did not claim it has another row by now.
    const isTaken = line >= first && line < last && !!snapshot.view.rowAt(view.index);
    view.rule = rule;
    view.line = isTaken ? -1 : line;
    if (view.line < 0 && !view.touched && !this.#gripOf(view)) return false;
    setAttribute(view.element, 'data-parked', view.line < 0 ? 'away' : 'here');
    view.element.style.top = `${Math.max(-FURTHEST, Math.min(offsetOf(view.line), FURTHEST))}px`;
    return true;
  }

  #release(view: RowView, staysPut: boolean): void {
    view.release();
    // A feature may still know a kept row, so that one is not used again.
    const isSpare = !view.rule && !this.isKept(view);
    if (isSpare) this.#spare.push(view);
    if (!isSpare || !staysPut) view.element.remove();
  }

  #take(rule: Rule | undefined): RowView {
    const view = (rule ? undefined : this.#spare.pop()) ?? new RowView(this.#content);
    this.#byElement.set(view.element, view);
    return view;
  }
}
