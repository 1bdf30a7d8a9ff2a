import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check, isRecord } from '../../model/check.js';
import type { Column } from '../../model/columns/columns.js';
import type { Range } from '../../model/groups/groups.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import type { Request, Snapshot } from '../../model/pipeline/request.js';
import { Memo, type Task } from '../../model/tasks.js';
import {
  AGGREGATE_NAMES,
  aggregateOf,
  reportSkipped,
  type AggregateChoices,
  type Total,
} from '../../model/totals/totaller.js';
import type { AggregateName, ValueType } from '../../model/types.js';
import type { MenuItem, MenuSection, MenuSource } from '../column-menu/menu-item.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import { ColumnTotals, type TotalsOfColumn } from './column-totals.js';
import { SourceTotals } from './source-totals.js';
import { AGGREGATE_LABELS, type totalStrings } from './strings.js';

const OFFERED: Record<ValueType, readonly AggregateName[]> = {
  number: AGGREGATE_NAMES,
  date: ['min', 'max', 'count', 'distinct'],
  boolean: ['count', 'distinct'],
  text: ['count', 'distinct'],
};

/** A total as the user is shown it. */
export interface ShownTotal {
  text: string;
  /** What kind of total it is; empty for the app's own. */
  label: string;
  /** Set where values had to be left out. */
  note?: string;
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report' | 'text' | 'connection', typeof totalStrings>;

function readChoices(given: unknown): AggregateChoices {
  const isChoice = (choice: unknown) => choice === null || AGGREGATE_NAMES.includes(choice as AggregateName);
  check(isRecord(given) && Object.values(given).every(isChoice), 'aggregates is not an object of names such as "sum"');
  return new Map(Object.entries(given as Record<string, AggregateName | null>));
}

/** Works out the columns' totals, over all the rows that meet the filters and over each group. */
export class Totals implements Feature, MenuSource, StatePart {
  #grid: Services;
  #choices: AggregateChoices = new Map();
  /** By column name. */
  #totals = new Map<string, TotalsOfColumn>();
  #ofSource: SourceTotals;
  #next = new Memo<Map<string, ColumnTotals>>();
  #overall = new Map<string, Memo<Total>>();

  constructor(grid: Services) {
    this.#grid = grid;
    this.#ofSource = new SourceTotals(grid);
  }

  get values(): Record<string, unknown> {
    const { pivot } = this.#grid.rows.snapshot;
    if (pivot) return { ...pivot.totals };
    return Object.fromEntries([...this.#totals].map(([name, totals]) => [name, totals.of().value]));
  }

  has({ name }: Column): boolean {
    return this.#totals.has(name) || name in (this.#grid.rows.snapshot.pivot?.totals ?? {});
  }

  /** Of a group, of a node's leaves, or of all the rows. Undefined for a column that has none. */
  shown(column: Column, range?: Range): ShownTotal | undefined {
    const { pivot } = this.#grid.rows.snapshot;
    if (!pivot) return this.readerOf(column)?.(range);
    return column.name in pivot.totals ? { text: column.key.text(pivot.totals), label: '' } : undefined;
  }

  /** Gives a column's totals as they are now, whatever rows come later. */
  readerOf({ name }: Column): ((range?: Range) => ShownTotal) | undefined {
    const { text } = this.#grid;
    const totals = this.#totals.get(name);
    if (!totals) return undefined;
    const label = typeof totals.aggregate === 'function' ? '' : text(AGGREGATE_LABELS[totals.aggregate]);
    return (range) => {
      const total = totals.of(range);
      return {
        text: total.text,
        label,
        note: total.skipped ? text('totalSkipped', { count: total.skipped }) : undefined,
      };
    };
  }

  menuSection(column: Column): MenuSection | undefined {
    const { rows, report, text } = this.#grid;
    const { view, pivot } = rows.snapshot;
    if (!column.key.source || pivot || (view instanceof LazyView && !view.plan.source.offers('totals')))
      return undefined;
    const current = aggregateOf(column, this.#choices, report);
    const own = column.model.aggregate;
    const item = (label: string, aggregate: typeof own): MenuItem => ({
      label,
      isRadio: true,
      checked: aggregate === current,
      choose: () => this.#choose(column, aggregate === own ? undefined : ((aggregate as AggregateName) ?? null)),
    });
    const names = AGGREGATE_NAMES.filter((name) => name === own || OFFERED[column.key.type].includes(name));
    const items = [item(text('noTotal'), undefined), ...names.map((name) => item(text(AGGREGATE_LABELS[name]), name))];
    if (typeof own === 'function') items.push(item(text('total'), own));
    return { label: text('total'), items };
  }

  request(request: Request): void {
    request.aggregates = this.#choices;
  }

  *prepare(next: Snapshot): Task<() => void> {
    const { view } = next;
    if (view instanceof LazyView) return () => (this.#totals = this.#ofSource.of(view, next));
    this.#ofSource.stop();
    const totals = yield* this.#next.get(
      [next.tree?.forest ?? next.groups, next.columns, next.request.aggregates],
      () => this.#work(next),
    );
    return () => (this.#totals = totals);
  }

  save(): { aggregates?: Record<string, AggregateName | null> } {
    return this.#choices.size ? { aggregates: Object.fromEntries(this.#choices) } : {};
  }

  read(saved: SavedJson): () => void {
    const choices = readChoices(saved.aggregates ?? {});
    // State that the table gave has its columns. Any other sets only the parts that it names.
    return () => (saved.aggregates || saved.columns) && (this.#choices = choices);
  }

  /** Undefined goes back to the column's own. */
  #choose({ name }: Column, choice: AggregateName | null | undefined): void {
    const choices = new Map(this.#choices);
    if (choice === undefined) choices.delete(name);
    else choices.set(name, choice);
    this.#choices = choices;
    this.#grid.host.requestUpdate();
    this.#grid.host.emit('ace-column-change', { column: name, change: 'aggregate' });
  }

  *#work(next: Snapshot): Task<Map<string, ColumnTotals>> {
    const { report } = this.#grid;
    const totals = new Map<string, ColumnTotals>();
    const overall = new Map<string, Memo<Total>>();
    for (const column of next.pivot ? [] : next.columns) {
      const { name } = column;
      const aggregate = aggregateOf(column, next.request.aggregates, report);
      if (!aggregate) continue;
      overall.set(name, this.#overall.get(name) ?? new Memo());
      totals.set(name, yield* ColumnTotals.of(column, aggregate, next, overall.get(name)!));
      if (totals.get(name)!.overall.skipped) reportSkipped(column, aggregate, report);
    }
    this.#overall = overall;
    return totals;
  }
}
