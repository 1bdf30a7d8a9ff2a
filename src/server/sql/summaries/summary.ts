import { sql } from 'kysely';
import type { ReplyTotals } from '../../../data-table/model/lazy/wire.js';
import type { Sql } from '../dialects/dialect.js';
import type { Total } from '../query/read-groups.js';
import { SelectList, type Reader } from '../select-list.js';
import type { View } from '../view.js';
import { asSent, mergedTotal, tallyList } from './tallies.js';

/** The two steps of `tallies.ts`, and the list that converts the merged values for the reply. */
export class Summary {
  readonly tallies: SelectList;
  readonly merged = new SelectList('acemerged');
  readonly reply = new SelectList('ace');
  readonly countOf: Reader<number>;
  readonly totalsOf: Reader<ReplyTotals>;
  /** The name of each total in `merged`. */
  readonly totals = new Map<Total, Sql>();
  #view: View;

  constructor(view: View, totals: readonly Total[], merge = mergedTotal) {
    this.#view = view;
    this.tallies = tallyList(view);
    this.countOf = this.reply.sendCount(this.merged.add(sql`sum(${this.tallies.add(sql`count(*)`)})`));
    const readers = totals.map((total) => {
      const merged = merge(total, this.tallies, view.schema);
      this.totals.set(total, this.merged.add(merged.value));
      return { name: total.name, read: this.reply.send(this.totals.get(total)!, merged) };
    });
    this.totalsOf = (result) => Object.fromEntries(readers.map(({ name, read }) => [name, asSent(read(result))]));
  }

  /** The rows of the second step. */
  get rows(): Sql {
    const { tallies, merged } = this;
    const first = sql`select ${tallies.sql} from ${this.#view.rows()} ${tallies.groupBy}`;
    return sql`(select ${merged.sql} from (${first}) as tallies ${merged.groupBy}) as merged`;
  }
}
