import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Request } from '../../model/pipeline/request.js';
import { runSliced, sameItems, type Task } from '../../model/tasks.js';
import type { Accessor } from '../../model/types.js';
import { problemOfKeyFunction, problemOfPath, usedPaths, type UsedPath } from './paths.js';
import { idleSettings, misspeltAttributes, problemsOfModel } from './settings.js';

export interface CheckedOptions extends Element {
  rowKey?: Accessor;
}

type Services = Needs<'host' | 'rows' | 'report' | 'connection'>;

/** Tells the app of settings that would do nothing and say nothing: a misspelt name, a wrong type, a path in no row. */
export class SetupChecks implements Feature {
  #table: CheckedOptions;
  #grid: Services;
  #checkedSettings?: unknown[];
  #checkedPaths?: unknown[];
  /** Each path is looked for once, in the first rows that come after it is set. */
  #sought = new Set<string>();

  constructor(table: CheckedOptions, grid: Services) {
    this.#table = table;
    this.#grid = grid;
  }

  request({ columns, rules }: Request): void {
    const declared = rules.filter(({ id }) => typeof id === 'number');
    const inputs = [columns, ...declared];
    if (sameItems(this.#checkedSettings, inputs)) return;
    this.#checkedSettings = inputs;
    const problems = misspeltAttributes(this.#table, 'the table');
    for (const { name, model } of [...(columns ?? []), ...declared.flatMap(({ cells }) => cells)]) {
      const owner = `column "${name}"`;
      problems.push(...problemsOfModel(model, 'ace-column', owner), ...idleSettings(model, owner));
    }
    for (const { id, model } of declared) {
      problems.push(...problemsOfModel(model, 'ace-row', `conditional row ${Number(id) + 1}`));
    }
    for (const problem of problems) this.#grid.report(problem);
  }

  settled(): void {
    const { host, rows, connection } = this.#grid;
    const { snapshot } = rows;
    const inputs = [snapshot.columns, snapshot.rules, this.#table.rowKey];
    if (snapshot.pivot || !snapshot.store.size || sameItems(this.#checkedPaths, inputs)) return;
    this.#checkedPaths = inputs;
    const paths = usedPaths(snapshot, this.#table.rowKey).filter(({ path }) => !this.#sought.has(path));
    for (const { path } of paths) this.#sought.add(path);
    // A row that cannot be read is reported where it is needed, and a table that has left the page needs no answer.
    host.track(runSliced(this.#checkPaths(paths, snapshot.store.rows), connection()).catch(() => {}));
  }

  *#checkPaths(paths: readonly UsedPath[], rows: readonly object[]): Task {
    const { report } = this.#grid;
    const { readKey } = this.#grid.rows.identity;
    const keyProblem = typeof this.#table.rowKey === 'function' && problemOfKeyFunction(readKey!, rows);
    // Of the same kind as the function's throwing, which would explain it.
    if (keyProblem) report(keyProblem, undefined, 'rowKey');
    for (const path of paths) {
      const problem = yield* problemOfPath(path, rows);
      if (problem) report(problem);
    }
  }
}
