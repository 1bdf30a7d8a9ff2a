import { createElement, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { AceElement } from '../core/element.js';
import { reasonOf } from '../core/errors.js';
import { useBrowserEffect } from './effect.js';
import { Portal, type Filling, type Maker } from './portal.js';

type Entry = [container: HTMLElement, { key: number; filling: Filling }];

const NONE: Entry[] = [];

/** The portals that have changed since React was last told. */
const unpublished = new Set<Portals>();

function publish(): void {
  for (const portals of unpublished) portals.publish();
}

let busy = false;

/** A table's drawing flushes React, and React's commit draws a table. Neither can start inside the other. */
function unlessBusy(work: () => void): void {
  if (busy) return;
  busy = true;
  try {
    work();
  } finally {
    busy = false;
  }
}

/** Has React show every change now. */
export function flush(): void {
  if (unpublished.size) unlessBusy(() => flushSync(publish));
}

/** The containers that one component fills, for as long as its element holds them. */
export class Portals {
  element?: AceElement | null;
  /** Gives the list its next state. */
  onChange?: (entries: Entry[]) => void;
  #entries = new Map<Entry[0], Entry[1]>();
  #serial = 0;
  #owner?: Element;
  #observer?: MutationObserver;
  #timer?: ReturnType<typeof setTimeout>;
  #task?: () => void;

  /** Fills a container before the next paint. One that is filled again keeps its components' state. */
  show(container: HTMLElement, owner: Element, filling: Filling): void {
    this.#entries.set(container, { key: this.#entries.get(container)?.key ?? this.#serial++, filling });
    if (owner !== this.#owner) {
      this.#observer ??= new MutationObserver(this.#sweepSoon);
      this.#observer.observe((this.#owner = owner), { childList: true, subtree: true });
    }
    this.#sweepSoon();
    this.#changed();
  }

  report = (cause: unknown): void => {
    const problem = `its React content failed: ${reasonOf(cause)}. Mend the renderer or the component that threw.`;
    this.element?.failOnce(problem, cause, 'react');
  };

  /** Runs a task once every component of this commit has assigned its props, and shows what it fills in the same turn. */
  afterCommit(task: () => void): void {
    this.#task = task;
    this.publish();
  }

  committed(): void {
    const task = this.#task;
    this.#task = undefined;
    if (task) unlessBusy(task);
    publish();
  }

  publish(): void {
    unpublished.delete(this);
    this.onChange?.([...this.#entries]);
  }

  #changed(): void {
    if (!unpublished.size) queueMicrotask(flush);
    unpublished.add(this);
  }

  // A task later, because an element puts back at once any container that something else has taken out.
  #sweepSoon = (): void => {
    if (this.#timer) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      for (const container of this.#entries.keys()) {
        if (this.#owner!.contains(container)) continue;
        this.#entries.delete(container);
        this.#changed();
      }
    });
  };
}

/** A component of its own, so that scrolling a table renders nothing but the cells that are new. */
export function PortalList({ portals, latest }: { portals: Portals; latest: Maker | undefined }): ReactNode {
  const [entries, setEntries] = useState(NONE);
  useBrowserEffect(() => void (portals.onChange = setEntries), [portals]);
  useBrowserEffect(() => {
    if (entries !== NONE) portals.committed();
  }, [portals, entries]);
  return entries.map(([container, entry]) => createElement(Portal, { ...entry, container, latest }));
}
