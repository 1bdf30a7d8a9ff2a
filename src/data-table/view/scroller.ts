import { Heights, rescale, TALLEST } from '../model/heights.js';
import type { Snapshot } from '../model/pipeline.js';
import type { Table } from './table.js';

const OVERSCAN = 72;
/** Further than any turn of a wheel, and less than one pixel of the scrollbar once positions are rescaled. */
const JUMP = 2500;
const IDLE_MS = 200;

/**
 * Keeps the reader's place as a line and an offset from it, so that nothing moves when rows above it change height.
 * The scrollbar follows that place: small moves of it are taken one to one, and only jumps are rescaled.
 */
export class Scroller {
  /** The height that rows have to show in. */
  viewport = 0;
  /** How far the grid is scrolled sideways, from its start. */
  sideways = 0;
  #table: Table;
  #heights = new Heights(0, 36);
  #line = 0;
  #offset = 0;
  /** The scroll position that goes with the place. */
  #scrollTop = 0;
  #canvasHeight = -1;
  /** Set when the scrollbar has to be brought to the place. */
  #adrift = false;
  /** Set while the grid has no box, which makes a browser forget its scroll position. */
  #lost = false;
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(table: Table) {
    this.#table = table;
  }

  get firstVisible(): number {
    return this.#heights.lineAt(this.#top);
  }

  get linesPerPage(): number {
    return Math.max(1, Math.floor(this.viewport / this.#heights.usual));
  }

  get #range(): number {
    return Math.max(0, this.#heights.total - this.viewport);
  }

  get #scrollRange(): number {
    return Math.max(0, Math.min(this.#heights.total, TALLEST) - this.viewport);
  }

  get #top(): number {
    return Math.max(0, Math.min(this.#heights.offsetOf(this.#line) + this.#offset, this.#range));
  }

  lose(): void {
    this.#lost = true;
  }

  alignTop(line: number, offset = 0): void {
    this.#absorb();
    [this.#line, this.#offset, this.#adrift] = [line, offset, true];
  }

  /** Scrolls no further than it takes to show a line. Of a line taller than the viewport, any part will do. */
  reveal(line: number): void {
    this.#absorb();
    const [above, below] = [line, line + 1].map((edge) => this.#heights.offsetOf(edge) - this.#top);
    const isTall = below - above > this.viewport;
    if (isTall ? below <= 0 || above >= this.viewport : above < 0) this.alignTop(line);
    else if (!isTall && below > this.viewport) this.alignTop(line + 1, -this.viewport);
  }

  /** Carries the place over to a new layout, in which its row is `shift` indexes on. Undefined goes to the top. */
  relayout(previous: Snapshot, shift: number | undefined): void {
    this.#absorb();
    const { layout } = this.#table.snapshot;
    const top = this.#top;
    const line = this.#heights.lineAt(top);
    const offset = top - this.#heights.offsetOf(line);
    this.#heights = new Heights(layout.count, this.#heights.usual);
    if (shift === undefined || !top) return this.alignTop(0);
    const { index, rule } = previous.layout.at(line);
    const same = layout.lineOf(index + shift, rule);
    if (same >= 0) return this.alignTop(same, offset);
    // Its row is gone. A data row is in a group that has folded, whose header is the line before the next one shown.
    const folded = !rule && this.#table.marks.collapsed.size > 0;
    this.alignTop(Math.max(0, layout.lineFrom(index + shift) - +folded));
  }

  /** Reads the scroll position, ahead of any write to the DOM. */
  read(): void {
    const { grid, probe } = this.#table.dom;
    if (!grid.offsetWidth) this.#lost = true;
    this.#absorb();
    const usual = parseFloat(getComputedStyle(probe).height) || this.#heights.usual;
    if (usual !== this.#heights.usual) [this.#heights, this.#adrift] = [new Heights(this.#heights.count, usual), true];
    // Now, so that the columns are laid out with the scrollbar that the rows will bring.
    this.#sizeCanvas();
  }

  #sizeCanvas(): void {
    const { grid, canvas } = this.#table.dom;
    const height = Math.min(this.#heights.total, TALLEST);
    if (height !== this.#canvasHeight) canvas.style.height = `${(this.#canvasHeight = height)}px`;
    // The browser may have cut the position short.
    this.#scrollTop = grid.scrollTop;
  }

  /** Renders the lines in view, measures them, and repeats until they fill it. Returns the lines [first, last). */
  draw(): [number, number] {
    const { grid, head, foot } = this.#table.dom;
    const heights = this.#heights;
    const visible = grid.offsetWidth > 0;
    let [first, last] = [0, 0];
    for (let pass = 0, settled = false; !settled && pass < 8; pass++) {
      if (pass) this.#sizeCanvas();
      if (visible) this.viewport = Math.max(0, grid.clientHeight - head.offsetHeight - foot.offsetHeight);
      const top = this.#top;
      if (visible) this.#bringScrollbar(top);
      first = this.#table.host.renderAll ? 0 : heights.lineAt(top - OVERSCAN);
      last = Math.min(
        heights.count,
        this.#table.host.renderAll ? Infinity : heights.lineAt(top + (this.viewport || 400) + OVERSCAN) + 1,
      );
      this.#table.body.show(first, last, (line) => heights.offsetOf(line) - heights.offsetOf(first));
      this.#table.host.beforeMeasure?.();
      this.#table.dom.body.style.top = `${heights.offsetOf(first) - top + this.#scrollTop}px`;
      const expected = heights.offsetOf(last) - heights.offsetOf(first);
      settled = !visible || Math.abs(parseFloat(getComputedStyle(this.#table.dom.body).height) - expected) < 0.1;
      if (!settled) heights.measure(first, this.#table.body.measure());
    }
    if (!visible) return [first, last];
    if (this.#lost) grid.scrollLeft = this.#table.geometry.rtl ? -this.sideways : this.sideways;
    const top = this.#top;
    this.#line = heights.lineAt(top);
    this.#offset = top - heights.offsetOf(this.#line);
    this.#adrift = this.#lost = false;
    return [first, last];
  }

  /** Takes up whatever scrolling has happened since the last look. */
  #absorb(): void {
    const grid = this.#table.dom?.grid;
    if (!grid?.offsetWidth) return;
    const { scrollTop, scrollLeft } = grid;
    // A position of zero after the box was gone is the browser's doing, not the user's.
    if (scrollLeft || !this.#lost) this.sideways = Math.abs(scrollLeft);
    const moved = scrollTop - this.#scrollTop;
    if (!moved || (this.#lost && !scrollTop)) return;
    this.#scrollTop = scrollTop;
    if (scrollTop <= 0) [this.#line, this.#offset] = [0, 0];
    else if (scrollTop + grid.clientHeight >= grid.scrollHeight - 1 && moved > this.viewport)
      [this.#line, this.#offset] = [this.#heights.count, 0];
    else if (Math.abs(moved) < JUMP) this.#offset += moved;
    else {
      const top = rescale(scrollTop, this.#scrollRange, this.#range);
      this.#line = this.#heights.lineAt(top);
      this.#offset = top - this.#heights.offsetOf(this.#line);
    }
  }

  /** Setting the position stops a fling, so it waits until scrolling rests, unless an end is near or code has moved. */
  #bringScrollbar(top: number): void {
    const wanted = rescale(top, this.#range, this.#scrollRange);

    clearTimeout(this.#idleTimer);
    if (Math.abs(wanted - this.#scrollTop) < 1) return;
    const toEnd = Math.min(top, this.#scrollTop, this.#range - top, this.#scrollRange - this.#scrollTop);
    if (this.#adrift || this.#lost || toEnd < JUMP) {
      this.#table.dom.grid.scrollTop = wanted;
      this.#scrollTop = this.#table.dom.grid.scrollTop;
    } else {
      this.#idleTimer = setTimeout(() => {
        this.#adrift = true;
        this.#table.painter.draw();
      }, IDLE_MS);
    }
  }

  disconnect(): void {
    clearTimeout(this.#idleTimer);
  }
}
