import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { check, isRecord } from '../../model/check.js';
import { Folds } from '../../model/groups/folds.js';
import type { Request } from '../../model/pipeline/request.js';
import { signature } from '../../model/tasks.js';
import type { ExpandDetail } from '../details/row-details.js';
import type { Folding } from '../grouping/folding.js';
import type { SavedJson, StatePart } from '../saved-state/state-part.js';
import { Branches, type BranchOptions, type BranchServices } from './branches.js';

type Services = BranchServices & Needs<'wasAssigned'>;

const isSavable = (key: unknown) => typeof key === 'string' || typeof key === 'number';

/**
 * Makes the rows a tree, and keeps which nodes are open. While there is a filter it keeps a second set of folds, which
 * starts with the way to every match open. It comes after the features whose rules it has to check.
 */
export class TreeState implements Feature, StatePart {
  readonly branches: Branches;
  #options: BranchOptions;
  #grid: Services;
  #folding: Pick<Folding, 'folds'>;
  #folds = new Folds(true);
  #filtered?: { id: string; folds: Folds };
  /** Rows that the app has assigned as open, until the next update, by when `row-key` is known too. */
  #assigned?: object[];
  #revision = 0;

  constructor(options: BranchOptions, grid: Services, folding: Pick<Folding, 'folds'>) {
    this.#options = options;
    this.#grid = grid;
    this.#folding = folding;
    this.branches = new Branches(options, grid);
  }

  get isOn(): boolean {
    return !!(this.#options.childrenKey || this.#options.parentKey);
  }

  /** The open nodes, depth first. */
  get rows(): object[] {
    const { identity, snapshot } = this.#grid.rows;
    const forest = snapshot.tree?.forest;
    if (this.#assigned || !forest) return this.#assigned ?? [];
    const rows: object[] = [];
    for (let node = 0; node < forest.count; node++) {
      const row = forest.rowOf(node);
      if (this.isBranch(node) && !this.#current.has(() => identity.keyOf(row))) rows.push(row);
    }
    return rows;
  }

  get #current(): Folds {
    return this.#filtered?.folds ?? this.#folds;
  }

  set #current(folds: Folds) {
    if (this.#filtered) this.#filtered.folds = folds;
    else this.#folds = folds;
    this.#grid.host.requestUpdate();
  }

  assign(rows: object[]): void {
    this.#assigned = rows;
  }

  setAll(isFolded: boolean): void {
    this.#assigned = undefined;
    this.#current = new Folds(isFolded);
    if (isFolded) this.branches.cancelAll();
  }

  /** Whether a node on screen has children, or has some to fetch. */
  isBranch(node: number): boolean {
    return this.#grid.rows.snapshot.tree!.forest.isParent(node) || this.isUnloaded(node);
  }

  isUnloaded(node: number): boolean {
    const { tree, pivot } = this.#grid.rows.snapshot;
    const { forest } = tree!;
    return !pivot && !forest.hasChildren[forest.positions[node]] && this.branches.isUnloaded(forest.rowOf(node));
  }

  isOpen(node: number): boolean {
    const { identity, snapshot } = this.#grid.rows;
    const row = snapshot.tree!.forest.rowOf(node);
    // A filter opens the way to its matches, but fetches nothing.
    if (this.#filtered && this.isUnloaded(node)) return !!this.branches.waits.get(row);
    return !snapshot.tree!.folds.has(() => identity.keyOf(row));
  }

  /** Opens or folds the node at an index of the view, for the user. */
  toggle(index: number): void {
    const { host, rows } = this.#grid;
    const { tree, pivot } = rows.snapshot;
    const node = tree!.nodes[index];
    const row = tree!.forest.rowOf(node);
    const key = rows.identity.keyOf(row);
    const expanded = !this.isOpen(node);
    if (pivot) {
      this.#folding.folds = this.#folding.folds.toggled(key, index);
      return;
    }
    const isUnloaded = this.isUnloaded(node);
    if (!(isUnloaded && this.#filtered) && this.#current.has(() => key) === expanded)
      this.#current = this.#current.toggled(key, index);
    if (!expanded) this.branches.cancel(row);
    else if (isUnloaded) this.branches.load(row);
    host.emit('ace-expand', { row, expanded } satisfies ExpandDetail);
  }

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.branches.cancelAll());
  }

  request(request: Request): void {
    const { childrenKey, parentKey, loadChildren } = this.#options;
    if (!this.#canBeTree(request)) return;
    this.#follow(request);
    request.tree = { folds: this.#current, ...(childrenKey ? { childrenKey } : { parentKey }) };
    request.rules = request.rules.filter((rule) =>
      this.#allows(rule.model.condition, rule.groupColumn ?? rule.model.groupBy),
    );
    if (loadChildren) request.rules.push(this.branches.rule);
    request.marks.push(this.branches.waits.version);
  }

  save(): { nodes?: { collapsed: boolean; except: unknown[] } } {
    const { byDefault, exceptions } = this.#folds;
    return this.isOn ? { nodes: { collapsed: byDefault, except: [...exceptions].filter(isSavable) } } : {};
  }

  read({ nodes }: SavedJson): () => void {
    if (nodes == null) return () => {};
    check(isRecord(nodes) && Array.isArray(nodes.except), 'nodes is not {collapsed, except: []}');
    const folds = new Folds(nodes.collapsed === true, nodes.except);
    return () => (this.#folds = folds);
  }

  #canBeTree({ source }: Request): boolean {
    const { rows, report } = this.#grid;
    const { childrenKey, parentKey, loadChildren, hasChildren } = this.#options;
    if (loadChildren && (!this.isOn || !hasChildren))
      report('loadChildren is not used. Set has-children, and children-key or parent-key.');
    if (!this.isOn) return false;
    if (childrenKey && parentKey) report('parent-key is not used beside children-key. Set one of them.');
    if (source) report('a lazy table cannot be a tree. Give it its roots as data, and use loadChildren.');
    else if (!childrenKey && !rows.identity.readKey)
      report('parent-key cannot tell which rows are meant. Set row-key.');
    else return true;
    return false;
  }

  #allows(condition: string | undefined, groupBy: unknown): boolean {
    const { report } = this.#grid;
    if (condition === 'expanded')
      report('a tree has no detail rows, since expandedRows means its nodes. Use a tooltip or a dialog.');
    else if (groupBy) report('a tree cannot be grouped. Remove group-by.');
    else return true;
    return false;
  }

  /** Takes up what has changed since the last update. */
  #follow({ filters, search, revision }: Request): void {
    const { rows, wasAssigned } = this.#grid;
    const id = search.trim() || Object.keys(filters).length ? signature(filters, search) : undefined;
    if (id !== this.#filtered?.id) this.#filtered = id ? { id, folds: new Folds(false) } : undefined;
    if (this.#assigned)
      this.#current = new Folds(
        true,
        this.#assigned.map((row) => rows.identity.keyOf(row)),
      );
    this.#assigned = undefined;
    if (wasAssigned('data')) this.branches.dataReplaced();
    if (revision !== this.#revision) this.branches.forget();
    this.#revision = revision;
  }
}
