import type { FrameElements } from '../frame-elements.js';
import type { LineRange } from './body.js';
import { Heights, rescale, TALLEST } from './heights.js';

const OVERSCAN = 72;
/** Further than any turn of a wheel, and less than one pixel of the scrollbar once positions are rescaled. */
const JUMP = 2500;
const IDLE_MS = 200;
const MOST_PASSES = 8;
/** Stand in until they can be measured. */
const GUESSED_ROW = 36;
const GUESSED_VIEWPORT = 400;

/** A line, and how far the top of the viewport is below its top. */
export interface ScrollPlace {
  line: number;
  offset: number;
}

/** What puts lines into the DOM. */
export interface LineWriter {
  /** Whether to write every line, in view or not. */
  all: boolean;
  write(range: LineRange, offsetOf: (line: number) => number): void;
  /** The heights of the lines last written. */
  measure(): number[];
}

/**
 * Keeps the reader's place as a line and an offset from it, so that nothing moves when rows above it change height.
 * The scrollbar follows that place: small moves of it are taken one to one, and only jumps are rescaled.
 */
export class Scroller {
  /** The height that rows have to show in. */
  viewport = 0;
  /** How far the grid is scrolled sideways, from its start. */
  sideways = 0;
  #elements: FrameElements;
  #redraw: () => void;
  #heights = new Heights(0, GUESSED_ROW);
  #place: ScrollPlace = { line: 0, offset: 0 };
  /** The scroll position that goes with the place. */
  #scrollTop = 0;
  #canvasHeight = -1;
  /** Set when the scrollbar has to be brought to the place. */
  #adrift = false;
  /** Set while the grid has no box, which makes a browser forget its scroll position. */
  #lost = false;
  #idleTimer?: ReturnType<typeof setTimeout>;
  #recheckFrame = 0;

  constructor(elements: FrameElements, redraw: () => void) {
    this.#elements = elements;
    this.#redraw = redraw;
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
    return Math.max(0, Math.min(this.#heights.offsetOf(this.#place.line) + this.#place.offset, this.#range));
  }

  connect(signal: AbortSignal): void {
    this.#lost = true;
    signal.addEventListener('abort', () => {
      clearTimeout(this.#idleTimer);
      cancelAnimationFrame(this.#recheckFrame);
    });
  }

  /** Looks at the position before the next paint. Chromium fires no event if one that it cut short is put back by then. */
  recheckSoon(): void {
    cancelAnimationFrame(this.#recheckFrame);
    this.#recheckFrame = requestAnimationFrame(() => {
      const { scrollTop, scrollLeft } = this.#elements.grid;
      if (scrollTop !== this.#scrollTop || Math.abs(scrollLeft) !== this.sideways) this.#redraw();
    });
  }

  /** The reader's place now, from a line of choice or else from the first in sight. */
  placeFrom(line?: number): ScrollPlace {
    this.#absorb();
    line ??= this.firstVisible;
    return { line, offset: this.#top - this.#heights.offsetOf(line) };
  }

  alignTop(line: number, offset = 0): void {
    this.#absorb();
    this.#place = { line, offset };
    this.#adrift = true;
  }

  /** Scrolls no further than it takes to show a line. Of a line taller than the viewport, any part will do. */
  reveal(line: number): void {
    this.#absorb();
    const top = this.#heights.offsetOf(line) - this.#top;
    const bottom = this.#heights.offsetOf(line + 1) - this.#top;
    if (bottom - top > this.viewport) {
      if (bottom <= 0 || top >= this.viewport) this.alignTop(line);
    } else if (top < 0) this.alignTop(line);
    else if (bottom > this.viewport) this.alignTop(line + 1, -this.viewport);
  }

  /** Takes up a new layout of this many lines, at a place in it. */
  relayout(count: number, place: ScrollPlace): void {
    this.#absorb();
    const before = this.#top;
    this.#heights = new Heights(count, this.#heights.usual);
    this.#place = place;
    // Rows that change under a reader who has not moved must not stop a fling.
    if (this.#top !== before) this.#adrift = true;
  }

  /** Reads the scroll position, ahead of any write to the DOM. */
  read(): void {
    const { grid, probe } = this.#elements;
    if (!grid.offsetWidth) this.#lost = true;
    this.#absorb();
    const usual = parseFloat(getComputedStyle(probe).height) || this.#heights.usual;
    if (usual !== this.#heights.usual) {
      this.#heights = new Heights(this.#heights.count, usual);
      this.#adrift = true;
    }
    // Now, so that the columns are laid out with the scrollbar that the rows will bring.
    this.#sizeCanvas();
  }

  /** Writes the lines in view, measures them, and repeats until they fill it. */
  draw(writer: LineWriter, rtl: boolean): LineRange {
    const { grid, body } = this.#elements;
    const heights = this.#heights;
    if (!grid.offsetWidth) return this.#write(writer);
    let range: LineRange = { first: 0, last: 0 };
    // Lines that are much lower than the usual one take a pass for every few of them.
    for (let pass = 0, reached = 0; pass < MOST_PASSES || range.last > reached; pass++) {
      reached = Math.max(reached, range.last);
      if (pass) this.#sizeCanvas();
      this.#measureViewport();
      this.#bringScrollbar();
      range = this.#write(writer);
      const expected = heights.offsetOf(range.last) - heights.offsetOf(range.first);
      if (Math.abs(parseFloat(getComputedStyle(body).height) - expected) < 0.1) break;
      heights.measure(range.first, writer.measure());
    }
    if (this.#lost) grid.scrollLeft = rtl ? -this.sideways : this.sideways;
    this.#place = this.#placeAt(this.#top);
    this.#adrift = this.#lost = false;
    return range;
  }

  #measureViewport(): void {
    const { grid, head, foot } = this.#elements;
    this.viewport = Math.max(0, grid.clientHeight - head.offsetHeight - foot.offsetHeight);
  }

  #write(writer: LineWriter): LineRange {
    const heights = this.#heights;
    const top = this.#top;
    const bottom = top + (this.viewport || GUESSED_VIEWPORT);
    const first = writer.all ? 0 : heights.lineAt(top - OVERSCAN);
    const last = writer.all ? heights.count : Math.min(heights.count, heights.lineAt(bottom + OVERSCAN) + 1);
    writer.write({ first, last }, (line) => heights.offsetOf(line) - heights.offsetOf(first));
    const offset = `${heights.offsetOf(first) - top + this.#scrollTop}px`;
    const { style } = this.#elements.body;
    if (style.top !== offset) style.top = offset;
    return { first, last };
  }

  #placeAt(top: number): ScrollPlace {
    const line = this.#heights.lineAt(top);
    return { line, offset: top - this.#heights.offsetOf(line) };
  }

  #sizeCanvas(): void {
    const { grid, canvas } = this.#elements;
    const height = Math.min(this.#heights.total, TALLEST);
    if (height !== this.#canvasHeight) canvas.style.height = `${height}px`;
    this.#canvasHeight = height;
    // The browser may have cut the position short.
    this.#scrollTop = grid.scrollTop;
  }

  /** Takes up whatever scrolling has happened since the last look. */
  #absorb(): void {
    const { grid } = this.#elements;
    if (!grid.offsetWidth) return;
    const { scrollTop, scrollLeft } = grid;
    // A position of zero after the box was gone is the browser's doing, not the user's.
    if (scrollLeft || !this.#lost) this.sideways = Math.abs(scrollLeft);
    const moved = scrollTop - this.#scrollTop;
    if (!moved || (this.#lost && !scrollTop)) return;
    this.#scrollTop = scrollTop;
    const isAtEnd = scrollTop + grid.clientHeight >= grid.scrollHeight - 1;
    if (scrollTop <= 0) this.#place = { line: 0, offset: 0 };
    else if (isAtEnd && moved > this.viewport) this.#place = { line: this.#heights.count, offset: 0 };
    else if (Math.abs(moved) < JUMP) this.#place = { line: this.#place.line, offset: this.#place.offset + moved };
    else this.#place = this.#placeAt(rescale(scrollTop, this.#scrollRange, this.#range));
  }

  /** Setting the position stops a fling, so it waits until scrolling rests, unless an end is near or code has moved. */
  #bringScrollbar(): void {
    const { grid } = this.#elements;
    const top = this.#top;
    const wanted = rescale(top, this.#range, this.#scrollRange);
    clearTimeout(this.#idleTimer);
    if (Math.abs(wanted - this.#scrollTop) < 1) return;
    const toEnd = Math.min(top, this.#scrollTop, this.#range - top, this.#scrollRange - this.#scrollTop);
    if (this.#adrift || this.#lost || toEnd < JUMP) {
      grid.scrollTop = wanted;
      this.#scrollTop = grid.scrollTop;
      return;
    }
    this.#idleTimer = setTimeout(() => {
      this.#adrift = true;
      this.#redraw();
    }, IDLE_MS);
  }
}
