import { reasonOf } from '../../../core/errors.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { runSliced, sameItems, type Task } from '../../model/tasks.js';
import { choicesOf, type Choice } from './choices.js';

type Services = Needs<'host' | 'rows' | 'report' | 'connection'>;

interface List {
  /** What `choices` were, or are being, counted from. */
  inputs?: unknown[];
  choices?: Choice[];
  isCounting?: boolean;
}

/** The columns' choices, counted in the background as the rows change. */
export class ChoiceLists {
  #grid: Services;
  #lists = new Map<string, List>();

  constructor(grid: Services) {
    this.#grid = grid;
  }

  /** While new ones are being counted, the last ones stand in. A count in hand is finished first, so a feed cannot starve it. */
  of(column: Column): Choice[] | undefined {
    const list = this.#lists.get(column.name) ?? {};
    this.#lists.set(column.name, list);
    const inputs = [column, this.#grid.rows.snapshot.store];
    if (!list.isCounting && !sameItems(list.inputs, inputs)) {
      list.inputs = inputs;
      this.#count(column, list);
    }
    return list.choices;
  }

  clear(): void {
    this.#lists.clear();
  }

  #count(column: Column, list: List): void {
    const { host, rows, report, connection } = this.#grid;
    const signal = connection();
    let isLate = false;
    function* count(): Task {
      list.choices = yield* choicesOf(column, rows.snapshot);
      list.isCounting = false;
      if (isLate) host.requestUpdate();
    }
    const onFailure = (cause: unknown) => {
      list.isCounting = false;
      if (!signal.aborted) report(`the values of ${column.owner} could not be listed: ${reasonOf(cause)}.`, cause);
    };
    list.isCounting = true;
    host.track(runSliced(count(), signal).catch(onFailure));
    isLate = true;
  }
}
