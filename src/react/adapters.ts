// Turns renderers and loaders that return JSX into ones that the elements understand.
import { noChange } from 'lit';
import { Directive, directive, type ChildPart } from 'lit/directive.js';
import { isPromise } from '../core/latest.js';
import { textOf } from '../core/path.js';
import type { AceDataTable } from '../data-table/data-table.js';
import type { Maker } from './portal.js';
import { flush, type Portals } from './portals.js';

/** What matters here of a renderer's or an editor's context. */
interface CellContext {
  value?: unknown;
  cancel?: () => void;
}

/** Gives the value to assign for a prop. */
export type Adapter = (name: string, value: unknown) => unknown;

/**
 * For a table, a column or a conditional row. The table decides when a cell is rendered, so that a renderer never
 * meets a row of data older than itself.
 */
export function adaptCells(portals: Portals): Adapter {
  const adapted = new WeakMap<Maker, unknown>();
  // React gets an element of its own, because the table may hand a cell to another column's renderer or template.
  const inners = new WeakMap<HTMLElement, HTMLElement>();

  const throughPortal = (renderer: Maker) => (row: object, context: CellContext, container: HTMLElement) => {
    let inner = inners.get(container);
    if (!inner) {
      inners.set(container, (inner = document.createElement('div')));
      inner.style.display = 'contents';
    }
    let promised: unknown;
    const make = () => {
      const content = promised ?? renderer(row, context, container);
      // React waits for a promise only if it gets the same one when it renders again.
      if (isPromise(content)) promised = content;
      return content;
    };
    const table = container.parentElement as AceDataTable;
    table.beforeMeasure = flush;
    function fail(cause: unknown): void {
      portals.report(cause);
      // An editor may fail while it is still being opened.
      if (context.cancel) queueMicrotask(context.cancel);
    }
    portals.show(inner, table, { make, fail, fallback: textOf(context.value) });
    return inner;
  };

  function adaptModel(model?: { renderer?: unknown; editor?: unknown; columns?: unknown }): unknown {
    if (!model?.renderer && !model?.editor && !model?.columns) return model;
    const editor = model.editor ? { editor: adapt('editor', model.editor) } : {};
    return {
      ...model,
      ...editor,
      renderer: adapt('renderer', model.renderer),
      columns: adapt('columns', model.columns),
    };
  }

  function adapt(name: string, value: unknown): unknown {
    if ((name === 'columns' || name === 'conditionalRows') && Array.isArray(value)) return value.map(adaptModel);
    if ((name !== 'renderer' && name !== 'editor') || typeof value !== 'function') return value;
    const renderer = value as Maker;
    if (!adapted.has(renderer)) adapted.set(renderer, throughPortal(renderer));
    return adapted.get(renderer);
  }

  return adapt;
}

type Fill = (container: HTMLElement) => void;

/** Content that leaves the filling of its container to a function, at the moment when the element shows it. */
const filledBy = directive(
  class extends Directive {
    render(fill: Fill): unknown {
      return fill;
    }

    override update(part: ChildPart, [fill]: [Fill]): unknown {
      fill(part.parentNode as HTMLElement);
      return noChange;
    }
  },
);

/**
 * For a tooltip's renderer or a pane's loader. The element gets one function for good. What is on show follows the
 * component's later renders, unless it came from a promise: that would repeat a request at every render.
 */
export function adaptContent(portals: Portals): Adapter {
  let current: Maker;

  // Always async, because React can be flushed only from outside its own work.
  async function load(...args: unknown[]): Promise<unknown> {
    const called = current;
    const returned = called(...args);
    const content = await returned;
    let failure: [unknown] | undefined;

    function make(latest: Maker | undefined): unknown {
      if (!latest || failure) return null;
      if (latest === called || isPromise(returned)) return content;
      const again = latest(...args);
      if (!isPromise(again)) return again;
      again.then(undefined, portals.report);
      return content;
    }

    return filledBy((container) => {
      const filling = { make, fail: (cause: unknown): void => void (failure = [cause]) };
      portals.show(container, portals.element!, filling);
      // The element is about to ask whether there is any content, and to tell the app that it is there.
      flush();
      filling.fail = portals.report;
      if (failure) throw failure[0];
    });
  }

  return (name, value) => {
    if ((name !== 'renderer' && name !== 'loader') || typeof value !== 'function') return value;
    current = value as Maker;
    return load;
  };
}
