import type { DeclaredColumn } from '../../model/columns/columns.js';
import type { ColumnModel, Report } from '../../model/types.js';
import { childModels, declareColumn, givenModels } from '../children.js';
import type { GridHost } from '../host.js';

/** Reads the columns that the app has declared, as children or as models, and gives each a name of its own. */
export class ColumnReader {
  #host: GridHost;
  #report: Report;
  #madeNames = new WeakMap<ColumnModel, string>();

  constructor(host: GridHost, report: Report) {
    this.#host = host;
    this.#report = report;
  }

  /** Undefined where the columns are to be inferred. */
  read(): DeclaredColumn[] | undefined {
    const children = childModels(this.#host, 'column');
    const models = givenModels(this.#host.columns, 'columns', this.#report) ?? (children.length ? children : undefined);
    const taken = new Set<string>();
    return models?.map((model) => declareColumn(model, this.#nameFor(model, taken)));
  }

  #nameFor(model: ColumnModel, taken: Set<string>): string {
    const given = model.name || model.field;
    const base = given || (this.#madeNames.get(model) ?? `column-${model.headerText || 'unnamed'}`);
    let name = String(base);
    for (let n = 2; taken.has(name); n++) name = `${base}-${n}`;
    if (!given) this.#madeNames.set(model, name);
    else if (taken.has(given)) this.#report(`two columns have the name "${given}". Give each its own name.`);
    taken.add(name);
    return name;
  }
}
