import { check } from '../check.js';
import type { Folds } from '../groups/folds.js';
import type { Range } from '../groups/groups.js';
import { firstWhere } from '../search.js';
import { groupIdOf } from '../values/keys.js';
import type { Piece } from './fetcher.js';
import { ListReader, MOST_PER_REQUEST } from './list-reader.js';
import { queryInOrder, type ViewPlan } from './plan.js';
import { RowList } from './row-list.js';
import { checkTotals, countFrom } from './source.js';
import type { QueryGroup, ReplyGroup, ReplyTotals } from './wire.js';

let lastId = 0;

/**
 * A group of a lazy view, or at level -1 the whole view. It holds either rows or the groups of the next level, which are
 * fetched in order from the first. Its count gives it a range of the view's indexes before any of that has come.
 */
export class LazyGroup implements Range {
  from = 0;
  to = 0;
  /** Where the groups that it has so far end. */
  reach = 0;
  readonly level: number;
  /** Stands in for its rows, none of which may be loaded: it has the key, and no other field. */
  readonly row: object = {};
  readonly totals: ReplyTotals = {};
  readonly groups: LazyGroup[] = [];
  hasAllGroups = false;
  #id = ++lastId;
  #plan: ViewPlan;
  #within: QueryGroup[] = [];
  #groupIds: (string | number)[] = [];
  /** As the source counted its rows. */
  #count?: number;
  #rows?: RowList;
  #reader?: ListReader<ReplyGroup>;

  constructor(plan: ViewPlan, parent?: LazyGroup, given?: ReplyGroup) {
    this.#plan = plan;
    this.level = parent ? parent.level + 1 : -1;
    if (!parent || !given) return;
    const { key, totals = {} } = given;
    this.#count = countFrom(given.count);
    check(key !== undefined && !isNaN(this.#count), 'a group of the reply is not {key, count}');
    checkTotals(totals, plan.aggregates);
    const level = plan.levels[this.level];
    this.totals = totals;
    this.row = { [level.by.field]: key };
    this.#within = [...parent.#within, { ...level.by, key }];
    this.#groupIds = [...parent.#groupIds, groupIdOf(level.key, this.row)];
  }

  /** The name that the same group has in memory, so that saved folds fit both. */
  get path(): string {
    return JSON.stringify(this.#groupIds);
  }

  get holdsRows(): boolean {
    return this.level === this.#plan.levels.length - 1;
  }

  /** Whether it may have more rows than its range. */
  get hasMore(): boolean {
    if (this.holdsRows) return !!this.#rows?.hasMore;
    return !this.hasAllGroups && this.#count === undefined && this.groups.length > 0;
  }

  get #rowList(): RowList {
    const { source, query } = this.#plan;
    return (this.#rows ??= new RowList(source, { ...query, ...this.#scope }, this.#count));
  }

  get #scope(): { within?: QueryGroup[] } {
    return this.level < 0 ? {} : { within: this.#within };
  }

  isOpenIn(folds: Folds): boolean {
    return !folds.has(() => this.path);
  }

  /** Works out its range, and those of the groups in it, from where it begins. */
  placeAt(from: number): void {
    this.from = this.reach = from;
    for (const group of this.groups) {
      group.placeAt(this.reach);
      this.reach = group.to;
    }
    // What a group has yet to fetch needs an index to be asked for by, even if its count has turned out too low.
    const spare = this.level < 0 ? 0 : 1;
    if (this.#rows) this.to = from + this.#rows.count + (this.#rows.hasMore ? spare : 0);
    else this.to = this.hasAllGroups ? this.reach : Math.max(this.reach + spare, from + (this.#count ?? 0));
  }

  /** The groups directly in it that have rows in a range. */
  groupsIn({ from, to }: Range): LazyGroup[] {
    const { groups } = this;
    const first = firstWhere(groups.length, (i) => groups[i].to > from);
    const end = firstWhere(groups.length, (i) => groups[i].from >= to);
    return groups.slice(first, end).filter((group) => group.to > group.from);
  }

  /** The innermost known group that holds an index, down to a level. */
  groupAt(index: number, level = Infinity): LazyGroup {
    const inner =
      this.level < level && this.groups.length ? this.groupsIn({ from: index, to: index + 1 })[0] : undefined;
    return inner?.groupAt(index, level) ?? this;
  }

  rowAt(index: number): object | undefined {
    const group = this.groupAt(index);
    return group.#rows?.rowAt(index - group.from);
  }

  /** Each list of rows that has been asked for, in order, with the index at which it begins. */
  *lists(): Generator<{ rows: RowList; from: number }> {
    if (this.#rows) yield { rows: this.#rows, from: this.from };
    for (const group of this.groups) yield* group.lists();
  }

  /** What it takes to show a range, but for what is folded away. */
  piecesFor(range: Range, folds: Folds): Piece[] {
    if (this.holdsRows) return this.#rowList.piecesFor(Math.max(0, range.from - this.from), range.to - this.from);
    const open = this.groupsIn(range).filter((group) => group.isOpenIn(folds));
    const pieces = open.flatMap((group) => group.piecesFor(range, folds));
    if (this.hasAllGroups || range.to <= this.reach) return pieces;
    return [...pieces, { id: `groups ${this.#id}`, isLoaded: false, load: (signal) => this.#loadGroups(signal) }];
  }

  /** Fetches up to `most` of its rows as one list, which takes no request for each group in it. */
  fetchWhole(most: number, signal: AbortSignal): Promise<object[]> {
    if (this.holdsRows) return this.#rowList.fetch(0, most, signal);
    const query = { ...queryInOrder(this.#plan, this.level + 1), ...this.#scope };
    return new ListReader<object>(this.#plan.source, query, this.#count).read(0, most, signal);
  }

  /** Fetches its rows in a range, past the cache. `onGroups` is called when it has had to fetch groups to find them. */
  async fetch(range: Range, signal: AbortSignal, onGroups: () => void): Promise<object[]> {
    const from = Math.max(range.from, this.from);
    // A paste reaches rows past those that are known so far.
    const mayGoOn = this.holdsRows && this.hasMore && range.to < Infinity;
    const to = mayGoOn ? range.to : Math.min(range.to, this.to);
    if (this.holdsRows) return this.#rowList.fetch(from - this.from, to - this.from, signal);
    if (!this.groups.length && from === this.from && to === this.to) return this.fetchWhole(to - from, signal);
    while (!this.hasAllGroups && this.reach < to) await this.#loadGroups(signal).then(onGroups);
    const parts: object[][] = [];
    for (const group of this.groupsIn(range)) parts.push(await group.fetch(range, signal, onGroups));
    return parts.flat();
  }

  async #loadGroups(signal: AbortSignal): Promise<void> {
    const { source, query, levels, aggregates } = this.#plan;
    const { by, order } = levels[this.level + 1];
    const asked = { ...query, ...this.#scope, sort: [], groupBy: { ...by, ...order }, aggregates };
    const reader = (this.#reader ??= new ListReader(source, { ...asked, ask: 'groups' }));
    const start = this.groups.length;
    const given = await reader.read(start, start + MOST_PER_REQUEST, signal);
    const isLast = start + given.length >= (reader.total ?? Infinity);
    // The groups still to come have no counts yet, so the view's own has to be asked for.
    if (!isLast && source.offers('totals')) this.#count ??= (await source.totalsOf(query, {}, signal)).count;
    signal.throwIfAborted();
    // A selection or a copy may have fetched the same groups meanwhile.
    if (this.groups.length !== start) return;
    this.groups.push(...given.map((group) => new LazyGroup(this.#plan, this, group)));
    this.hasAllGroups = isLast;
  }
}
