import { reasonOf } from '../../../core/errors.js';
import { Latest } from '../../../core/latest.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { Range } from '../../model/groups/groups.js';
import { LazyGroup } from '../../model/lazy/lazy-group.js';
import type { LazyView } from '../../model/lazy/lazy-view.js';
import { aggregatesFor } from '../../model/lazy/plan.js';
import type { QueryAggregate, ReplyTotals } from '../../model/lazy/wire.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { signature } from '../../model/tasks.js';
import { totalText } from '../../model/totals/total-text.js';
import type { AggregateName, FilterValue } from '../../model/types.js';
import type { TotalsOfColumn } from './column-totals.js';
import type { totalStrings } from './strings.js';

const PENDING = '…';
const DECIMAL = /^-?\d+(\.\d+)?$/;
/** A double holds any number of this many digits. */
const SAFE_DIGITS = 15;

type Services = Needs<'host' | 'notices' | 'report' | 'text' | 'connection', typeof totalStrings>;

/** Drivers give counts and decimals as strings. One that a double would round stays so. */
function valueOf(given: FilterValue, { aggregate, type }: QueryAggregate): unknown {
  const isOfDates = type === 'date' && (aggregate === 'min' || aggregate === 'max');
  if (isOfDates || (typeof given !== 'string' && typeof given !== 'bigint')) return given;
  const text = String(given);
  if (!DECIMAL.test(text)) return given;
  const digits = text.replace(/(\.\d*?)0+$/, '$1').replace(/^[-0.]+|\./g, '');
  return aggregate === 'avg' || digits.length <= SAFE_DIGITS ? Number(text) : text;
}

function textOf(value: unknown, column: Column, aggregate: AggregateName, lang: string): string {
  const { format, formatter } = column.model;
  const isExact = typeof value === 'string' && DECIMAL.test(value) && column.key.type === 'number';
  if (isExact && format && !formatter) {
    try {
      // Intl keeps every digit of a string.
      return new Intl.NumberFormat(lang, format as Intl.NumberFormatOptions).format(value as `${number}`);
    } catch {
      // The column has reported its format.
    }
  }
  const isMisfit = aggregate === 'avg' && typeof value === 'string';
  return isMisfit ? value : totalText(value, column, aggregate, lang);
}

/** The totals of a lazy table, which its source works out. The rows do not wait for them. */
export class SourceTotals {
  #grid: Services;
  #latest = new Latest();
  /** `id` says what was totalled, and is the same after a refresh. */
  #asked?: { id: string; revision: number; signal: AbortSignal };
  #answer?: { id: string; totals: ReplyTotals };
  #hasFailed = false;

  constructor(grid: Services) {
    this.#grid = grid;
  }

  /** By column name. Asks the source for the totals of all rows, unless it has been asked. */
  of(view: LazyView, { columns, request, lang }: Snapshot): Map<string, TotalsOfColumn> {
    const { source, matchId } = view.plan;
    const aggregates = aggregatesFor(columns, request.aggregates, source, this.#grid.report);
    const id = signature(matchId, aggregates);
    const totalled = columns.filter(({ name }) => Object.hasOwn(aggregates, name));
    // Where no rows have come, the user has that to mend first.
    const isWorthAsking = totalled.length > 0 && (view.count > 0 || !view.failure);
    if (isWorthAsking) this.#ask(view, aggregates, id);
    else this.stop();

    const totalsOf = (column: Column): TotalsOfColumn => {
      const asked = aggregates[column.name];
      const of = (range?: Range) => {
        const overall = this.#answer?.id === id ? this.#answer.totals : undefined;
        const given = (range instanceof LazyGroup ? range.totals : overall)?.[column.name];
        if (given === undefined) return { value: undefined, text: this.#hasFailed ? '' : PENDING, skipped: 0 };
        const value = valueOf(given, asked);
        return { value, text: textOf(value, column, asked.aggregate, lang), skipped: 0 };
      };
      return { aggregate: asked.aggregate, of };
    };
    return new Map(totalled.map((column) => [column.name, totalsOf(column)]));
  }

  stop(): void {
    this.#latest.abort();
    this.#asked = undefined;
    this.#grid.notices.clear('totals');
  }

  #ask({ plan }: LazyView, aggregates: Record<string, QueryAggregate>, id: string): void {
    const { host, notices, text, connection } = this.#grid;
    const { source, query, revision } = plan;
    const asked = this.#asked;
    if (asked?.id === id && asked.revision === revision && !asked.signal.aborted) return;
    this.stop();
    const signal = AbortSignal.any([this.#latest.next(), connection()]);
    this.#asked = { id, revision, signal };
    this.#hasFailed = false;
    const take = ({ totals }: { totals: ReplyTotals }) => {
      this.#answer = { id, totals };
      host.requestUpdate();
    };
    const fail = (cause: unknown) => {
      if (signal.aborted) return;
      const reason = reasonOf(cause);
      // Totals from before a refresh would not be those of the rows that are shown.
      this.#answer = undefined;
      this.#hasFailed = true;
      notices.show('totals', { text: text('totalsFailed', { reason }), retry: () => this.stop() });
      host.fail(`the totals could not be fetched: ${reason}. Mend the source and retry.`, cause);
    };
    host.track(source.totalsOf(query, aggregates, signal).then(take, fail));
  }
}
