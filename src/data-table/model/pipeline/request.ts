import type { Column, DeclaredColumn, Surroundings } from '../columns/columns.js';
import { NO_FOLDS, type Folds } from '../groups/folds.js';
import type { Groups, Range } from '../groups/groups.js';
import type { Lines } from '../layout/layout.js';
import type { DeclaredRule, Rule } from '../layout/rules.js';
import type { DataSource } from '../lazy/wire.js';
import type { CrossTable, PivotRefusal } from '../pivot/cross-table.js';
import type { PivotWords } from '../pivot/cross-columns.js';
import type { Crossing } from '../pivot/drill.js';
import { sameItems, signature } from '../tasks.js';
import type { AggregateChoices } from '../totals/totaller.js';
import type { NodesInSight } from '../tree/nodes-in-sight.js';
import type { Accessor, Filters, GroupOrder, SortEntry, View } from '../types.js';
import type { Matched } from './filter-stage.js';

const NO_CHOICES: AggregateChoices = new Map();

/** Asks for the rows as a tree: nested under `childrenKey`, or else flat with a `parentKey`. */
export interface TreeRequest {
  childrenKey?: string;
  parentKey?: Accessor;
  /** By the nodes' keys. */
  folds: Folds;
}

/** Asks for the groups as a cross table. */
export interface PivotRequest {
  /** Column names, outermost first. */
  by: readonly string[];
  words: PivotWords;
  /** In place of the cross table: the rows behind this figure of it. */
  crossing?: Crossing;
}

/** Everything, beside the rows themselves, that decides which of them are shown. */
export interface Request {
  /** Undefined to infer them. */
  columns?: readonly DeclaredColumn[];
  /** The columns to infer, where the rows came from a file that names them. */
  fileColumns?: readonly DeclaredColumn[];
  lang: string;
  /** In place of the rows in memory. */
  source?: DataSource;
  /** Goes up when a source's rows are to be fetched again. */
  revision: number;
  filters: Filters;
  search: string;
  sort: readonly SortEntry[];
  rules: DeclaredRule[];
  /** The versions of whatever has been attached to rows, since rules' tests may read it. */
  marks: unknown[];
  folds: Folds;
  groupOrder: GroupOrder;
  aggregates: AggregateChoices;
  tree?: TreeRequest;
  pivot?: PivotRequest;
  page: number;
  /** 0 for no pages. */
  pageSize: number;
  /** An index of the view whose page is wanted, in place of `page`. */
  targetIndex?: number;
  /** Where in its page a lazy table is, and so which rows to fetch first. */
  firstIndex: number;
}

/** One page, which has the rows [from, to) of the view. */
export interface Page extends Range {
  page: number;
  /** The same in what pages count, which may be lines. */
  items: Range & { count: number };
}

/** The answer to a request. The rows of its page are laid out. */
export interface Snapshot extends Surroundings, Page {
  request: Request;
  columns: readonly Column[];
  /** The columns of the data, which filters and groups name. They are `columns`, but for a pivot. */
  dataColumns: readonly Column[];
  rules: readonly Rule[];
  view: View;
  groups: Groups;
  layout: Lines;
  /** Of rows in memory: those that meet the filters, in no order but the data's. */
  matched?: Matched;
  tree?: NodesInSight;
  /** Where this is set, `store`, `view` and `columns` are those of the cross table. */
  pivot?: CrossTable;
  pivotRefusal?: PivotRefusal;
}

/** A request for all the rows, as they are. */
export function plainRequest(lang: string): Request {
  return {
    lang,
    revision: 0,
    filters: {},
    search: '',
    sort: [],
    rules: [],
    marks: [],
    folds: NO_FOLDS,
    groupOrder: 'sorted',
    aggregates: NO_CHOICES,
    page: 1,
    pageSize: 0,
    firstIndex: 0,
  };
}

/** Differs for requests that ask for other rows, or another order. The reader then starts again from the top. */
export function criteriaOf({ sort, filters, search, rules, pivot }: Request): string {
  const groupBy = rules.flatMap(({ groupColumn }) => groupColumn ?? []);
  return signature(sort, filters, search, groupBy, pivot?.by, pivot?.crossing);
}

/** Whether two things are one, or are lists or plain records whose parts are, down to some depth. */
function isAlike(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (!depth || !isPlain(a) || !isPlain(b) || !sameItems(Object.keys(a), Object.keys(b))) return false;
  return Object.keys(a).every((name) => isAlike(a[name], b[name], depth - 1));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || value?.constructor === Object;
}

/** Whether one request is sure to get the answer of another. Its lists and records are made anew at each update. */
export function isSameRequest(a: Request, b: Request): boolean {
  return isAlike(a, b, 2);
}
