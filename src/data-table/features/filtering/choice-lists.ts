import { reasonOf } from '../../../core/errors.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { criteriaFor } from '../../model/filter/filter.js';
import { FilterStage } from '../../model/pipeline/filter-stage.js';
import { andThen, runSliced, sameItems, signature, type Task } from '../../model/tasks.js';
import { choicesOf, type Choice } from './choices.js';

type Services = Needs<'host' | 'rows' | 'report' | 'connection'>;

/** A column's choices, as far as they are known. */
export interface Listing {
  choices: Choice[] | undefined;
  /** False while the counts are still those of other filters. */
  hasCounts: boolean;
}

interface List {
  /** What `choices` were, or are being, counted from. */
  inputs?: unknown[];
  choices?: Choice[];
  /** The filters under which `choices` were counted. */
  countedUnder?: string;
  isCounting?: boolean;
  /** Finds the rows that meet the other filters, for a list that shows counts. */
  stage?: FilterStage;
}

/** The columns' choices, counted in the background as the rows change. */
export class ChoiceLists {
  #grid: Services;
  #lists = new Map<string, List>();
  /** Of the one list that shows counts, which is the one in the popup. */
  #counted?: List & { name: string };

  constructor(grid: Services) {
    this.#grid = grid;
  }

  /** The choices alone. */
  of(column: Column): Choice[] | undefined {
    const list = this.#lists.get(column.name) ?? {};
    this.#lists.set(column.name, list);
    this.#refresh(column, list, '');
    return list.choices;
  }

  /** The choices, each with the number of its rows that meet the search and the other columns' filters. */
  withCounts(column: Column): Listing {
    const { name } = column;
    const { snapshot, visibleColumns } = this.#grid.rows;
    const { filters, search } = snapshot.request;
    if (this.#counted?.name !== name) this.#counted = { name, stage: new FilterStage() };
    const searched = search && visibleColumns.map((visible) => visible.name);
    const others = signature({ ...filters, [name]: undefined }, search, searched);
    this.#refresh(column, this.#counted, others);
    return { choices: this.#counted.choices, hasCounts: this.#counted.countedUnder === others };
  }

  clear(): void {
    this.#lists.clear();
    this.#counted = undefined;
  }

  /** While new ones are being counted, the last ones stand in. A count in hand is finished first, so a feed cannot starve it. */
  #refresh(column: Column, list: List, others: string): void {
    const { host, rows, report, connection } = this.#grid;
    const inputs = [column, rows.snapshot.store, others];
    if (list.isCounting || sameItems(list.inputs, inputs)) return;
    const signal = connection();
    let isLate = false;
    const counting = andThen(this.#count(column, list.stage), (choices) => {
      list.choices = choices;
      list.countedUnder = others;
      list.isCounting = false;
      if (isLate) host.requestUpdate();
    });
    const onFailure = (cause: unknown) => {
      list.isCounting = false;
      if (!signal.aborted) report(`the values of ${column.owner} could not be listed: ${reasonOf(cause)}.`, cause);
    };
    list.inputs = inputs;
    list.isCounting = true;
    host.track(runSliced(counting, signal).catch(onFailure));
    isLate = true;
  }

  *#count(column: Column, stage: FilterStage | undefined): Task<Choice[]> {
    const { snapshot, visibleColumns } = this.#grid.rows;
    if (!stage) return yield* choicesOf(column, snapshot);
    const { filters, search } = snapshot.request;
    const others = snapshot.columns.filter(({ name }) => name !== column.name);
    const { positions } = yield* stage.run(snapshot.store, (store) =>
      criteriaFor(filters, others, search, visibleColumns, { ...snapshot, store }),
    );
    return yield* choicesOf(column, snapshot, positions);
  }
}
