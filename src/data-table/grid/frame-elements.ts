import { create } from './dom.js';

/** The elements that a grid has from start to end. */
export class FrameElements {
  /** What scrolls. */
  readonly grid = create('div', { id: 'grid', role: 'grid', tabIndex: -1 });
  readonly head = create('div', { id: 'head', role: 'rowgroup' });
  /** As tall as all the lines, or as near to that as a browser allows. */
  readonly canvas = create('div', { id: 'canvas', role: 'presentation' });
  readonly body = create('div', { id: 'body', role: 'rowgroup' });
  readonly foot = create('div', { id: 'foot', role: 'rowgroup' });
  /** Turns CSS lengths into pixels. */
  readonly probe = create('div', { id: 'probe' });

  constructor() {
    this.canvas.append(this.body);
    this.grid.append(this.head, this.canvas, this.foot);
  }
}
