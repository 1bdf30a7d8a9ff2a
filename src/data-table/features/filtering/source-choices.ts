import { reasonOf } from '../../../core/errors.js';
import { Latest } from '../../../core/latest.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { LazyView } from '../../model/lazy/lazy-view.js';
import { subjectOf } from '../../model/lazy/query.js';
import type { Source } from '../../model/lazy/source.js';
import type { ViewQuery } from '../../model/lazy/wire.js';
import { signature } from '../../model/tasks.js';
import type { Listing } from './choice-lists.js';
import { optionsOf, type Choice } from './choices.js';
import { fetchChoices, MOST_CHOICES } from './fetch-choices.js';
import type { filteringStrings } from './strings.js';

type Services = Needs<
  'host' | 'rows' | 'notices' | 'report' | 'text' | 'nameOf' | 'connection',
  typeof filteringStrings
>;

/** One list that is asked of the source. */
interface Asked {
  /** Says which list it is, and is the same after a refresh. */
  id: string;
  revision: number;
  signal?: AbortSignal;
  latest: Latest;
  choices?: Choice[];
  isTooLong?: boolean;
}

/** The choices of a lazy table's filters, which its source lists and counts. */
export class SourceChoices {
  #grid: Services;
  /** By column name: the values of all rows, and of those that meet the other filters. */
  #all = new Map<string, Asked>();
  #counted = new Map<string, Asked>();
  #merged?: { listed: readonly Choice[]; counted?: readonly Choice[]; choices: Choice[] };
  #options = new WeakMap<Column, Choice[] | undefined>();

  constructor(grid: Services) {
    this.#grid = grid;
  }

  /** Whether a column can have a list. One that cannot is reported. */
  canList(column: Column, { plan }: LazyView): boolean {
    if (column.model.filterOptions) return true;
    const obstacle = this.#obstacleTo(column, plan.source);
    if (obstacle)
      this.#grid.report(`a lazy table cannot list the values of ${column.owner}: ${obstacle}. Give it filterOptions.`);
    return !obstacle;
  }

  /** The column's `filterOptions`, or else the values of all rows. */
  of(column: Column, view: LazyView): Choice[] | undefined {
    return this.#optionsOf(column) ?? this.#ask(this.#all, column, view, { filters: {}, filterValue: '' });
  }

  /** The same, each with the number of its rows that meet the search and the other columns' filters. */
  withCounts(column: Column, view: LazyView): Listing {
    const listed = this.of(column, view);
    const { filterValue } = view.query;
    const filters = Object.fromEntries(Object.entries(view.query.filters).filter(([name]) => name !== column.name));
    const isNarrowed = filterValue || Object.keys(filters).length;
    const counted = this.#ask(isNarrowed ? this.#counted : this.#all, column, view, { filters, filterValue });
    if (!listed) return { choices: undefined, hasCounts: false };
    if (this.#merged?.listed !== listed || this.#merged.counted !== counted) {
      const counts = new Map(counted?.map(({ id, count }) => [id, count]));
      const choices = listed.map((choice) => ({ ...choice, count: counts.get(choice.id) ?? 0 }));
      this.#merged = { listed, counted, choices };
    }
    return { choices: this.#merged.choices, hasCounts: !!counted };
  }

  #optionsOf(column: Column): Choice[] | undefined {
    const uncounted = () => optionsOf(column)?.map((option) => ({ ...option, count: 0 }));
    if (!this.#options.has(column)) this.#options.set(column, uncounted());
    return this.#options.get(column);
  }

  #obstacleTo(column: Column, source: Source): string | undefined {
    if (source.lacks('choices')) return 'its source does not offer "choices"';
    if (!subjectOf(column)) return 'a function cannot be sent';
    const asked = this.#all.get(column.name);
    const isTooLong = asked?.isTooLong && asked.id === this.#idOf(column, source, {});
    return isTooLong ? `it has more than ${MOST_CHOICES}` : undefined;
  }

  #idOf({ filterId }: Column, source: Source, { filters = {}, filterValue, searchFields }: Partial<ViewQuery>): string {
    return signature(source.answer, filterId, filters, filterValue ? [filterValue, searchFields] : '');
  }

  /** The list as far as it is known. After a refresh the last one stands in. */
  #ask(
    lists: Map<string, Asked>,
    column: Column,
    { plan }: LazyView,
    narrowing: Pick<ViewQuery, 'filters' | 'filterValue'>,
  ): Choice[] | undefined {
    const { source, revision } = plan;
    if (!source.offers('choices') || !subjectOf(column)) return undefined;
    const query = { ...plan.query, ...narrowing, sort: [] };
    const id = this.#idOf(column, source, query);
    const last = lists.get(column.name);
    const isSameList = last?.id === id;
    if (isSameList && last.revision === revision && last.signal?.aborted === false) return last.choices;
    const asked = isSameList ? last : { id, revision, latest: last?.latest ?? new Latest() };
    asked.revision = revision;
    lists.set(column.name, asked);
    this.#fetch(asked, column, source, query);
    return asked.choices;
  }

  #fetch(asked: Asked, column: Column, source: Source, query: ViewQuery): void {
    const { host, rows, notices, text, nameOf, connection } = this.#grid;
    const signal = (asked.signal = AbortSignal.any([asked.latest.next(), connection()]));
    const kind = `choices of ${column.name}`;
    const take = (choices: Choice[] | undefined) => {
      asked.choices = choices;
      asked.isTooLong = !choices;
      notices.clear(kind);
      host.requestUpdate();
    };
    const retry = () => {
      notices.clear(kind);
      this.#fetch(asked, column, source, query);
    };
    const fail = (cause: unknown) => {
      if (signal.aborted) return;
      const reason = reasonOf(cause);
      notices.show(kind, { text: text('choicesFailed', { column: nameOf(column), reason }), retry });
      host.fail(`the values of ${column.owner} could not be fetched: ${reason}. Mend the source and retry.`, cause);
    };
    host.track(fetchChoices(source, query, column, rows.snapshot.lang, signal).then(take, fail));
  }
}
