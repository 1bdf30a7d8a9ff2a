import { create } from './dom.js';

function build() {
  const elements = {
    grid: create('div', { id: 'grid', role: 'grid', tabIndex: -1 }),
    head: create('div', { id: 'head', role: 'rowgroup' }),
    canvas: create('div', { id: 'canvas', role: 'presentation' }),
    body: create('div', { id: 'body', role: 'rowgroup' }),
    foot: create('div', { id: 'foot', role: 'rowgroup' }),
    probe: create('div', { id: 'probe' }),
  };
  elements.canvas.append(elements.body);
  elements.grid.append(elements.head, elements.canvas, elements.foot);
  return elements;
}

/** The elements that a grid has from start to end. They are made when first used, since a server has no document. */
export class FrameElements {
  #built?: ReturnType<typeof build>;

  get #all(): ReturnType<typeof build> {
    return (this.#built ??= build());
  }

  /** What scrolls. */
  get grid(): HTMLElement {
    return this.#all.grid;
  }

  get head(): HTMLElement {
    return this.#all.head;
  }

  /** As tall as all the lines, or as near to that as a browser allows. */
  get canvas(): HTMLElement {
    return this.#all.canvas;
  }

  get body(): HTMLElement {
    return this.#all.body;
  }

  get foot(): HTMLElement {
    return this.#all.foot;
  }

  /** Turns CSS lengths into pixels. */
  get probe(): HTMLElement {
    return this.#all.probe;
  }
}
