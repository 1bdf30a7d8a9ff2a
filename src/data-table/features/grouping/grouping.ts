import { oneOf } from '../../../core/choice.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check, isRecord } from '../../model/check.js';
import type { Column } from '../../model/columns/columns.js';
import { Departures } from '../../model/columns/departures.js';
import { readColumnNames } from '../../model/columns/names.js';
import { Folds } from '../../model/groups/folds.js';
import { isGroupable } from '../../model/groups/group-keys.js';
import type { DeclaredRule } from '../../model/layout/rules.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import { hasGroupField } from '../../model/lazy/plan.js';
import type { Request } from '../../model/pipeline/request.js';
import { sameItems } from '../../model/tasks.js';
import type { GroupOrder } from '../../model/types.js';
import type { MenuSection, MenuSource } from '../column-menu/menu-item.js';
import type { Paging } from '../paging/paging.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import type { Folding } from './folding.js';
import type { groupingStrings } from './strings.js';

export interface GroupDetail {
  groupBy: readonly string[];
}

export interface GroupingOptions extends GroupDetail {
  groupOrder: GroupOrder;
}

interface SavedFolds {
  collapsed: boolean;
  except: unknown[];
}

type Services = Needs<'host' | 'rows' | 'notices' | 'report' | 'text' | 'nameOf', typeof groupingStrings>;

interface Helpers {
  paging: Pick<Paging, 'turnTo'>;
  folding: Pick<Folding, 'folds' | 'reset'>;
}

function readFolds(given: unknown): Folds {
  check(isRecord(given) && Array.isArray(given.except), 'folds is not {collapsed, except: []}');
  const paths = given.except.map((keys) => JSON.stringify(keys));
  return new Folds(given.collapsed === true, paths);
}

/** Keeps the list of the columns that the rows are grouped by. It comes before conditional rows, whose groups nest inside. */
export class Grouping implements Feature, MenuSource, StatePart {
  groupBy: readonly string[] = [];
  #options: GroupingOptions;
  #grid: Services;
  #helpers: Helpers;
  #rules: readonly DeclaredRule[] = [];
  #departures = new Departures();
  /** What the table was grouped by when it was first shown, which state that says nothing of groups goes back to. */
  #initial?: readonly string[];

  constructor(options: GroupingOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  assign(given: unknown): void {
    const names = this.#grid.notices.checked('groupBy', () => readColumnNames(given ?? [], 'groupBy'));
    if (!names || sameItems(this.groupBy, names)) return;
    // Folds are known by their keys alone, which would mean other groups now.
    if (!this.groupBy.every((name, level) => name === names[level])) this.#helpers.folding.reset();
    const model = { collapsible: true };
    this.groupBy = names;
    this.#rules = names.map((name) => ({
      id: `groups of ${name}`,
      groupColumn: name,
      isDrawnByOwner: true,
      model,
      cells: [],
    }));
  }

  canGroupBy(column: Column): boolean {
    const { request, dataColumns, view } = this.#grid.rows.snapshot;
    if (view instanceof LazyView && !(view.plan.source.offers('groups') && hasGroupField(column))) return false;
    return !request.tree && dataColumns.includes(column) && isGroupable(column);
  }

  /** Changes the groups for the user. */
  regroup(names: readonly string[]): void {
    const { host, rows, notices, text, nameOf } = this.#grid;
    if (sameItems(this.groupBy, names)) return;
    this.#options.groupBy = names;
    const headers = names.flatMap((name) => rows.dataColumnNamed(name) ?? []).map(nameOf);
    const columns = new Intl.ListFormat(rows.snapshot.lang).format(headers);
    notices.announce(headers.length ? text('groupedBy', { columns }) : text('ungrouped'));
    this.#helpers.paging.turnTo(1);
    host.emit('ace-group', { groupBy: this.groupBy } satisfies GroupDetail);
  }

  menuSection(column: Column): MenuSection | undefined {
    if (!this.canGroupBy(column)) return undefined;
    const others = this.groupBy.filter((name) => name !== column.name);
    const checked = others.length < this.groupBy.length;
    const choose = () => this.regroup(checked ? others : [...others, column.name]);
    return { items: [{ label: this.#grid.text('groupByColumn'), checked, choose }] };
  }

  request(request: Request): void {
    const { report } = this.#grid;
    const gone = this.#departures.since(request.columns);
    if (gone.length) this.assign(this.groupBy.filter((name) => !gone.includes(name)));
    this.#initial ??= this.groupBy;
    request.groupOrder = oneOf(report, 'group-order', this.#options.groupOrder, ['sorted', 'data']);
    request.rules.push(...this.#rules);
  }

  save(): Partial<GroupDetail & { folds: SavedFolds }> {
    const { groupBy } = this;
    if (!groupBy.length) return this.#initial?.length ? { groupBy } : {};
    const { byDefault, exceptions } = this.#helpers.folding.folds;
    return {
      groupBy,
      folds: { collapsed: byDefault, except: [...exceptions].map((path) => JSON.parse(path as string)) },
    };
  }

  read(saved: SavedJson): () => void {
    const names = saved.groupBy == null ? undefined : readColumnNames(saved.groupBy, 'groupBy');
    const folds = saved.folds == null ? undefined : readFolds(saved.folds);
    return () => {
      this.#initial ??= this.groupBy;
      // State that the table gave has its columns. Any other sets only the parts that it names.
      if (names || saved.columns) this.#options.groupBy = names ?? this.#initial;
      if (folds) this.#helpers.folding.folds = folds;
    };
  }
}
