import type { Adapter } from './adapters.js';

/** Small settings that are often written in place. A new but equal one must not undo what the user has done since. */
const BY_VALUE = /^(sort|filters|state|format|filterValues|filterOptions|pageSizeOptions|groupBy|pivotBy)$/;

const jsonOf = (value: unknown) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}` : part));

/** Assigns to one element the props that have changed since the last time. */
export class Assigner {
  #adapt?: Adapter;
  #last = new Map<string, { given: unknown; assigned: unknown; json: unknown }>();

  constructor(adapt?: Adapter) {
    this.#adapt = adapt;
  }

  /** Gives whether anything was assigned. A prop that has gone is assigned `undefined`, which restores its default. */
  assign(element: HTMLElement, props: Record<string, unknown>): boolean {
    let changed = false;
    for (const name of new Set([...this.#last.keys(), ...Object.keys(props)])) {
      const given = props[name];
      const last = this.#last.get(name);
      if (Object.is(given, last?.given)) continue;
      const assigned = this.#adapt ? this.#adapt(name, given) : given;
      const json = BY_VALUE.test(name) && jsonOf(given);
      this.#last.set(name, { given, assigned, json });
      if (json ? json === last?.json : assigned === last?.assigned) continue;
      Object.assign(element, { [name]: assigned });
      changed = true;
    }
    return changed;
  }
}
