import { abortable } from '../../../core/latest.js';
import { check, isRecord } from '../check.js';
import type { Identity } from '../rows/identity.js';
import type { MatchMode } from '../types.js';
import type { DataSource, Offer, QueryAggregate, ReplyTotals, TableQuery, ViewQuery } from './wire.js';

/** A source that has not offered these would take them for another mode, and give the wrong rows. */
const OFFERED_MODES: readonly MatchMode[] = ['notContains', 'notExact', 'blank', 'notBlank'];

export type ListName = 'rows' | 'groups' | 'choices';

/** A count from a reply; NaN if it is none. Database drivers give one as a string or a BigInt. */
export function countFrom(given: unknown): number {
  const count = Number(given ?? NaN);
  return Number.isInteger(count) && count >= 0 ? count : NaN;
}

/** The app's `dataSource`, with what its replies have told of it. */
export class Source {
  readonly answer: DataSource;
  readonly identity: Identity;
  /** Whether it goes by `offset` too, for each list that it has given cursors for. */
  readonly takesOffsets: Partial<Record<ListName, boolean>> = {};
  #offers?: readonly unknown[];

  constructor(answer: DataSource, identity: Identity) {
    this.answer = answer;
    this.identity = identity;
  }

  offers(offer: Offer): boolean {
    return !!this.#offers?.includes(offer);
  }

  /** Unlike `!offers()`, this is false until the source has given rows. */
  lacks(offer: Offer): boolean {
    return !!this.#offers && !this.offers(offer);
  }

  /** The reply, which is empty if it is no object. */
  async ask(query: TableQuery, signal: AbortSignal): Promise<Record<string, unknown>> {
    const { answer } = this;
    const given: unknown = await abortable(answer(query, signal), signal);
    const reply = isRecord(given) ? given : {};
    if (Array.isArray(reply.rows)) this.#offers = Array.isArray(reply.offers) ? reply.offers : (this.#offers ?? []);
    const refused = Object.entries(query.filters).find(([, { matchMode }]) => OFFERED_MODES.includes(matchMode));
    if (refused && this.lacks('modes')) {
      const [name, { matchMode }] = refused;
      throw new Error(`the source does not offer "modes", so it cannot filter column "${name}" by ${matchMode}`);
    }
    return reply;
  }

  /** `count` is how many rows meet the query, if the source says. */
  async totalsOf(
    query: ViewQuery,
    aggregates: Record<string, QueryAggregate>,
    signal: AbortSignal,
  ): Promise<{ totals: ReplyTotals; count?: number }> {
    const { totals, total } = await this.ask(
      { offset: 0, limit: 1, ...query, sort: [], ask: 'totals', aggregates },
      signal,
    );
    checkTotals(totals, aggregates);
    return { totals, count: isNaN(countFrom(total)) ? undefined : countFrom(total) };
  }
}

/** Throws unless there is a total, which may be null, for each that was asked for. */
export function checkTotals(totals: unknown, aggregates: object): asserts totals is ReplyTotals {
  check(isRecord(totals), 'the reply has no totals');
  const missing = Object.keys(aggregates).find((name) => totals[name] === undefined);
  check(missing === undefined, `the reply has no total for column "${missing}"`);
}
