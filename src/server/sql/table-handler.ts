import { sql, type Kysely, type SelectQueryBuilder } from 'kysely';
import type { Offer, TableReply } from '../../data-table/model/lazy/wire.js';
import { argumentsOf, callerOf, type AnyRequest, type Caller } from '../http/caller.js';
import { jsonReply, type Exchange, type Reply } from '../http/exchange.js';
import { checkConsent, mount, report, type Handler } from '../http/mount.js';
import { Database } from './database.js';
import { Downloads } from './download/downloads.js';
import type { TableHandlerOptions } from './options.js';
import type { Members } from './query/members.js';
import { readBody } from './query/read-body.js';
import { readQuery, type CheckedQuery } from './query/read-query.js';
import { readSelection } from './query/read-selection.js';
import { CountCache } from './rows/count-cache.js';
import { Cursors } from './rows/cursors.js';
import { answerRows } from './rows/rows.js';
import { selectedRows } from './selection.js';
import { settingsOf } from './settings.js';
import { answerChoices } from './summaries/choices.js';
import { answerGroups } from './summaries/groups.js';
import { answerTotals } from './summaries/totals.js';
import { viewOf, type View } from './view.js';

/** A node:http listener and Express middleware. Its `fetch` is a Fetch handler. */
export interface TableHandler<Row = Record<string, unknown>> extends Handler {
  /**
   * Turns a table's `selection` into a select of those rows, to which the app adds the columns that it wants. It runs
   * `authorize` and `select` for the request, so it holds only rows that this user may see. It rejects with an error
   * whose `status` is 403 if `authorize` says no, and 400 for anything that is no selection.
   */
  selected(
    selection: unknown,
    request: AnyRequest,
    context?: unknown,
  ): Promise<SelectQueryBuilder<{ selected: Row }, 'selected', object>>;
}

/**
 * Answers the queries of `<ace-data-table src="…" lazy>` from a select on PostgreSQL, MySQL, MariaDB or SQLite.
 *
 * ```js
 * createTableHandler({
 *   db,
 *   select: () => db.selectFrom('orders').selectAll(),
 *   columns: { id: 'number', customer: 'text', placed: 'date' },
 * });
 * ```
 */
export function createTableHandler<Tables, Row>(options: TableHandlerOptions<Tables, Row>): TableHandler<Row> {
  const settings = settingsOf(options);
  const db = options.db as Kysely<unknown>;
  const database = new Database(db, settings);
  const memory = { counts: new CountCache(settings.countCache), cursors: new Cursors(settings.cursorSecret) };
  const downloads = new Downloads(settings.maxDownloads, (error) => report(options, error));
  const offers: Offer[] = ['groups', 'totals', 'choices', 'modes'];
  if (settings.maxDownloads) offers.push('download');

  const sourceFor = async (caller: Caller, signal?: AbortSignal) =>
    database.open(await options.select(...argumentsOf(caller)), signal);

  async function replyTo(query: CheckedQuery, view: View, sent: Members): Promise<TableReply> {
    switch (query.ask) {
      case 'rows':
        return { ...(await answerRows(view, query, memory)), offers };
      case 'groups':
        return answerGroups(view, query);
      case 'totals':
        return answerTotals(view, query);
      case 'choices':
        return answerChoices(view, query);
      case 'download':
        downloads.checkRoom();
        return { download: { form: { query: JSON.stringify(sent) } } };
    }
  }

  async function answer(exchange: Exchange): Promise<Reply> {
    const { members, isForm } = await readBody(exchange);
    const query = readQuery(members, settings);
    const view = viewOf(await sourceFor(exchange, exchange.signal), query);
    if (isForm && query.ask === 'download') return downloads.send(view, query.csv, exchange.signal);
    return jsonReply(200, await replyTo(query, view, members));
  }

  const selected: TableHandler<Row>['selected'] = async (given, request, context) => {
    const caller = callerOf(request, context);
    await checkConsent(options, caller);
    const selection = readSelection(given, settings);
    const rows = sql<Row>`(${selectedRows(await sourceFor(caller), selection)})`.as('selected');
    return db.selectFrom(rows) as SelectQueryBuilder<{ selected: Row }, 'selected', object>;
  };

  return Object.assign(mount(answer, options), { selected });
}
