import { childTemplate } from '../../core/content.js';
import { AceColumn } from '../column.js';
import type { Declared } from '../model/columns/columns.js';
import { filterOf } from '../model/filter/filter.js';
import type { DeclaredRule } from '../model/layout/rules.js';
import { signature } from '../model/tasks.js';
import type { ColumnModel, ConditionalRowModel, Filter } from '../model/types.js';
import { isRow } from '../model/values/values.js';
import { AceRow } from '../row.js';
import type { Table } from './table.js';

function templateOf(model: ColumnModel | ConditionalRowModel): HTMLTemplateElement | undefined {
  return model.template ?? (model instanceof Element ? childTemplate(model) : undefined);
}

function declare(model: ColumnModel, name: string): Declared {
  const template = templateOf(model);
  return { name, model, template, templateText: template?.content.textContent ?? undefined };
}

const childrenOf = <T extends Element>(parent: Element, type: new () => T): T[] =>
  [...parent.children].filter((child): child is T => child instanceof type);

/** Reads the columns and conditional rows that the app has declared, as children or as models. */
export class Declarations {
  /** Undefined where they are to be inferred. */
  columns?: readonly Declared[];
  rules: readonly DeclaredRule[] = [];
  #table: Table;
  #stale = true;
  #madeNames = new WeakMap<ColumnModel, string>();
  /** The filter that each column's model last had, so that an equal new model does not undo the user's. */
  #modelFilters = new Map<string, Filter>();

  constructor(table: Table) {
    this.#table = table;
  }

  invalidate(): void {
    this.#stale = true;
    this.#table.host.requestUpdate();
  }

  update(): void {
    const { host } = this.#table;
    if (!this.#stale && !this.#table.assigned.has('columns') && !this.#table.assigned.has('conditionalRows')) return;
    const children = childrenOf(host, AceColumn);
    const models = this.#listOf(host.columns, 'columns') ?? (children.length ? children : undefined);
    const previous = this.columns ?? [];
    const taken = new Set<string>();
    this.columns = models?.map((model) => declare(model, this.#nameFor(model, taken)));
    for (const { name } of previous) {
      if (taken.has(name)) continue;
      this.#table.criteria.forget(name);
      this.#modelFilters.delete(name);
    }
    this.columns?.forEach((column) => this.#adoptFilter(column, !previous.some(({ name }) => name === column.name)));

    const rules = this.#listOf(host.conditionalRows, 'conditionalRows') ?? childrenOf(host, AceRow);
    const needsMessageRow =
      models?.some((model) => model.editable) && !rules.some((rule) => rule.showWhen === '$messages' && !rule.hidden);
    this.rules = [...rules, ...(needsMessageRow ? [this.#table.editing.messageRow] : [])].map((model) =>
      this.#declareRule(model),
    );
    this.#stale = false;
  }

  #listOf<T>(given: readonly T[] | undefined, what: string): T[] | undefined {
    if (given == null) return undefined;
    // `flag && model` is a usual way to leave one out.
    const models = Array.isArray(given) ? given.filter(Boolean) : undefined;
    if (models?.every(isRow)) return models as T[];
    this.#table.report(`${what} is ignored. Give it an array of objects.`);
    return undefined;
  }

  #nameFor(model: ColumnModel, taken: Set<string>): string {
    const given = model.name || model.field;
    const base = given || (this.#madeNames.get(model) ?? `column-${model.headerText || 'unnamed'}`);
    let name = String(base);
    for (let n = 2; taken.has(name); n++) name = `${base}-${n}`;
    if (!given) this.#madeNames.set(model, name);
    else if (taken.has(given)) this.#table.report(`two columns have the name "${given}". Give each its own name.`);
    taken.add(name);
    return name;
  }

  /** Writes what a column's own filter properties say into the table's `filters`. */
  #adoptFilter({ name, model }: Declared, isNew: boolean): void {
    let filter: Filter;
    let last: Filter = {};
    if (model instanceof AceColumn) {
      const identity = model.name || model.field;
      filter = model.link({
        holds: () => model.parentNode === this.#table.host && identity === (model.name || model.field),
        read: () => filterOf(this.#table.criteria.filters, name),
        write: (change) => this.#table.criteria.changeFilter(name, change),
      });
    } else {
      filter = {
        value: model.filterValue,
        values: model.filterValues,
        min: model.filterValueMin,
        max: model.filterValueMax,
      };
      last = this.#modelFilters.get(name) ?? {};
      this.#modelFilters.set(name, filter);
    }
    const changes = Object.entries(filter).filter(
      ([part, value]) => signature(value) !== signature(last[part as keyof Filter]),
    );
    // A filter in the markup is a default, which saved state overrules.
    if (changes.length && !(isNew && this.#table.persistence.covers(name)))
      this.#table.criteria.changeFilter(name, Object.fromEntries(changes));
  }

  #declareRule(model: ConditionalRowModel): DeclaredRule {
    const cellModels =
      this.#listOf(model.columns, 'columns') ?? (model instanceof Element ? childrenOf(model, AceColumn) : []);
    const cells = cellModels.map((cell) => declare(cell, cell.name ?? cell.field ?? ''));
    const template = templateOf(model);
    const texts = [template?.content.textContent, ...cells.map((cell) => cell.templateText ?? `{${cell.model.field}}`)];
    return { model, template, cells, bindingText: texts.join('') };
  }
}
