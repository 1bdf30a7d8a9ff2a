import { render } from 'lit';
import { ROWS_DRAWN } from '../../core/row-host.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import { sameItems, type Input } from '../model/tasks.js';
import { renderFooter, renderHeader } from './header.js';
import type { Table } from './table.js';

/** Draws the grid, straight away: after an update, on a scroll, and when something changes size. */
export class Painter {
  /** Goes up with each update, after which every rendered row is looked at again. */
  stamp = 0;
  /** How many rows the header has. */
  headLines = 1;
  hasFooter = false;
  #table: Table;
  #observer?: ResizeObserver;
  #frame = 0;
  #drawing = false;
  #drawn?: Input[];
  /** The sizes that the last drawing was made for. */
  #sizes = '';

  constructor(table: Table) {
    this.#table = table;
  }

  readonly onScroll = (): void => this.draw();

  draw(updated = false): void {
    const table = this.#table;
    const { dom } = table;
    if (updated) this.stamp++;
    if (this.#drawing || !table.host.isConnected) return;
    this.#drawing = true;
    try {
      const hadFocus = table.focus.isInside;
      const { direction, fontSize } = getComputedStyle(dom.grid);
      table.geometry.rtl = direction === 'rtl';
      table.geometry.fontSize = parseFloat(fontSize);
      table.scroller.read();
      let lines: [number, number];
      // Rows can bring a scrollbar with them, which takes room from the columns.
      for (
        let pass = 0;
        !pass || (pass < 3 && dom.grid.clientWidth > 0 && dom.grid.clientWidth !== table.geometry.viewport);
        pass++
      ) {
        this.#drawColumns();
        lines = table.scroller.draw();
      }
      table.editing.drawn();
      table.focus.drawn(hadFocus);
      const fetching = this.#fetch(...lines!);
      dom.grid.ariaBusy = fetching || table.engine.busy || table.loader.loading ? 'true' : null;
      this.#sizes = this.#measure();
      if (!this.#observer) this.#observe();
    } finally {
      this.#drawing = false;
    }
    table.host.renderRoot.dispatchEvent(new Event(ROWS_DRAWN));
  }

  disconnect(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
    cancelAnimationFrame(this.#frame);
  }

  #drawColumns(): void {
    const table = this.#table;
    const { dom, geometry, snapshot } = table;
    geometry.update(dom.grid.clientWidth || geometry.viewport || 1000, table.scroller.sideways);
    if (sameItems(this.#drawn, [this.stamp, geometry.window])) return;
    this.#drawn = [this.stamp, geometry.window];
    const columns = geometry.all.flatMap(({ column }) => column ?? []);
    this.headLines = columns.some((column) => table.filterControls.kindOf(column)) ? 2 : 1;
    this.hasFooter = columns.some(({ model }) => model.footerText);
    const extraLines = snapshot.layout.count - (snapshot.to - snapshot.from);
    const rowCount = this.headLines + snapshot.view.count + extraLines + +this.hasFooter;
    dom.grid.ariaRowCount = String(rowCount);
    dom.grid.ariaColCount = String(geometry.all.length);
    render(renderHeader(table), dom.head);
    render(renderFooter(table, rowCount), dom.foot);
    table.lightDom.slotHeaders();
    // Not bound, because a click changes the box even when it selects nothing.
    const { extent } = table.selecting;
    Object.assign(dom.head.querySelector('.control input') ?? {}, {
      checked: extent === 'all',
      indeterminate: extent === 'some',
    });
  }

  /** Asks a lazy source for the rows just drawn. Returns whether any are on their way. */
  #fetch(first: number, last: number): boolean {
    const { view, layout, from } = this.#table.snapshot;
    if (!(view instanceof LazyView) || this.#table.engine.busy) return false;
    const [start, end] = last > first ? [layout.at(first).index, layout.at(last - 1).index] : [from, from];
    // Whether a row opens or closes a group depends on its neighbours.
    const margin = +(this.#table.snapshot.groups.keys.length > 0);
    const fetching = view.want(Math.max(0, start - margin), end + 1 + margin);
    if (view.busy) this.#table.host.track(fetching);
    return view.busy;
  }

  get #watched(): HTMLElement[] {
    const { grid, head, body, foot, probe } = this.#table.dom;
    return [grid, head, body, foot, probe];
  }

  #measure(): string {
    return `${this.#watched.map((element) => [element.clientWidth, element.clientHeight])}`;
  }

  #observe(): void {
    this.#observer ??= new ResizeObserver(() => {
      if (this.#sizes === this.#measure()) return;
      // Drawing changes what is observed, which browsers report as an error, so watching resumes a frame later.
      this.#observer!.disconnect();
      this.draw();
      this.#frame = requestAnimationFrame(() => this.#observe());
    });
    for (const element of this.#watched) this.#observer.observe(element);
  }
}
