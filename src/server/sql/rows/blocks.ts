// Reads consecutive rows of a view, from an offset or after a row.
import { sql } from 'kysely';
import type { Bookmark, Result, Sql } from '../dialects/dialect.js';
import { SelectList, type Reader } from '../select-list.js';
import type { ListedColumn } from '../settings.js';
import type { View } from '../view.js';
import { orderBy, sortTermsOf, stretchesAfter, stretchesFromStart, type SortTerm, type Stretch } from './order.js';
import type { Slice } from './page.js';

/** From here on, rows are skipped by key alone, which an index can do without reading the table. */
const SKIP_BY_KEY = 10_000;

/** Where a row is in an order: its value for each term, as a `Bookmark` wrote it. */
export type Place = (string | null)[];

export class Blocks {
  /** One for each column that was asked for. */
  readonly readers: readonly Reader[];
  #view: View;
  #terms: SortTerm[];
  #list = new SelectList('ace');
  #columnsAlone: Sql;
  #bookmarks: Bookmark[];
  #placeReaders: Reader[];

  constructor(view: View, columns: readonly ListedColumn[]) {
    const { schema } = view;
    this.#view = view;
    this.#terms = sortTermsOf(view);
    this.readers = columns.map((column) => this.#list.sendColumn(column, schema));
    this.#columnsAlone = columns.length ? this.#list.sql : sql`1`;
    this.#bookmarks = this.#terms.map(({ source }) => schema.bookmarkOf(source));
    this.#placeReaders = this.#terms.map(({ value }, i) => this.#list.send(this.#bookmarks[i].written(value)));
  }

  /** The statement for every row. Its results have no place. */
  get whole(): Sql {
    return sql`select ${this.#columnsAlone} from ${this.#view.rows()} ${this.#order()}`;
  }

  /** The results are in the view's order, also with `fromEnd`. */
  at({ offset, limit, fromEnd }: Slice): Promise<Result[]> {
    const { select, schema, settings } = this.#view;
    if (!offset && !fromEnd) return this.#across(stretchesFromStart(this.#terms, schema), limit);
    const slice = sql`from ${this.#view.rows()} ${this.#order({ reversed: fromEnd })} limit ${limit} offset ${offset}`;
    if (offset < SKIP_BY_KEY) return this.#read(sql`select * ${slice}`, limit);
    const keys = sql.join(settings.key.map((field) => sql.id(field)));
    // MySQL takes no limit directly inside `in`.
    const wanted = sql`select * from (select ${keys} ${slice}) as wanted`;
    return this.#read(sql`select * from (${select}) as source where (${keys}) in (${wanted})`, limit);
  }

  /** The rows that follow a place. Undefined where its values cannot be compared, so that only an offset finds them. */
  async after(place: Place, limit: number): Promise<Result[] | undefined> {
    const values = place.map((written, i) => (written === null ? null : this.#bookmarks[i].parameter(written)));
    if (!values.every((value) => value !== undefined)) return undefined;
    return this.#across(stretchesAfter(this.#terms, values), limit).catch((error: unknown) => {
      if (this.#view.schema.isIncomparable?.(error)) return undefined;
      throw error;
    });
  }

  placeOf(result: Result): Place {
    return this.#placeReaders.map((read) => read(result) as string | null);
  }

  #order(manner?: Parameters<typeof orderBy>[2]): Sql {
    return orderBy(this.#terms, this.#view.schema, manner);
  }

  async #across(stretches: readonly Stretch[], limit: number): Promise<Result[]> {
    let results: Result[] = [];
    for (const { tests, settled } of stretches) {
      const wanted = limit - results.length;
      const block = sql`select * from ${this.#view.rows(...tests)} ${this.#order({ settled })} limit ${wanted}`;
      results = results.concat(await this.#read(block, wanted));
      if (results.length === limit) break;
    }
    return results;
  }

  #read(block: Sql, limit: number): Promise<Result[]> {
    // Values are converted out here, so that the rows which are sorted and skipped cost nothing to convert.
    return this.#view.run(
      sql<Result>`select ${this.#list.sql} from (${block}) as source ${this.#order()} limit ${limit}`,
    );
  }
}
